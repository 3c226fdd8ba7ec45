import { mayAct, SUPERVISORS, type User } from '../access/roles.ts';
import type { Flag } from '../flags/state.ts';
import { fork } from '../log/state.ts';
import { PAGING_WAKES_ON } from '../paging/events.ts';
import { mayReadReviewEvent, REVIEW_WAKES_ON } from '../review/events.ts';
import { reviewRules } from '../review/rules.ts';
import type { Instant } from '../values.ts';
import type { Entry, EventBody } from './events.ts';
import type { State } from './state.ts';

const WAKING = new Set<EventBody['type']>([
  'DowntimeDeclared',
  'DowntimeRescheduled',
  'DowntimeStarted',
  'DowntimeCalledOff',
  'DowntimeCancelled',
  'ScopeChanged',
  'CadRestored',
  'CadFailedAgain',
  'HybridEnded',
  ...PAGING_WAKES_ON,
  ...REVIEW_WAKES_ON,
]);

/** Whether the state machine has something to do about this. Card traffic never waits on it. */
export const wakesWorkflow = (event: EventBody): boolean => WAKING.has(event.type);

const REVIEW_COMMANDS: ReadonlySet<unknown> = new Set(reviewRules.map(({ type }) => type));

/** A flag holds its command whole, and its message may quote it. So a flag on the review is the review's. */
function isReviewFlag(flag: Pick<Flag, 'command'> | undefined, state?: State): boolean {
  const { type, flagId } = flag?.command ?? {};
  return REVIEW_COMMANDS.has(type) || (typeof flagId === 'string' && isReviewFlag(state?.flags.get(flagId)));
}

export const mayReadFlag = (user: User, flag: Pick<Flag, 'command'> | undefined, state?: State): boolean =>
  mayAct(user, SUPERVISORS) || !isReviewFlag(flag, state);

/** Some people answer the survey by replying to its text. */
const mayReadReply = (user: User, receivedAt: Instant, state?: State): boolean =>
  mayAct(user, SUPERVISORS) || !state?.survey || receivedAt < state.survey.sentAt;

export function withRepliesFor(user: User, state: State): State {
  const seen = fork(state);
  for (const { replyId, at } of state.textReplies.values())
    if (!mayReadReply(user, at, state)) seen.textReplies.delete(replyId);
  return seen;
}

function mayRead(user: User, event: EventBody, { recordedAt }: Entry, state?: State): boolean {
  if (event.type === 'FlagRaised') return mayReadFlag(user, event, state);
  if (event.type === 'FlagResolved') return mayReadFlag(user, state?.flags.get(event.flagId), state);
  if (event.type === 'ReplyReceived') return mayReadReply(user, recordedAt, state);
  return mayReadReviewEvent(user, event);
}

/** Whether `entryFor` needs the downtime's whole state to judge this entry. Card traffic never does. */
export const needsStateFor = (user: User, { changes }: Entry): boolean =>
  !mayAct(user, SUPERVISORS) &&
  changes.some(({ events }) =>
    events.some(
      (event) =>
        event.type === 'FlagResolved' ||
        event.type === 'ReplyReceived' ||
        (event.type === 'FlagRaised' && event.command?.flagId !== undefined),
    ),
  );

/** The entry without what this user may not read. Its sequence number stays, so that cursors have no gaps. */
export function entryFor(user: User, entry: Entry, state?: State): Entry {
  const changes = entry.changes
    .map((change) => ({ ...change, events: change.events.filter((event) => mayRead(user, event, entry, state)) }))
    .filter((change) => change.events.length > 0);
  return { ...entry, changes };
}
