import type { Instant } from '../values.ts';
import type { Channel } from './events.ts';

/** A message as the embedded stack's outbox lists it. */
export interface OutboxMessage {
  id: string;
  at: Instant;
  channel: Channel;
  /** From the message attribute `caddown.kind`. */
  kind: string;
  /** A phone number or an email address; or a topic's name, if no confirmed address is known for it. */
  to: string;
  subject?: string;
  body: string;
  /** False unless it left this machine. */
  sent: boolean;
  /** What took it, if it did. */
  outlet?: string;
  /** Why it would not have arrived, though `Publish` succeeded. */
  failure?: string;
}
