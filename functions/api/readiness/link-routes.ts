import * as z from 'zod';
import { warmAgency } from '../../adapters/agency.ts';
import { now } from '../../adapters/aws.ts';
import { recordCall } from '../../adapters/heartbeat.ts';
import { type Link, requireLink } from '../../adapters/links.ts';
import { addFact, readAnsweredAt, readTestPage } from '../../adapters/test-pages.ts';
import { CHANNELS } from '../../domain/paging/events.ts';
import { notFound, Refusal } from '../../domain/problem.ts';
import { type TestPageLink, testPageLinkSchema } from '../../domain/readiness/test-page.ts';
import { API_PREFIX, type Route, route } from '../http/route.ts';

export const HEARTBEAT_CALLS = `${API_PREFIX}/heartbeats`;
const TEST_PAGE_LINK = `${API_PREFIX}/test-page-links/{token}`;

const params = z.object({ token: z.string().max(100) });

async function viewOf({ subjectId, personId }: Link): Promise<TestPageLink> {
  const number = Number(subjectId);
  const [agency, page, answeredAt] = await Promise.all([
    warmAgency(),
    readTestPage(number),
    readAnsweredAt(number, personId),
  ]);
  const person = page?.recipients.find(({ id }) => id === personId);
  if (!page || !person) throw notFound('token', 'There is no such test page.');
  return { agencyName: agency.name, zone: agency.zone, name: person.name, sentAt: page.at, answeredAt };
}

const openTestPageLink = route({
  method: 'GET',
  path: TEST_PAGE_LINK,
  operationId: 'openTestPageLink',
  summary: "What a test page's link shows. It changes nothing, since mail scanners open links.",
  roles: 'public',
  params,
  response: testPageLinkSchema,
  handle: async ({ params }) => viewOf(await requireLink(params.token, 'testPage')),
});

const answerTestPage = route({
  method: 'POST',
  path: `${TEST_PAGE_LINK}/answer`,
  operationId: 'answerTestPage',
  summary: 'Say that a test page arrived',
  roles: 'public',
  params,
  response: testPageLinkSchema,
  async handle({ params }) {
    const link = await requireLink(params.token, 'testPage');
    const channel = CHANNELS.find((each) => each === link.detail);
    await addFact(Number(link.subjectId), {
      type: 'answered',
      personId: link.personId,
      via: 'link',
      channel,
      at: now(),
    });
    return viewOf(link);
  },
});

const heartbeatCall = (method: 'GET' | 'POST', operationId: string, summary: string): Route =>
  route({
    method,
    path: `${HEARTBEAT_CALLS}/{token}`,
    operationId,
    summary,
    roles: 'public',
    params,
    response: z.object({ ok: z.literal(true) }),
    async handle({ params }) {
      if (await recordCall(params.token)) return { ok: true as const };
      throw new Refusal(404, 'no-link', 'This heartbeat URL is not valid. It may have been replaced or removed.');
    },
  });

export const readinessLinkRoutes: Route[] = [
  openTestPageLink,
  answerTestPage,
  heartbeatCall('POST', 'callHeartbeat', 'Say that CAD is working'),
  heartbeatCall('GET', 'callHeartbeatByGet', 'Say that CAD is working, from a caller that cannot POST'),
];
