import type { Branch } from '../agency/notification.ts';
import type { Instant } from '../values.ts';

export const CHANNELS = ['sms', 'email', 'voice'] as const;
export type Channel = (typeof CHANNELS)[number];
export const CHANNEL_WORDS: Record<Channel, string> = { sms: 'Text', email: 'Email', voice: 'Call' };

export const ANSWERS = ['acknowledged', 'declined'] as const;
export type Answer = (typeof ANSWERS)[number];

export const HEARD_BY = ['phone', 'radio', 'inPerson'] as const;
export const VIAS = ['link', 'text', ...HEARD_BY] as const;
export type Via = (typeof VIAS)[number];

export const OPTED_OUT = 'This number has opted out of texts.';
export const NO_SUCH_NUMBER = 'No phone can have this number. Check its area code.';

/** What a reply by text was taken to mean. One that is `noted`, such as "ok thanks", needs nothing of anyone. */
export type Reading = Answer | 'unclear' | 'optOut' | 'noted' | 'status';

/** What is texted back to someone who replied. */
export type Response =
  Answer | 'repeated' | 'unclear' | 'stillAcknowledged' | 'stillDeclined' | 'late' | 'survey' | 'status';

/** One of the agency's people as they stood when paged, or someone whose number a supervisor typed. */
export interface Contact {
  id: string;
  name: string;
  title?: string;
  phone?: string;
  email?: string;
  landline?: string;
  callAtOnce?: boolean;
}

/** One message to one person on one channel. What it said is not kept, because it held a personal link. */
export type Attempt = {
  key: string;
  channel: Channel;
  kind: string;
  personId: string;
  /** The outage, if it is a page. */
  outage?: number;
};

export type PageAnswer = {
  outage: number;
  personId: string;
  answer: Answer;
  via: Via;
  /** The channel that carried the link or the reply. */
  channel?: Channel;
  /** When they said that they would be there. */
  expectedAt?: Instant;
  /** That is so far off that their branches still need someone. */
  delayed?: true;
  /** A drill's script gave it, and not the person. */
  simulated?: true;
};

/** Outages are counted from 0. Each has a call-out of its own, since CAD failing again pages everyone again. */
export type PagingEvent =
  | { type: 'CallOutOpened'; outage: number }
  | {
      type: 'TierCalled';
      outage: number;
      branchId: string;
      title: string;
      when: Branch['when'];
      tier: number;
      personIds: string[];
      /** Those of them whom a schedule has on duty. */
      onDuty?: string[];
    }
  | { type: 'ShiftChanged'; outage: number; branchId: string; title: string; incoming: string[]; outgoing: string[] }
  | { type: 'BranchRanOut'; outage: number; branchId: string; title: string }
  | { type: 'PersonPaged'; outage: number; person: Contact; why: 'tree' | 'escalation' | 'repeat' | 'extra' }
  | { type: 'PageLapsed'; outage: number; personId: string; why: 'noAnswer' | 'unreachable' }
  | ({ type: 'PageAnswered' } & PageAnswer)
  | { type: 'UpdateIssued'; text: string }
  | ({ type: 'MessageSent'; messageId: string; phone?: string; outboxOnly?: true } & Attempt)
  | ({ type: 'MessageDelayed'; reason: string } & Attempt)
  | ({ type: 'MessageFailed'; reason: string } & Attempt)
  /** Of a text, unless it names another channel. For a call, no failure means only that something picked up. */
  | { type: 'DeliveryReported'; key: string; channel?: Channel; failure?: string }
  | {
      type: 'ReplyReceived';
      replyId: string;
      phone: string;
      text: string;
      reading: Reading;
      /** Left out for a number that is nobody's. */
      person?: Pick<Contact, 'id' | 'name'>;
      /** The outage whose page was open to an answer. */
      outage?: number;
      response?: Response;
    }
  | { type: 'ReplyResolved'; replyId: string };

/** The paging events that give the state machine something to do. */
export const PAGING_WAKES_ON: readonly PagingEvent['type'][] = ['PersonPaged', 'PageAnswered', 'UpdateIssued'];
