import { nameOf } from '../access/roles.ts';
import { ForkableMap } from '../log/forkable-map.ts';
import { applyPatch, type Instant } from '../values.ts';
import type { ActionFields, ActionStatus, Answers, Comment, SurveyEdits, Tally } from './events.ts';
import type { Event, EventOf } from './model.ts';

interface Mark {
  at: Instant;
  by: string;
}

export interface Survey extends Pick<EventOf<'SurveySent'>, 'questions' | 'recipients' | 'anonymous' | 'closesAt'> {
  sentAt: Instant;
  closed?: { at: Instant; because: EventOf<'SurveyClosed'>['because'] };
  compiledAt?: Instant;
  /** An anonymous survey's answers, once they are pooled. */
  tallies?: Tally[];
}

/** What a commander has done about a need, whether a rule proposed it or not. */
export interface NeedNote {
  id: string;
  issue?: string;
  dismissed?: Mark & { reason?: string };
}

export interface Action extends ActionFields {
  id: string;
  /** Counts from 1 within the plan. Messages name an action by it, because its words may not leave the console. */
  number: number;
  status: ActionStatus;
  note?: string;
}

export interface ReviewState {
  surveyEdits: SurveyEdits;
  survey?: Survey;
  surveyWaiver?: Mark & { reason: string };
  /** By person. */
  surveyReplies: ForkableMap<{ at: Instant; answers?: Answers; simulated?: true }>;
  pooledComments: Comment[];
  needNotes: ForkableMap<NeedNote>;
  actions: ForkableMap<Action>;
  planApproved?: Mark;
  /** Each time that units were put on duty. The matrix forgets this, and the report's chart needs it. */
  unitJoinings: ForkableMap<{ at: Instant; unitIds: string[] }>;
}

export const emptyReview = (): ReviewState => ({
  surveyEdits: {},
  surveyReplies: new ForkableMap(),
  pooledComments: [],
  needNotes: new ForkableMap(),
  actions: new ForkableMap(),
  unitJoinings: new ForkableMap(),
});

export const isOpenAction = ({ status }: Pick<Action, 'status'>): boolean =>
  status === 'open' || status === 'inProgress';

/** When the survey was waived or its results were compiled. */
export const surveySettledAt = ({ survey, surveyWaiver }: ReviewState): Instant | undefined =>
  surveyWaiver?.at ?? survey?.compiledAt;

const markOf = ({ at, by }: Event): Mark => ({ at, by: nameOf(by) });

function amendSurvey(state: ReviewState, change: Partial<Survey>): void {
  state.survey = state.survey && applyPatch(state.survey, change);
}

function amendNeed({ needNotes }: ReviewState, id: string, change: Partial<NeedNote>): void {
  needNotes.set(id, { id, ...needNotes.get(id), ...change });
}

export function evolveReview(state: ReviewState, event: Event): void {
  switch (event.type) {
    case 'UnitsJoined':
      state.unitJoinings.set(event.id, { at: event.at, unitIds: event.units.map(({ id }) => id) });
      break;
    case 'SurveyEdited':
      state.surveyEdits = applyPatch(state.surveyEdits, event.edits);
      break;
    case 'SurveySent': {
      const { questions, recipients, anonymous, closesAt, recordedAt: sentAt } = event;
      state.survey = { questions, recipients, anonymous, closesAt, sentAt };
      break;
    }
    case 'SurveyWaived':
      state.surveyWaiver = { ...markOf(event), reason: event.reason };
      break;
    case 'SurveyAnswered':
      state.surveyReplies.set(event.personId, { at: event.at, answers: event.answers, simulated: event.simulated });
      break;
    case 'SurveyClosed':
      amendSurvey(state, { closed: { at: event.at, because: event.because } });
      break;
    case 'SurveyCommentsPooled':
      state.pooledComments = [...state.pooledComments, ...event.comments];
      break;
    case 'SurveyCompiled':
      amendSurvey(state, { compiledAt: event.at, tallies: event.tallies });
      break;
    case 'NeedWritten':
      amendNeed(state, event.needId, { issue: event.issue });
      break;
    case 'NeedDismissed':
      amendNeed(state, event.needId, { dismissed: { ...markOf(event), reason: event.reason } });
      break;
    case 'NeedRestored':
      amendNeed(state, event.needId, { dismissed: undefined });
      break;
    case 'ActionAdded': {
      const { actionId: id, fields } = event;
      state.actions.set(id, { id, number: state.actions.size + 1, ...fields, status: 'open' });
      break;
    }
    case 'ActionEdited':
      state.actions.update(event.actionId, (action) => applyPatch<Action>(action, event.fields));
      break;
    case 'ActionStatusSet':
      state.actions.update(event.actionId, (action) => ({ ...action, status: event.status, note: event.note }));
      break;
    case 'PlanApproved':
      state.planApproved = markOf(event);
      break;
  }
}
