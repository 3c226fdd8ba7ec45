import type { Person } from '../agency/notification.ts';
import type { Agency, SurveyQuestion } from '../agency/schema.ts';
import { pagedPersonIds } from '../paging/call-out.ts';
import { addSeconds } from '../time.ts';
import type { Instant } from '../values.ts';
import type { Recipient, RespondentRole, ReviewEvent } from './events.ts';
import type { State } from './model.ts';

export const ROLE_WORDS: Record<RespondentRole, string> = {
  supervisor: 'Supervisors',
  commander: 'Commanders',
  other: 'Others',
};

/** One anonymous answer, beside the list of who has answered, would name its author. */
export const FEWEST_ANONYMOUS_ANSWERS = 2;

export interface Draft {
  questions: SurveyQuestion[];
  recipients: Recipient[];
  anonymous: boolean;
  /** It waits for a commander, and does not go out by itself. */
  held: boolean;
}

export function recipientOf({ id, name, groups }: Person): Recipient {
  const role = groups.includes('commander') ? 'commander' : (groups[0] ?? 'other');
  return { personId: id, name, role };
}

/** The survey as it would go out now: the agency's, with the commander's changes on top. */
export function draftOf(state: State, { survey, people }: Agency): Draft {
  const edits = state.surveyEdits;
  const paged = new Set(pagedPersonIds(state));
  const asked = ({ id, groups }: Person): boolean =>
    edits.recipientIds?.includes(id) ?? (groups.includes('supervisor') || paged.has(id));
  return {
    questions: edits.questions ?? survey.questions,
    recipients: people.filter(asked).map(recipientOf),
    anonymous: edits.anonymous ?? survey.anonymous,
    held: edits.held ?? survey.whenNeeded,
  };
}

export function whyUnsendable({ questions, recipients, anonymous }: Draft): string | undefined {
  if (questions.length === 0) return 'The survey has no questions. Add one.';
  if (recipients.length === 0) return 'The survey has no recipients. Choose some.';
  if (anonymous && recipients.length < FEWEST_ANONYMOUS_ANSWERS)
    return 'A survey of one person cannot be anonymous. Add recipients, or use names.';
  return undefined;
}

/** When a survey that is not held goes out. It has no time until operations are normal. */
export const sendingTime = ({ phase, downtime }: State, { timers }: Agency): Instant | undefined =>
  phase === 'review' && downtime.endedAt ? addSeconds(downtime.endedAt, timers.surveyDelaySeconds) : undefined;

export function sending({ questions, recipients, anonymous }: Draft, { timers }: Agency, now: Instant): ReviewEvent {
  return { type: 'SurveySent', questions, recipients, anonymous, closesAt: addSeconds(now, timers.surveyCloseSeconds) };
}

export const yetToAnswer = ({ survey, surveyReplies }: State): Recipient[] =>
  survey?.recipients.filter(({ personId }) => !surveyReplies.has(personId)) ?? [];
