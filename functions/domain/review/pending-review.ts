import type { Agency } from '../agency/schema.ts';
import { isFinished } from '../lifecycle/state.ts';
import { addSeconds } from '../time.ts';
import type { Instant } from '../values.ts';
import type { Answers } from './events.ts';
import { actionFollowUp, addressed, commanderIds, type Due, nudges, planNudges } from './follow-up.ts';
import { invitation, type ReviewMessage, results } from './messages.ts';
import type { EventBody, State } from './model.ts';
import { poolAnswers } from './pool.ts';
import { isOpenAction, type Survey, surveySettledAt } from './state.ts';
import { draftOf, sending, sendingTime, whyUnsendable, yetToAnswer } from './survey.ts';

export type { ReviewMessage };

/** What the workflow owes the review at one moment. */
export interface PendingReview {
  stage: 'survey' | 'reminders' | 'compile' | 'followUp' | 'done';
  /** Record these and ask again. The last of all is `DowntimeClosed`, which should wait until the messages are sent. */
  events: EventBody[];
  /** Every message that is due and still worth sending, whether or not it has been sent. */
  messages: ReviewMessage[];
  /** When something next falls due by time alone. */
  nextAt?: Instant;
}

type Step = Pick<PendingReview, 'stage'> & Partial<Due & Pick<PendingReview, 'events'>>;

function beforeSending(state: State, agency: Agency, sendsAt: Instant, now: Instant): Step {
  const draft = draftOf(state, agency);
  // A survey that cannot go out as it stands waits for a commander, as a held one does.
  if (draft.held || whyUnsendable(draft)) return { stage: 'survey', ...nudges(state, agency, 'survey', sendsAt, now) };
  return now < sendsAt
    ? { stage: 'survey', times: [sendsAt] }
    : { stage: 'survey', events: [sending(draft, agency, now)] };
}

function whileOpen(state: State, survey: Survey, agency: Agency, now: Instant): Step {
  const silent = yetToAnswer(state).map(({ personId }) => personId);
  if (silent.length === 0) return { stage: 'compile', events: [{ type: 'SurveyClosed', because: 'allAnswered' }] };
  if (now >= survey.closesAt) return { stage: 'compile', events: [{ type: 'SurveyClosed', because: 'deadline' }] };
  const reminders = Array.from({ length: agency.survey.reminders }, (_, index) =>
    addSeconds(survey.sentAt, (index + 1) * agency.timers.surveyReminderSeconds),
  );
  const round = reminders.filter((at) => at <= now).length;
  return {
    stage: 'reminders',
    messages: [
      ...addressed(invitation(state, survey, 'survey'), 'survey', silent),
      ...(round > 0 ? addressed(invitation(state, survey, 'reminder'), `reminder:${round}`, silent) : []),
    ],
    times: [...reminders.slice(round), survey.closesAt],
  };
}

function afterResults(state: State, agency: Agency, settledAt: Instant, now: Instant): Step {
  const messages = addressed(results(state, agency, now), 'results', commanderIds(agency));
  if (!state.planApproved) {
    const due = planNudges(state, agency, settledAt, now);
    return { stage: 'followUp', messages: [...messages, ...due.messages], times: due.times };
  }
  const finished = !state.actions.values().some(isOpenAction);
  return { stage: 'followUp', messages, events: finished ? [{ type: 'DowntimeClosed' }] : [] };
}

function stepOf(state: State, agency: Agency, now: Instant, sealed?: ReadonlyMap<string, Answers>): Step {
  const { survey } = state;
  const settledAt = surveySettledAt(state);
  if (settledAt) return afterResults(state, agency, settledAt, now);
  if (!survey) return beforeSending(state, agency, sendingTime(state, agency) ?? now, now);
  if (!survey.closed) return whileOpen(state, survey, agency, now);
  if (!survey.anonymous) return { stage: 'compile', events: [{ type: 'SurveyCompiled' }] };
  return { stage: 'compile', events: sealed ? [poolAnswers(state, survey, sealed)] : [], times: [now] };
}

/** An anonymous survey is compiled only when its `sealed` answers are passed in, as `advanceReview` does. */
export function pendingReview(
  state: State,
  agency: Agency,
  now: Instant,
  sealed?: ReadonlyMap<string, Answers>,
): PendingReview {
  if (state.phase !== 'review') return { stage: isFinished(state.phase) ? 'done' : 'survey', events: [], messages: [] };
  const { stage, events = [], messages = [], times = [] } = stepOf(state, agency, now, sealed);
  const actions = actionFollowUp(state, agency, now);
  return {
    stage,
    events,
    messages: [...messages, ...actions.messages],
    nextAt: [...times, ...actions.times].sort()[0],
  };
}
