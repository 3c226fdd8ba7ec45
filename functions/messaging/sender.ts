import type { SendResult } from '../adapters/sns.ts';
import type { CallPurpose } from '../domain/paging/calls.ts';
import type { Composed } from '../domain/paging/composed.ts';
import type { Channel, Contact } from '../domain/paging/events.ts';

/** One message to one person on one channel. */
export interface Message {
  /** With the channel, it tells this message from every other. */
  key: string;
  channel: Channel;
  kind: string;
  person: Contact;
  /** It is about a real outage, so drills, surveys and tests give way to it. */
  urgent?: boolean;
  /** Which of a number's five calls a day it may take. Left out, it counts as practice. */
  callPurpose?: CallPurpose;
  issueLink?(): Promise<string | undefined>;
  compose(link?: string): Partial<Composed>;
}

/** A message with its address checked and its words chosen, which needs only its turn. */
export type Addressed = Message & Composed & { to: string };

/** One channel. Each run of the loop makes its own, so a sender may remember things from turn to turn. */
export interface Sender {
  /** How many messages share a turn, and one write of their outcomes. */
  perTurn: number;
  /** Where the message goes, or why it cannot. A refusal uses up no turn. */
  address(message: Message): Promise<{ to: string } | { refusal: string }>;
  /** Waits for a turn and resolves to true: send at once. Or gives false within a second: ask again. */
  awaitTurn(batch: readonly Addressed[]): Promise<boolean>;
  /** Tries once. */
  send(message: Addressed): Promise<SendResult>;
}
