import type { User } from '../access/roles.ts';
import { PAGING_WAKES_ON } from '../paging/events.ts';
import { mayReadReviewEvent, REVIEW_WAKES_ON } from '../review/events.ts';
import type { Entry, EventBody } from './events.ts';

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

/** The entry without what this user may not read. Its sequence number stays, so that cursors have no gaps. */
export function entryFor(user: User, entry: Entry): Entry {
  const changes = entry.changes
    .map((change) => ({ ...change, events: change.events.filter((event) => mayReadReviewEvent(user, event)) }))
    .filter((change) => change.events.length > 0);
  return { ...entry, changes };
}
