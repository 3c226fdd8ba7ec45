import * as z from 'zod';
import { surveyQuestionSchema } from '../agency/schema.ts';
import { type Instant, instant } from '../values.ts';
import { isOpenSurvey, surveyFor } from './answers.ts';
import type { State } from './model.ts';

export const answersSchema = z
  .record(z.string().max(80), z.union([z.number(), z.boolean(), z.string()], 'must be a score, true, false or text'))
  .describe('By question id: 1 to 5 on a scale, true for yes, or a comment. Leave a question out to skip it.');

/** All that the holder of a survey link may see. */
export const surveyFormSchema = z
  .object({
    agencyName: z.string(),
    zone: z.string(),
    drill: z.boolean(),
    downAt: instant,
    name: z.string().describe('Whose link it is'),
    anonymous: z.boolean(),
    open: z.boolean(),
    closesAt: instant,
    questions: z.array(surveyQuestionSchema.required()),
    answered: z.boolean(),
    answers: answersSchema.optional().describe('Their own answers. An anonymous survey never gives them back.'),
  })
  .meta({ id: 'SurveyForm' });
export type SurveyForm = z.infer<typeof surveyFormSchema>;

export function surveyForm(state: State, personId: string, now: Instant): SurveyForm {
  const survey = surveyFor(state, personId);
  const { setup, downtime, outages, surveyReplies } = state;
  return {
    agencyName: setup.agencyName,
    zone: setup.zone,
    drill: downtime.drill,
    downAt: outages[0]?.downAt ?? downtime.declaredAt,
    name: survey.recipients.find((each) => each.personId === personId)?.name ?? personId,
    anonymous: survey.anonymous,
    open: isOpenSurvey(survey, now),
    closesAt: survey.closesAt,
    questions: survey.questions,
    answered: surveyReplies.has(personId),
    answers: surveyReplies.get(personId)?.answers,
  };
}
