import type { Agency } from '../agency/schema.ts';
import type { EventBody } from '../log/entry.ts';
import type { State } from '../log/state.ts';
import { type ReviewDuty, reviewDuty } from '../review/duty.ts';
import type { Instant } from '../values.ts';
import { calleesOf, callOutOf, isAwaited, openOutage } from './call-out.ts';
import { escalation } from './escalation.ts';
import { type Owed, owedMessages } from './owed.ts';
import type { Stage } from './stage.ts';

/** What the workflow owes one downtime at one moment. */
export interface Duty {
  stage: Stage;
  /** Record these and ask again. */
  events: EventBody[];
  /** The review has more to record than its closing, which `advanceReview` sees to. */
  reviewOwed: boolean;
  /** Most urgent first. */
  owed: Owed[];
  /** Those of them that can be sent now. */
  messages: Owed[];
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

function stageOf(state: State, owed: readonly Owed[], review: ReviewDuty | undefined): Stage {
  switch (state.phase) {
    case 'planned':
      return 'advanceNotice';
    case 'down':
      if (!callOutOf(state, openOutage(state))) return 'toneNotice';
      return calleesOf(state, openOutage(state)).some(isAwaited) ? 'pageTree' : 'down';
    case 'hybrid':
      return 'hybrid';
    case 'review': {
      const sending = owed.map(({ kind }) => STAGE_THAT_SENDS[kind]).find(Boolean);
      return sending ?? (!review || review.stage === 'done' ? 'followUp' : review.stage);
    }
    default:
      return LAST_STAGES[state.phase];
  }
}

/** A pure function of the log, the agency and the time, which is why any task can run again safely. */
export function dutyOf(state: State, agency: Agency, now: Instant): Duty {
  const outage = openOutage(state);
  const tree = outage === undefined ? undefined : escalation(state, agency, outage, now);
  const review = state.phase === 'review' ? reviewDuty(state, agency, now) : undefined;
  const owed = owedMessages(state, agency, review?.messages ?? [], now);
  const reviewOwed = review?.stage === 'compile' || !!review?.events.some(({ type }) => type !== 'DowntimeClosed');
  // Once it is closed the review asks for nothing more, so its messages must go first.
  const closing = reviewOwed || owed.length > 0 ? [] : review?.events;
  const messages = owed.filter(({ notBefore }) => !notBefore || notBefore <= now);
  const timers = [
    ...(tree?.timers ?? []),
    ...owed.map(({ notBefore }) => notBefore),
    review?.nextAt,
    state.phase === 'planned' ? state.downtime.plannedStart : undefined,
  ];
  return {
    stage: stageOf(state, owed, review),
    events: tree?.events ?? closing ?? [],
    reviewOwed,
    owed,
    messages,
    nextAt: timers.filter((at) => at !== undefined && at > now).sort()[0],
    backingOff: messages.length < owed.length,
    finished: state.phase in LAST_STAGES && owed.length === 0,
  };
}

export const hasWork = ({ events, reviewOwed, messages }: Duty): boolean =>
  reviewOwed || events.length > 0 || messages.length > 0;
