import * as z from 'zod';
import { now } from '../../adapters/aws.ts';
import { sealBallot } from '../../adapters/ballots.ts';
import { loadDowntime, recordEvents } from '../../adapters/downtimes.ts';
import { requireLink } from '../../adapters/links.ts';
import { wakeWorkflow } from '../../adapters/workflow.ts';
import { answerSurvey, checkAnswers, surveyFor } from '../../domain/review/answers.ts';
import { answersSchema, surveyForm, surveyFormSchema } from '../../domain/review/form.ts';
import { yetToAnswer } from '../../domain/review/survey.ts';
import { API_PREFIX, type Route, route } from '../http/route.ts';

const SURVEY = `${API_PREFIX}/surveys/{token}`;
const params = z.object({ token: z.string().max(200) });

const getSurvey = route({
  method: 'GET',
  path: SURVEY,
  operationId: 'getSurvey',
  summary: 'The survey behind a personal link. Opening it changes nothing.',
  roles: 'public',
  params,
  response: surveyFormSchema,
  async handle({ params: { token } }) {
    const { subjectId, personId } = await requireLink(token, 'survey');
    return surveyForm(await loadDowntime(subjectId), personId, now());
  },
});

const sendAnswers = route({
  method: 'POST',
  path: `${SURVEY}/answers`,
  operationId: 'answerSurvey',
  summary: 'Answer the survey. Unless it is anonymous, answering again before it closes replaces the answers. (A1)',
  roles: 'public',
  params,
  body: z.strictObject({
    answers: answersSchema,
    simulated: z.boolean().optional().describe('A script made these up, and the report says so.'),
  }),
  maxBodyBytes: 150_000,
  response: surveyFormSchema,
  async handle({ params: { token }, body }) {
    const { subjectId: downtimeId, personId } = await requireLink(token, 'survey');
    const submission = { personId, ...body };
    const before = await loadDowntime(downtimeId);
    const survey = surveyFor(before, personId);
    // Sealed first, so that nobody is shown as having answered whose answers were not kept.
    if (survey.anonymous && answerSurvey(before, submission, now()).length > 0)
      await sealBallot(downtimeId, personId, checkAnswers(survey, body.answers), survey.closesAt);
    const by = { id: personId, role: 'recipient' } as const;
    const state = await recordEvents(downtimeId, (latest, at) => answerSurvey(latest, submission, at), by);
    if (yetToAnswer(state).length === 0) await wakeWorkflow(downtimeId);
    return surveyForm(state, personId, now());
  },
});

export const surveyLinkRoutes: Route[] = [getSurvey, sendAnswers];
