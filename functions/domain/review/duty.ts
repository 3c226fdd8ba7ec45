import type { Agency } from '../agency/schema.ts';
import type { EventBody } from '../log/entry.ts';
import type { State } from '../log/state.ts';
import type { Instant } from '../values.ts';

/** A message that the review wants one person to get. Paging sends each key once. */
export interface ReviewMessage {
  key: string;
  kind: 'survey' | 'reminder' | 'results' | 'overdue';
  personId: string;
  subject: string;
  /** Paging adds the agency's name, DRILL and the link. Left out when the message is for email alone. */
  sms?: string;
  email: string;
  /** A personal survey link, or the console's page for this downtime's review. */
  link?: { to: 'survey'; expiresAt: Instant } | { to: 'review' };
}

/** What the workflow owes the review at one moment. */
export interface ReviewDuty {
  stage: 'survey' | 'reminders' | 'compile' | 'followUp' | 'done';
  /** Record these and ask again. The last of all is `DowntimeClosed`. */
  events: EventBody[];
  /** Every message that is due and still worth sending, whether or not it has been sent. */
  messages: ReviewMessage[];
  /** When something next falls due by time alone. */
  nextAt?: Instant;
}

export function reviewDuty(state: State, _agency: Agency, _now: Instant): ReviewDuty {
  return { stage: 'done', events: state.phase === 'review' ? [{ type: 'DowntimeClosed' }] : [], messages: [] };
}
