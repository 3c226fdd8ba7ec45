import { randomUUID } from 'node:crypto';
import * as z from 'zod';
import { readAgency } from '../../adapters/agency.ts';
import { describeError, logger } from '../../adapters/logger.ts';
import { readFacts, readTestPage, testPagesBefore } from '../../adapters/test-pages.ts';
import { ADMINS, SUPERVISORS } from '../../domain/access/roles.ts';
import { notFound } from '../../domain/problem.ts';
import { recordOf, type TestPage, type TestPageRecord, testPageSchema } from '../../domain/readiness/test-page.ts';
import { identifier } from '../../domain/values.ts';
import { sendTestPage } from '../../workflow/readiness/send-test-page.ts';
import { startTestPage } from '../../workflow/readiness/start-test-page.ts';
import { pageOf, pageQuery } from '../http/paging.ts';
import { API_PREFIX, route } from '../http/route.ts';

const path = `${API_PREFIX}/test-pages`;
const roles = [...SUPERVISORS, ...ADMINS];

/** Long enough for a few people to have theirs at once. The minute's schedule sends the rest. */
const SENDING_SECONDS = 5;
/** Each is a query of its own, of up to five items a person. */
const MOST_LISTED = 20;

async function requireRecord(number: number): Promise<TestPageRecord> {
  const page = await readTestPage(number);
  if (!page) throw notFound('number', `There is no test page ${number}.`);
  return recordOf(page, await readFacts(number));
}

const createTestPage = route({
  method: 'POST',
  path,
  operationId: 'sendTestPage',
  summary: 'Send a test page by text, email and call, at the paging rate',
  roles,
  body: z.strictObject({
    id: identifier.optional().describe('Made by the client. Sending it again sends no second test.'),
    personIds: z.array(identifier).min(1).max(1000).optional().describe('Everyone, if left out'),
    calls: z
      .boolean()
      .optional()
      .describe(
        'Call all whom an outage might, or nobody. Left out, only those who are called with every page. No number that was called in the last 24 hours is.',
      ),
  }),
  response: testPageSchema,
  async handle({ body: { id = randomUUID(), ...whom }, user }) {
    const agency = await readAgency();
    const { number } = await startTestPage(agency, { requestId: id, ...whom, by: user.username, scheduled: false });
    await sendTestPage(agency, SENDING_SECONDS).catch((error) =>
      logger.warn('A test page is left to the schedule', describeError(error)),
    );
    return requireRecord(number);
  },
});

const listTestPages = route({
  method: 'GET',
  path,
  operationId: 'listTestPages',
  summary: 'List test pages, newest first',
  roles,
  query: z.object({
    ...pageQuery,
    cursor: z
      .string()
      .regex(/^\d{1,9}$/, 'is not from this list')
      .optional(),
  }),
  response: pageOf(testPageSchema.omit({ people: true })),
  async handle({ query: { limit, cursor } }) {
    const pages: TestPage[] = [];
    for await (const page of testPagesBefore(cursor ? Number(cursor) : undefined)) {
      if (pages.push(page) === Math.min(limit, MOST_LISTED)) break;
    }
    const records = await Promise.all(pages.map(async (page) => recordOf(page, await readFacts(page.number))));
    const last = pages.at(-1)?.number ?? 0;
    return {
      items: records.map(({ people: _people, ...summary }) => summary),
      nextCursor: last > 1 ? String(last) : undefined,
    };
  },
});

const getTestPage = route({
  method: 'GET',
  path: `${path}/{number}`,
  operationId: 'getTestPage',
  summary: 'Who was sent a test page, what became of it, and who answered',
  roles,
  params: z.object({ number: z.coerce.number().int().min(1) }),
  response: testPageSchema,
  handle: ({ params }) => requireRecord(params.number),
});

export const testPageRoutes = [createTestPage, listTestPages, getTestPage];
