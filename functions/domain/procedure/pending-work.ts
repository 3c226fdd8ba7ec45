import type { Agency } from '../agency/schema.ts';
import type { EventBody } from '../downtime/events.ts';
import type { State } from '../downtime/state.ts';
import { isFinished, isLive } from '../lifecycle/state.ts';
import { nextHandovers } from '../on-call/tree.ts';
import { calleesOf, callOutOf, isAwaited, openOutage } from '../paging/call-out.ts';
import { escalation } from '../paging/escalation.ts';
import { type PendingReview, pendingReview } from '../review/pending-review.ts';
import type { Instant } from '../values.ts';
import { type Facts, lasts, type Stage } from './stage.ts';
import { type UnsentMessage, unsentMessages } from './unsent-messages.ts';

/** What the workflow owes one downtime at one moment. */
export interface PendingWork {
  facts: Facts;
  /** Record these and ask again. */
  events: EventBody[];
  /** The review has more to record than its closing, which `advanceReview` sees to. */
  reviewDue: boolean;
  /** Most urgent first. */
  unsent: UnsentMessage[];
  /** Those of them that can be sent now. */
  messages: UnsentMessage[];
  /** When something next falls due by time alone. */
  nextAt?: Instant;
}

function surveyState(unsent: readonly UnsentMessage[], review: PendingReview | undefined): Facts['survey'] {
  const sending = (what: string): boolean => unsent.some(({ kind }) => kind === what);
  if (!review || review.stage === 'survey') return 'draft';
  if (review.stage === 'reminders') return sending('survey') ? 'inviting' : 'open';
  return review.stage === 'compile' || sending('results') ? 'compiling' : 'settled';
}

/** A pure function of the log, the agency and the time, which is why any task can run again safely. */
export function pendingWork(state: State, agency: Agency, now: Instant): PendingWork {
  const outage = openOutage(state);
  const tree = outage === undefined ? undefined : escalation(state, agency, outage, now);
  const review = state.phase === 'review' ? pendingReview(state, agency, now) : undefined;
  const unsent = unsentMessages(state, agency, review?.messages ?? [], now);
  const reviewDue = review?.stage === 'compile' || !!review?.events.some(({ type }) => type !== 'DowntimeClosed');
  // Once it is closed the review asks for nothing more, so its messages must go first.
  const closing = reviewDue || unsent.length > 0 ? [] : review?.events;
  const messages = unsent.filter(({ notBefore }) => !notBefore || notBefore <= now);
  const timers = [
    ...(tree?.timers ?? []),
    ...unsent.map(({ notBefore }) => notBefore),
    review?.nextAt,
    ...(isLive(state.phase) ? nextHandovers(agency, now) : []),
    state.phase === 'planned' ? state.downtime.plannedStart : undefined,
  ];
  return {
    facts: {
      phase: state.phase,
      treeCalled: !!callOutOf(state, outage),
      stillToReach: calleesOf(state, outage).some(isAwaited),
      everyoneTold: !unsent.some(({ content }) => content.about === 'bulletin'),
      survey: surveyState(unsent, review),
      finished: isFinished(state.phase) && unsent.length === 0,
    },
    events: tree?.events ?? closing ?? [],
    reviewDue,
    unsent,
    messages,
    nextAt: timers.filter((at) => at !== undefined && at > now).sort()[0],
  };
}

/** Something is due, or the stage in which the execution waits is over. */
export const shouldWake = (stage: Stage, { facts, events, reviewDue, messages }: PendingWork): boolean =>
  !lasts(stage, facts) || reviewDue || events.length > 0 || messages.length > 0;
