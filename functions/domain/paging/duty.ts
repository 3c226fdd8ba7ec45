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
  /** To be sent now, most urgent first. */
  messages: Owed[];
  /** When something next falls due by time alone. */
  nextAt?: Instant;
  /** Messages are waiting for SNS to come back. */
  backingOff: boolean;
  /** The lifecycle is over and everyone has been told. */
  finished: boolean;
}

const LAST_STAGES = { closed: 'closed', cancelled: 'allClear', calledOff: 'calledOff' } as const;

function stageOf(state: State, owed: readonly Owed[], review: ReviewDuty | undefined): Stage {
  switch (state.phase) {
    case 'planned':
      return 'advanceNotice';
    case 'down':
      if (!callOutOf(state, openOutage(state))) return 'toneNotice';
      return calleesOf(state, openOutage(state)).some(isAwaited) ? 'pageTree' : 'down';
    case 'hybrid':
      return 'hybrid';
    case 'review':
      if (!review || owed.some(({ kind }) => kind === 'restored' || kind === 'normal')) return 'backToNormal';
      return review.stage === 'done' ? 'followUp' : review.stage;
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
  // Once it is closed the review asks for nothing more, so its messages must go first.
  const reviewEvents = review?.events.filter(({ type }) => type !== 'DowntimeClosed' || owed.length === 0);
  const messages = owed.filter(({ notBefore }) => !notBefore || notBefore <= now);
  const timers = [
    ...(tree?.timers ?? []),
    ...owed.map(({ notBefore }) => notBefore),
    review?.nextAt,
    state.phase === 'planned' ? state.downtime.plannedStart : undefined,
  ];
  return {
    stage: stageOf(state, owed, review),
    events: tree?.events ?? reviewEvents ?? [],
    messages,
    nextAt: timers.filter((at) => at !== undefined && at > now).sort()[0],
    backingOff: messages.length < owed.length,
    finished: state.phase in LAST_STAGES && owed.length === 0,
  };
}

export const hasWork = ({ events, messages }: Duty): boolean => events.length > 0 || messages.length > 0;
