import { recordEvents } from '../../adapters/downtimes.ts';
import { count } from '../../adapters/metrics.ts';
import type { SendResult } from '../../adapters/sns.ts';
import type { State } from '../../domain/downtime/state.ts';
import type { PagingEvent } from '../../domain/paging/events.ts';
import { sendingOf } from '../../domain/paging/state.ts';
import { type UnsentMessage, WORTH_SENDING_SECONDS } from '../../domain/procedure/unsent-messages.ts';
import { secondsBetween } from '../../domain/time.ts';
import type { Instant } from '../../domain/values.ts';

export interface Outcome {
  message: UnsentMessage;
  result: SendResult;
  /** The number that was texted, in E.164 form. */
  phone?: string;
}

function eventsOf({ message, result, phone }: Outcome, state: State, at: Instant): PagingEvent[] {
  const { key, channel, kind, personId, outage, tries } = message;
  const attempt = { key, channel, kind, personId, outage };
  const before = sendingOf(state, key, channel);
  // The write went through and only its reply was lost.
  if ((before?.tries ?? 0) > tries) return [];
  if (result.outcome === 'sent') return [{ type: 'MessageSent', ...attempt, messageId: result.messageId, phone }];
  // A page is tried for as long as CAD is down. Anything else is given up in the end, so that a review can close.
  const stale = outage === undefined && before && secondsBetween(before.firstTriedAt, at) >= WORTH_SENDING_SECONDS;
  const type = result.outcome === 'failed' || stale ? 'MessageFailed' : 'MessageDelayed';
  return [{ type, ...attempt, reason: result.reason }];
}

/** Comes after the sending, so a crash in between repeats a message and never loses one. */
export async function recordOutcomes(downtimeId: string, outcomes: readonly Outcome[]): Promise<void> {
  await recordEvents(downtimeId, (state, at) => outcomes.flatMap((outcome) => eventsOf(outcome, state, at)));
  count('PagesFailed', outcomes.filter(({ result }) => result.outcome === 'failed').length);
  count('PagesDelayed', outcomes.filter(({ result }) => result.outcome === 'delayed').length);
}
