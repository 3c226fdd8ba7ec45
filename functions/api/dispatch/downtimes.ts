import * as z from 'zod';
import { now } from '../../adapters/aws.ts';
import { readDirectory, summaryOf } from '../../adapters/directory.ts';
import { wakeWorkflow } from '../../adapters/workflow.ts';
import { ROLES, SUPERVISORS } from '../../domain/access/roles.ts';
import { declarationSchema } from '../../domain/declaration/declare.ts';
import { isSettled, type Summary, summarySchema, yearOf } from '../../domain/declaration/summary.ts';
import { endedLately } from '../../domain/lifecycle/stretches.ts';
import { page, pageOf, pageQuery } from '../http/paging.ts';
import { DOWNTIME, DOWNTIMES, downtimeParams } from '../http/paths.ts';
import { route } from '../http/route.ts';
import { declare } from './declare.ts';

const declareDowntime = route({
  method: 'POST',
  path: DOWNTIMES,
  operationId: 'declareDowntime',
  summary: 'Declare a downtime, or join the one that is already declared',
  roles: SUPERVISORS,
  body: declarationSchema,
  response: z.object({ downtime: summarySchema, joined: z.boolean().describe('Someone else had declared it first') }),
  async handle({ body, user }) {
    const { downtimeId, joined } = await declare(body, user);
    await wakeWorkflow(downtimeId);
    return { downtime: await summaryOf(downtimeId), joined };
  },
});

const listDowntimes = route({
  method: 'GET',
  path: DOWNTIMES,
  operationId: 'listDowntimes',
  summary: 'List downtimes, newest first',
  roles: ROLES,
  query: z.object({
    open: z
      .stringbool()
      .optional()
      .describe('Only those that are unfinished, still owe cards to CAD, or ended in the last half hour'),
    year: z.coerce.number().int().min(0).max(9999).optional(),
    ...pageQuery,
  }),
  response: pageOf(summarySchema),
  async handle({ query }) {
    const keep = (each: Summary): boolean =>
      (query.open === undefined || query.open === (!isSettled(each) || endedLately(each, now()))) &&
      (query.year === undefined || Number(yearOf(each)) === query.year);
    return page((await readDirectory()).summaries, query, ({ id }) => id, keep);
  },
});

const getDowntime = route({
  method: 'GET',
  path: DOWNTIME,
  operationId: 'getDowntime',
  summary: "A downtime's phase, times and counts",
  roles: ROLES,
  params: downtimeParams,
  response: summarySchema,
  handle: ({ params }) => summaryOf(params.downtimeId),
});

export const downtimeRoutes = [declareDowntime, listDowntimes, getDowntime];
