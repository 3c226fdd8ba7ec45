import type { SurveyQuestion } from '../agency/schema.ts';
import { conflict, type FieldError, forbidden, invalid, invalidField } from '../problem.ts';
import type { Instant } from '../values.ts';
import type { Answers, ReviewEvent } from './events.ts';
import type { State } from './model.ts';
import type { Survey } from './state.ts';

export const LONGEST_COMMENT = 2000;

export const isOpenSurvey = ({ closed, closesAt }: Survey, now: Instant): boolean => !closed && now < closesAt;

/** The survey that was sent to this person. */
export function surveyFor({ survey }: State, personId: string): Survey {
  if (!survey?.recipients.some((each) => each.personId === personId))
    throw forbidden('This survey was not sent to you.');
  return survey;
}

function faultIn(answer: Answers[string], { kind }: SurveyQuestion): string | undefined {
  switch (kind) {
    case 'scale':
      return [1, 2, 3, 4, 5].some((score) => score === answer) ? undefined : 'must be a whole number from 1 to 5';
    case 'yesNo':
      return typeof answer === 'boolean' ? undefined : 'must be true for yes or false for no';
    case 'text':
      if (typeof answer !== 'string') return 'must be text';
      return answer.length > LONGEST_COMMENT ? `must be at most ${LONGEST_COMMENT} characters` : undefined;
  }
}

/** Any question may be skipped, but not all of them. A blank comment is a skipped one. */
export function checkAnswers({ questions }: Survey, given: Answers): Answers {
  const answers = Object.entries(given)
    .map(([id, answer]) => [id, typeof answer === 'string' ? answer.trim() : answer] as const)
    .filter(([, answer]) => answer !== '');
  const errors = answers.flatMap(([id, answer]): FieldError[] => {
    const asked = questions.find((each) => each.id === id);
    const message = asked ? faultIn(answer, asked) : 'is not one of the questions';
    return message ? [{ field: `answers.${id}`, message }] : [];
  });
  if (errors.length > 0) throw invalid(errors);
  if (answers.length === 0) throw invalidField('answers', 'answer at least one question');
  return Object.fromEntries(answers);
}

export interface Submission {
  personId: string;
  answers: Answers;
  simulated?: boolean;
}

/** What one person's answers add to the log, which in an anonymous survey is only that they have answered (A1). */
export function answerSurvey(state: State, submission: Submission, now: Instant): ReviewEvent[] {
  const { personId, simulated } = submission;
  const survey = surveyFor(state, personId);
  const answers = checkAnswers(survey, submission.answers);
  const earlier = state.surveyReplies.get(personId);
  if (earlier && survey.anonymous)
    throw conflict('already-answered', 'You have already answered. Anonymous answers cannot be changed.');
  // The last person's answer closes the survey, and sending it again after a lost reply is no fault.
  if (earlier && survey.questions.every(({ id }) => earlier.answers?.[id] === answers[id])) return [];
  if (!isOpenSurvey(survey, now)) throw conflict('survey-closed', 'The survey has closed, so this was not recorded.');
  return [{ type: 'SurveyAnswered', personId, ...(!survey.anonymous && { answers }), ...(simulated && { simulated }) }];
}
