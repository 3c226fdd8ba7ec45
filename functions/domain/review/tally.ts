import type { SurveyQuestion } from '../agency/schema.ts';
import {
  type Answers,
  type Comment,
  RESPONDENT_ROLES,
  type Recipient,
  type RespondentRole,
  type Tally,
} from './events.ts';
import type { State } from './model.ts';

/** One person's answers. */
export interface Ballot extends Recipient {
  answers: Answers;
}

/** The answers of those whom the log shows as having answered. An anonymous survey's must be passed in. */
export function ballotsOf({ survey, surveyReplies }: State, sealed?: ReadonlyMap<string, Answers>): Ballot[] {
  return (survey?.recipients ?? []).flatMap((recipient) => {
    const reply = surveyReplies.get(recipient.personId);
    const answers = reply && (reply.answers ?? sealed?.get(recipient.personId));
    return answers ? [{ ...recipient, answers }] : [];
  });
}

const CHOICES = { scale: [1, 2, 3, 4, 5], yesNo: [false, true] };

export function tallyOf(
  roles: RespondentRole[],
  ballots: readonly Ballot[],
  questions: readonly SurveyQuestion[],
): Tally {
  const theirs = ballots.filter(({ role }) => roles.includes(role));
  const countsOf = (id: string, kind: keyof typeof CHOICES): number[] =>
    CHOICES[kind].map((choice) => theirs.filter(({ answers }) => answers[id] === choice).length);
  const counts = questions.flatMap(({ id, kind }) => (kind === 'text' ? [] : [[id, countsOf(id, kind)]]));
  return { roles, people: theirs.length, counts: Object.fromEntries(counts) };
}

export const rolesAmong = (ballots: readonly Ballot[]): RespondentRole[] =>
  RESPONDENT_ROLES.filter((role) => ballots.some((each) => each.role === role));

export const commentsIn = ({ answers }: Ballot): Comment[] =>
  Object.entries(answers).flatMap(([questionId, text]) => (typeof text === 'string' ? [{ questionId, text }] : []));
