import type { Instant } from '../values.ts';

/** A message as the embedded stack's outbox lists it. */
export interface OutboxMessage {
  id: string;
  at: Instant;
  channel: 'sms' | 'email';
  /** From the message attribute `caddown.kind`. */
  kind: string;
  /** A phone number or an email address; or a topic's name, if no confirmed address is known for it. */
  to: string;
  subject?: string;
  body: string;
  /** False unless it was handed to the real SNS. */
  sent: boolean;
  /** Why it would not have arrived, though `Publish` succeeded. */
  failure?: string;
}
