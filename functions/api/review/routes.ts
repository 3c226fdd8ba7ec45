import * as z from 'zod';
import { readAgency } from '../../adapters/agency.ts';
import { audit } from '../../adapters/audit.ts';
import { now } from '../../adapters/aws.ts';
import { readDirectory, summaryOf } from '../../adapters/directory.ts';
import { loadDowntime } from '../../adapters/downtimes.ts';
import { historyBefore, openActionsOf } from '../../adapters/history.ts';
import { SUPERVISORS } from '../../domain/access/roles.ts';
import { type Report, reportOf, reportSchema } from '../../domain/report/report.ts';
import { actionViewSchema } from '../../domain/review/plan.ts';
import { reviewProgress, reviewProgressSchema } from '../../domain/review/progress.ts';
import { REPORT_POLICY, reportHtml } from '../../files/report/document.tsx';
import { page, pageOf, pageQuery } from '../http/paging.ts';
import { DOWNTIME, downtimeParams } from '../http/paths.ts';
import { API_PREFIX, Reply, type Route, route } from '../http/route.ts';

async function writeReport(downtimeId: string): Promise<Report> {
  const started = performance.now();
  const history = await historyBefore(await summaryOf(downtimeId), started);
  return reportOf(await loadDowntime(downtimeId), history, now());
}

const getReport = route({
  method: 'GET',
  path: `${DOWNTIME}/report`,
  operationId: 'getReport',
  summary: 'The after-action report as it stands, in any phase (A2, A3)',
  roles: SUPERVISORS,
  params: downtimeParams,
  response: reportSchema,
  handle: ({ params }) => writeReport(params.downtimeId),
});

const exportReport = route({
  method: 'GET',
  path: `${DOWNTIME}/report.html`,
  operationId: 'exportReport',
  summary: 'The report as aar.html, one self-contained file. This is audited.',
  roles: SUPERVISORS,
  params: downtimeParams,
  response: z.string(),
  responseType: 'text/html',
  async handle({ params: { downtimeId }, user }) {
    const html = reportHtml(await writeReport(downtimeId));
    await audit(user, { action: 'export', what: 'aar.html', downtimeId });
    return new Reply(200, html, {
      'content-type': 'text/html; charset=utf-8',
      'content-disposition': 'attachment; filename="aar.html"',
      'content-security-policy': REPORT_POLICY,
    });
  },
});

const getReview = route({
  method: 'GET',
  path: `${DOWNTIME}/review`,
  operationId: 'getReview',
  summary: 'The survey, who has answered it, and the improvement plan (A1, A3)',
  roles: SUPERVISORS,
  params: downtimeParams,
  response: reviewProgressSchema,
  async handle({ params }) {
    const [state, agency] = await Promise.all([loadDowntime(params.downtimeId), readAgency()]);
    return reviewProgress(state, agency, now());
  },
});

const listOpenActions = route({
  method: 'GET',
  path: `${API_PREFIX}/actions`,
  operationId: 'listOpenActions',
  summary: "The open actions of every downtime's plan, soonest due first (A3)",
  roles: SUPERVISORS,
  query: z.object(pageQuery),
  response: pageOf(actionViewSchema),
  async handle({ query }) {
    const actions = await openActionsOf((await readDirectory()).open);
    return page(actions, query, ({ downtimeId, number }) => `${downtimeId}.${number}`);
  },
});

export const reviewRoutes: Route[] = [getReport, exportReport, getReview, listOpenActions];
