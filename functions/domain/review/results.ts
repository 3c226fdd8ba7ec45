import * as z from 'zod';
import type { SurveyQuestion } from '../agency/schema.ts';
import { instant } from '../values.ts';
import type { Comment, Tally } from './events.ts';
import type { State } from './model.ts';
import { ROLE_WORDS } from './survey.ts';
import { ballotsOf, commentsIn, rolesAmong, tallyOf } from './tally.ts';

const COMMENTS_SHOWN = 200;

const scoreSchema = z.object({
  answers: z.int(),
  counts: z.array(z.int()).describe('How many gave each score from 1 to 5, or no and yes'),
  score: z.number().optional().describe('The mean of a scale, or the percentage who said yes'),
});
export type Score = z.infer<typeof scoreSchema>;

const questionResultSchema = scoreSchema.extend({
  id: z.string(),
  text: z.string(),
  kind: z.enum(['scale', 'yesNo', 'text']),
  skipped: z.int().describe('People who answered the survey but not this question'),
  byRole: z.array(scoreSchema.extend({ role: z.string() })),
  comments: z
    .array(z.object({ text: z.string(), name: z.string().optional(), role: z.string().optional() }))
    .describe(`The first ${COMMENTS_SHOWN}`),
});
export type QuestionResult = z.infer<typeof questionResultSchema>;

export const SURVEY_STATUSES = ['draft', 'waived', 'open', 'compiling', 'compiled'] as const;
export type SurveyStatus = (typeof SURVEY_STATUSES)[number];

export const surveyResultsSchema = z
  .object({
    status: z.enum(SURVEY_STATUSES),
    waiver: z.object({ at: instant, by: z.string(), reason: z.string() }).optional(),
    sentAt: instant.optional(),
    closesAt: instant.optional(),
    closedAt: instant.optional(),
    anonymous: z.boolean(),
    asked: z.int(),
    answered: z.int(),
    responsePercent: z.int().optional(),
    simulated: z.int().describe('Answers that a script made up'),
    withheld: z.int().describe('Anonymous answers that are not shown: the survey is open, or they were too few'),
    roles: z.array(z.object({ role: z.string(), people: z.int() })),
    questions: z.array(questionResultSchema),
  })
  .meta({ id: 'SurveyResults' });
export type SurveyResults = z.infer<typeof surveyResultsSchema>;

export function surveyStatus({ survey, surveyWaiver }: State): SurveyStatus {
  if (!survey) return surveyWaiver ? 'waived' : 'draft';
  if (survey.compiledAt) return 'compiled';
  return survey.closed ? 'compiling' : 'open';
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

function scoreOf({ id, kind }: SurveyQuestion, tallies: readonly Tally[]): Score {
  const counts = Array.from({ length: kind === 'scale' ? 5 : 2 }, (_, choice) =>
    sum(tallies.map((tally) => tally.counts[id]?.[choice] ?? 0)),
  );
  const answers = sum(counts);
  if (answers === 0) return { answers, counts };
  if (kind === 'yesNo') return { answers, counts, score: Math.round((100 * (counts[1] ?? 0)) / answers) };
  const points = sum(counts.map((count, index) => count * (index + 1)));
  return { answers, counts, score: Math.round((10 * points) / answers) / 10 };
}

const roleWords = ({ roles }: Tally): string =>
  roles.map((role, index) => (index > 0 ? ROLE_WORDS[role].toLowerCase() : ROLE_WORDS[role])).join(' and ');

type SignedComment = Comment & QuestionResult['comments'][number];

function resultOf(question: SurveyQuestion, tallies: readonly Tally[], all: readonly SignedComment[]): QuestionResult {
  const people = sum(tallies.map((tally) => tally.people));
  if (question.kind !== 'text') {
    const score = scoreOf(question, tallies);
    const byRole = tallies.map((tally) => ({ role: roleWords(tally), ...scoreOf(question, [tally]) }));
    return { ...question, ...score, skipped: people - score.answers, byRole, comments: [] };
  }
  const said = all.filter(({ questionId }) => questionId === question.id);
  const comments = said.slice(0, COMMENTS_SHOWN).map(({ text, name, role }) => ({ text, name, role }));
  return { ...question, answers: said.length, counts: [], skipped: people - said.length, byRole: [], comments };
}

function answersSoFar(state: State): { tallies: Tally[]; comments: SignedComment[] } {
  const { survey } = state;
  if (survey?.anonymous) return { tallies: survey.tallies ?? [], comments: survey.tallies ? state.pooledComments : [] };
  const ballots = ballotsOf(state);
  return {
    tallies: rolesAmong(ballots).map((role) => tallyOf([role], ballots, survey?.questions ?? [])),
    comments: ballots.flatMap((ballot) =>
      commentsIn(ballot).map((comment) => ({ ...comment, name: ballot.name, role: ROLE_WORDS[ballot.role] })),
    ),
  };
}

/** The answers by question and role (A2). Named ones show as they come in, and anonymous ones once they are pooled. */
export function surveyResults(state: State): SurveyResults {
  const { survey, surveyReplies } = state;
  const { tallies, comments } = answersSoFar(state);
  const asked = survey?.recipients.length ?? 0;
  return {
    status: surveyStatus(state),
    waiver: state.surveyWaiver,
    sentAt: survey?.sentAt,
    closesAt: survey?.closesAt,
    closedAt: survey?.closed?.at,
    anonymous: survey?.anonymous ?? false,
    asked,
    answered: surveyReplies.size,
    responsePercent: asked > 0 ? Math.round((100 * surveyReplies.size) / asked) : undefined,
    simulated: surveyReplies.values().filter(({ simulated }) => simulated).length,
    withheld: surveyReplies.size - sum(tallies.map(({ people }) => people)),
    roles: tallies.map((tally) => ({ role: roleWords(tally), people: tally.people })),
    questions: survey?.questions.map((question) => resultOf(question, tallies, comments)) ?? [],
  };
}
