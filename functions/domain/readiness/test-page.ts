import * as z from 'zod';
import type { Person } from '../agency/notification.ts';
import { CALLS_KEPT } from '../paging/calls.ts';
import { CHANNELS, type Channel } from '../paging/events.ts';
import { ONLY_IN_OUTBOX, OUTBOX } from '../paging/outlets.ts';
import { addSeconds } from '../time.ts';
import { type Instant, instant } from '../values.ts';

export type Recipient = Pick<Person, 'id' | 'name' | 'phone' | 'email'> & {
  /** The number to call, if they are to be called. */ callAt?: string;
};

export interface TestPage {
  number: number;
  /** The request, or the scheduled date, so that asking again finds this one. */
  requestId: string;
  at: Instant;
  by: string;
  scheduled: boolean;
  toEveryone: boolean;
  recipients: Recipient[];
  /** When there was nothing left to send. */
  endedAt?: Instant;
  /** Why the rest were never sent. */
  stopped?: string;
}

/** What happened to a test page. Each is stored by itself, so that senders, links and replies never collide. */
export type TestFact = { at: Instant } & (
  | { type: 'sent'; personId: string; channel: Channel; messageId: string; outlet?: string }
  | { type: 'failed' | 'delayed'; personId: string; channel: Channel; reason: string }
  | { type: 'reported'; messageId: string; delivered: boolean; reason?: string }
  | { type: 'answered'; personId: string; via: 'link' | 'reply'; channel?: Channel }
  | { type: 'replied'; personId: string; text: string }
);

/** A delivery record may lag by 72 hours, and people get as long to answer. */
export const expiryOf = ({ at }: TestPage): Instant => addSeconds(at, 72 * 3600);

export const addressOf = ({ phone, email, callAt }: Recipient, channel: Channel): string | undefined =>
  ({ sms: phone, email, voice: callAt })[channel];

const channelSchema = z.object({
  to: z.string(),
  state: z
    .enum(['waiting', 'notSent', 'sent', 'delivered', 'failed'])
    .describe('`sent` means only that its outlet took it'),
  reason: z.string().optional(),
  outlet: z.string().optional().describe('What took it'),
  outboxOnly: z.literal(true).optional().describe('That was the outbox, so it reached nobody.'),
  heldUp: z.literal(true).optional().describe('It was tried, and its outlet did not take it.'),
});
type ChannelResult = z.infer<typeof channelSchema>;

export const testPageSchema = z
  .object({
    number: z.int(),
    at: instant,
    by: z.string(),
    scheduled: z.boolean(),
    toEveryone: z.boolean(),
    sending: z.boolean().describe('Some of it has yet to go out'),
    stopped: z.string().optional().describe('Why the rest was never sent'),
    counts: z
      .object({ people: z.int(), sent: z.int(), delivered: z.int(), failed: z.int(), answered: z.int() })
      .describe('Of people. One whose text failed and whose email was sent counts under both.'),
    people: z.array(
      z.object({
        id: z.string(),
        name: z.string(),
        sms: channelSchema.optional(),
        email: channelSchema.optional(),
        voice: channelSchema.optional(),
        answer: z
          .object({ at: instant, via: z.enum(['link', 'reply']), channel: z.enum(CHANNELS).optional() })
          .optional(),
        unclearReply: z.string().optional().describe('As it was written. It is not counted as an answer.'),
      }),
    ),
  })
  .meta({ id: 'TestPage' });
export type TestPageRecord = z.infer<typeof testPageSchema>;

/** A later fact under the same key replaces the earlier. */
export function factKey(fact: TestFact): string {
  if (fact.type === 'reported') return `reported#${fact.messageId}`;
  return `${fact.type === 'answered' || fact.type === 'replied' ? fact.type : fact.channel}#${fact.personId}`;
}

/** Who was sent what, what became of it, and who answered. */
export function recordOf(page: TestPage, facts: readonly TestFact[]): TestPageRecord {
  const byKey = new Map(facts.map((fact) => [factKey(fact), fact]));

  function resultOf(recipient: Recipient, channel: Channel): ChannelResult | undefined {
    const to = addressOf(recipient, channel);
    if (!to) return undefined;
    const attempt = byKey.get(`${channel}#${recipient.id}`);
    const unsent = page.endedAt ? 'notSent' : 'waiting';
    if (attempt?.type === 'delayed') return { to, state: unsent, reason: attempt.reason, heldUp: true };
    if (attempt?.type === 'failed')
      return { to, state: attempt.reason === CALLS_KEPT ? 'notSent' : 'failed', reason: attempt.reason };
    if (attempt?.type !== 'sent') return { to, state: unsent };
    const { outlet, messageId } = attempt;
    const taken = { to, outlet, ...(outlet === OUTBOX && { outboxOnly: true as const, reason: ONLY_IN_OUTBOX }) };
    const report = byKey.get(`reported#${messageId}`);
    if (report?.type !== 'reported') return { ...taken, state: 'sent' };
    return report.delivered ? { ...taken, state: 'delivered' } : { ...taken, state: 'failed', reason: report.reason };
  }

  const people = page.recipients.map((recipient) => {
    const answer = byKey.get(`answered#${recipient.id}`);
    const reply = byKey.get(`replied#${recipient.id}`);
    return {
      id: recipient.id,
      name: recipient.name,
      sms: resultOf(recipient, 'sms'),
      email: resultOf(recipient, 'email'),
      voice: resultOf(recipient, 'voice'),
      answer: answer?.type === 'answered' ? { at: answer.at, via: answer.via, channel: answer.channel } : undefined,
      unclearReply: reply?.type === 'replied' ? reply.text : undefined,
    };
  });
  const having = (...states: ChannelResult['state'][]): number =>
    people.filter(({ sms, email, voice }) =>
      [sms, email, voice].some((result) => result && states.includes(result.state)),
    ).length;
  const counts = {
    people: people.length,
    sent: having('sent', 'delivered'),
    delivered: having('delivered'),
    failed: having('failed'),
    answered: people.filter(({ answer }) => answer).length,
  };
  const { number, at, by, scheduled, toEveryone, stopped } = page;
  return { number, at, by, scheduled, toEveryone, sending: !page.endedAt, stopped, counts, people };
}

export const testPageLinkSchema = z.object({
  agencyName: z.string(),
  zone: z.string(),
  name: z.string().describe('Whose link it is'),
  sentAt: instant,
  answeredAt: instant.optional(),
});
export type TestPageLink = z.infer<typeof testPageLinkSchema>;
