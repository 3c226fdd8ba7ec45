import type { Agency } from '../agency/schema.ts';
import type { EventBody } from '../downtime/events.ts';
import type { State } from '../downtime/state.ts';
import { calleesOf, callOutOf, isAwaited, openOutage } from '../paging/call-out.ts';
import { escalation } from '../paging/escalation.ts';
import { type PendingReview, pendingReview } from '../review/pending-review.ts';
import type { Instant } from '../values.ts';
import type { Stage } from './stage.ts';
import { type UnsentMessage, unsentMessages } from './unsent-messages.ts';

/** What the workflow owes one downtime at one moment. */
export interface PendingWork {
  stage: Stage;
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
  /** Messages are waiting for SNS to come back. */
  backingOff: boolean;
  /** The lifecycle is over and everyone has been told. */
  finished: boolean;
}

const LAST_STAGES = { closed: 'closed', cancelled: 'allClear', calledOff: 'calledOff' } as const;

const STAGE_THAT_SENDS: Record<string, Stage> = {
  restored: 'backToNormal',
  normal: 'backToNormal',
  survey: 'survey',
  results: 'compile',
};

function stageOf(state: State, unsent: readonly UnsentMessage[], review: PendingReview | undefined): Stage {
  switch (state.phase) {
    case 'planned':
      return 'advanceNotice';
    case 'down':
      if (!callOutOf(state, openOutage(state))) return 'toneNotice';
      return calleesOf(state, openOutage(state)).some(isAwaited) ? 'pageTree' : 'down';
    case 'hybrid':
      return 'hybrid';
    case 'review': {
      const sending = unsent.map(({ kind }) => STAGE_THAT_SENDS[kind]).find(Boolean);
      return sending ?? (!review || review.stage === 'done' ? 'followUp' : review.stage);
    }
    default:
      return LAST_STAGES[state.phase];
  }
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
    state.phase === 'planned' ? state.downtime.plannedStart : undefined,
  ];
  return {
    stage: stageOf(state, unsent, review),
    events: tree?.events ?? closing ?? [],
    reviewDue,
    unsent,
    messages,
    nextAt: timers.filter((at) => at !== undefined && at > now).sort()[0],
    backingOff: messages.length < unsent.length,
    finished: state.phase in LAST_STAGES && unsent.length === 0,
  };
}

export const hasWork = ({ events, reviewDue, messages }: PendingWork): boolean =>
  reviewDue || events.length > 0 || messages.length > 0;
