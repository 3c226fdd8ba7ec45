import { warmAgency } from '../adapters/agency.ts';
import { recordEvents } from '../adapters/downtimes.ts';
import { readReport, recordReport, saveOrigin } from '../adapters/message-ids.ts';
import { count } from '../adapters/metrics.ts';
import { outlets } from '../adapters/outlets.ts';
import { type Progress, readProgress } from '../adapters/progress.ts';
import type { State } from '../domain/downtime/state.ts';
import { isLive } from '../domain/lifecycle/state.ts';
import { CALLS_KEPT, type CallPurpose } from '../domain/paging/calls.ts';
import type { PagingEvent } from '../domain/paging/events.ts';
import { OUTBOX } from '../domain/paging/outlets.ts';
import { sendingOf } from '../domain/paging/state.ts';
import { compose } from '../domain/procedure/compose.ts';
import { composeCall } from '../domain/procedure/compose-call.ts';
import { type UnsentMessage, WORTH_SENDING_SECONDS } from '../domain/procedure/unsent-messages.ts';
import { secondsBetween } from '../domain/time.ts';
import type { Instant } from '../domain/values.ts';
import { linkFor } from './links.ts';
import { type Outcome, type Queue, sendAll } from './loop.ts';
import type { Message } from './sender.ts';

/** A task then hands back to the state machine, well inside the function's timeout, and is run again. */
const SENDING_SECONDS = 45;

type DowntimeMessage = UnsentMessage & Message;

function callPurposeOf({ content }: UnsentMessage, { state: { downtime } }: Progress): CallPurpose {
  if (downtime.drill) return 'practice';
  if (content.about !== 'page') return 'notice';
  return content.callee.pages > 1 ? 'repeat' : 'page';
}

function toSend(messages: readonly UnsentMessage[], progress: Progress): DowntimeMessage[] {
  const { phase, downtime } = progress.state;
  return messages.map((message) => ({
    ...message,
    urgent: !downtime.drill && (isLive(phase) || phase === 'cancelled') && message.kind !== 'reply',
    ...(message.channel === 'voice'
      ? {
          callPurpose: callPurposeOf(message, progress),
          compose: () => ({ voice: composeCall(message, progress) }),
        }
      : {
          issueLink: () => linkFor(downtime.id, message),
          compose: (link) => compose(message.content, progress, link),
        }),
  }));
}

function eventsOf({ message, result, to }: Outcome<DowntimeMessage>, state: State, at: Instant): PagingEvent[] {
  const { key, channel, kind, personId, outage, tries } = message;
  const attempt = { key, channel, kind, personId, outage };
  const before = sendingOf(state, key, channel);
  // The write went through and only its reply was lost.
  if ((before?.tries ?? 0) > tries) return [];
  if (result.outcome === 'sent') {
    const [phone, outboxOnly] = [channel === 'sms' ? to : undefined, outlets()[channel] === OUTBOX || undefined];
    return [{ type: 'MessageSent', ...attempt, messageId: result.messageId, phone, outboxOnly }];
  }
  // A page is tried for as long as CAD is down. Anything else is given up in the end, so that a review can close.
  const stale = outage === undefined && before && secondsBetween(before.firstTriedAt, at) >= WORTH_SENDING_SECONDS;
  const type = result.outcome === 'failed' || stale ? 'MessageFailed' : 'MessageDelayed';
  return [{ type, ...attempt, reason: result.reason }];
}

async function record(downtimeId: string, outcomes: Outcome<DowntimeMessage>[]): Promise<void> {
  const reported = outcomes.flatMap(({ message: { key, channel }, result }) =>
    result.outcome === 'sent' && channel !== 'email'
      ? { id: result.messageId, origin: { downtimeId, key, channel } }
      : [],
  );
  // The origin goes first, so that a message which is recorded as sent can always be matched with its delivery log.
  for (const { id, origin } of reported) await saveOrigin(id, origin);
  await recordEvents(downtimeId, (state, at) => outcomes.flatMap((outcome) => eventsOf(outcome, state, at)));
  count(
    'PagesFailed',
    outcomes.filter(({ result }) => result.outcome === 'failed' && result.reason !== CALLS_KEPT).length,
  );
  count('PagesDelayed', outcomes.filter(({ result }) => result.outcome === 'delayed').length);
  for (const { id, origin } of reported) {
    const early = await readReport(id);
    if (early) await recordReport(origin, early);
  }
}

/**
 * Sends what a downtime has due, until there is no more or `mayGoOn` says no. The log is read before every message.
 * `catchUp` records what else falls due meanwhile, such as an escalation, and says whether there was any.
 */
export async function sendDue(
  downtimeId: string,
  mayGoOn: (progress: Progress) => boolean,
  catchUp?: (progress: Progress) => Promise<boolean>,
): Promise<Progress> {
  const queue: Queue<DowntimeMessage> = {
    seconds: SENDING_SECONDS,
    async due() {
      const progress = await readProgress(downtimeId);
      if (!mayGoOn(progress)) return undefined;
      return (await catchUp?.(progress)) ? queue.due() : toSend(progress.pending.messages, progress);
    },
    stillWanted: () => readProgress(downtimeId).then((progress) => toSend(progress.pending.unsent, progress)),
    record: (outcomes) => record(downtimeId, outcomes),
  };
  await sendAll(await warmAgency(), queue);
  return readProgress(downtimeId);
}
