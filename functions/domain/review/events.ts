import { mayAct, SUPERVISORS, type User } from '../access/roles.ts';
import type { SurveyQuestion } from '../agency/schema.ts';
import type { Instant, Patch } from '../values.ts';

export const RESPONDENT_ROLES = ['supervisor', 'commander', 'other'] as const;
export type RespondentRole = (typeof RESPONDENT_ROLES)[number];

export interface Recipient {
  personId: string;
  name: string;
  role: RespondentRole;
}

/** By question id: 1 to 5 on a scale, true for yes, or a comment. */
export type Answers = Record<string, number | boolean | string>;

/** What a commander has changed. The rest comes from the agency's settings. */
export interface SurveyEdits {
  questions?: SurveyQuestion[];
  recipientIds?: string[];
  anonymous?: boolean;
  held?: boolean;
}

/** How one group of people answered. By question id: how many gave each score from 1 to 5, or no and yes. */
export interface Tally {
  roles: RespondentRole[];
  people: number;
  counts: Record<string, number[]>;
}

export interface Comment {
  questionId: string;
  text: string;
}

export const ACTION_STATUSES = ['open', 'inProgress', 'done', 'dropped'] as const;
export type ActionStatus = (typeof ACTION_STATUSES)[number];

/** One line of the improvement plan. Its dates are days on the agency's calendar. */
export interface ActionFields {
  needId?: string;
  issue: string;
  action: string;
  /** Left out for an owner who is not one of the agency's people, and so cannot be reminded. */
  ownerId?: string;
  owner: string;
  startDate: string;
  dueDate: string;
}

export type ReviewEvent =
  | { type: 'SurveyEdited'; edits: SurveyEdits }
  | { type: 'SurveySent'; questions: SurveyQuestion[]; recipients: Recipient[]; anonymous: boolean; closesAt: Instant }
  | { type: 'SurveyWaived'; reason: string }
  // In an anonymous survey this has no answers. They wait outside the log until they can be pooled.
  | { type: 'SurveyAnswered'; personId: string; answers?: Answers; simulated?: true }
  | { type: 'SurveyClosed'; because: 'allAnswered' | 'deadline' | 'commander' }
  | { type: 'SurveyCommentsPooled'; comments: Comment[] }
  | { type: 'SurveyCompiled'; tallies?: Tally[] }
  | { type: 'NeedWritten'; needId: string; issue: string }
  | { type: 'NeedDismissed'; needId: string; reason?: string }
  | { type: 'NeedRestored'; needId: string }
  | { type: 'ActionAdded'; actionId: string; fields: ActionFields }
  | { type: 'ActionEdited'; actionId: string; fields: Patch<ActionFields> }
  | { type: 'ActionStatusSet'; actionId: string; status: ActionStatus; note?: string }
  | { type: 'PlanApproved' };

/** The review events that give the state machine something to do. */
export const REVIEW_WAKES_ON: readonly ReviewEvent['type'][] = [
  'SurveyEdited',
  'SurveySent',
  'SurveyWaived',
  'SurveyClosed',
  'ActionAdded',
  'ActionEdited',
  'ActionStatusSet',
  'PlanApproved',
];

/** Needs and actions are here with the answers because they often quote one. */
const FOR_SUPERVISORS: ReadonlySet<string> = new Set<ReviewEvent['type']>([
  'SurveyAnswered',
  'SurveyCommentsPooled',
  'SurveyCompiled',
  'NeedWritten',
  'NeedDismissed',
  'NeedRestored',
  'ActionAdded',
  'ActionEdited',
  'ActionStatusSet',
]);

/** False for a review event that this user's console must not receive. */
export const mayReadReviewEvent = (user: User, event: { type: string }): boolean =>
  !FOR_SUPERVISORS.has(event.type) || mayAct(user, SUPERVISORS);
