import { gzipSync } from 'node:zlib';
import type middy from '@middy/core';
import type { APIGatewayProxyStructuredResultV2 as HttpResult } from 'aws-lambda';
import { chain, type Handler, logFailure } from '../../adapters/failures.ts';
import { requireRole, type User } from '../../domain/access/roles.ts';
import { parseOrRefuse, Refusal } from '../../domain/problem.ts';
import { type HttpEvent, jsonBodyOf, userOf } from './request.ts';
import { Reply, type Route, routeKey } from './route.ts';

/** The gateway's event, with what each step of the chain adds for the next. */
type Call = HttpEvent & { route: Route; user: User; input: Parameters<Route['handle']>[0] };
type Step = middy.MiddlewareFn<Call, HttpResult>;

const NOBODY: User = { username: '', roles: [] };
const COMPRESS_FROM_BYTES = 8000;

/** Neither the gateway nor an uncached CloudFront behavior compresses, and Lambda answers with 6 MB at most. */
function resultOf({ status, body, headers }: Reply, event: HttpEvent): HttpResult {
  const packs =
    typeof body === 'string' &&
    body.length >= COMPRESS_FROM_BYTES &&
    /\bgzip\b/.test(event.headers['accept-encoding'] ?? '');
  const payload = packs ? gzipSync(body, { level: 3 }) : body;
  return {
    statusCode: status,
    headers: {
      'cache-control': 'no-store',
      'x-content-type-options': 'nosniff',
      ...(packs && { 'content-encoding': 'gzip' }),
      ...headers,
    },
    body: typeof payload === 'string' ? payload : Buffer.from(payload).toString('base64'),
    isBase64Encoded: typeof payload !== 'string',
  };
}

function refuse({ problem }: Refusal, event: HttpEvent): HttpResult {
  const headers = { 'content-type': 'application/problem+json', ...(problem.status === 503 && { 'retry-after': '1' }) };
  return resultOf(new Reply(problem.status, JSON.stringify(problem), headers), event);
}

const checkRole: Step = ({ event }) => {
  const { roles } = event.route;
  event.user = roles === 'public' ? NOBODY : userOf(event);
  if (roles !== 'public') requireRole(event.user, roles, 'This');
};

const parseInput: Step = ({ event }) => {
  const { route, user } = event;
  event.input = {
    user,
    params: route.params && parseOrRefuse(route.params, event.pathParameters ?? {}),
    query: route.query && parseOrRefuse(route.query, event.queryStringParameters ?? {}),
    body: route.body && parseOrRefuse(route.body, jsonBodyOf(event, route.maxBodyBytes)),
  };
};

const answerRefusal: Step = ({ error, event }) => (error instanceof Refusal ? refuse(error, event) : undefined);

const answerFailure: Step = ({ error, event }) => {
  const again = 'A service did not answer. Send it again with the same id; it is applied only once.';
  const unknown = `Something went wrong. The request id is ${event.requestContext.requestId}.`;
  // The SDK puts this on whatever it gave up on: throttling, timeouts and service errors.
  const fromAws = error instanceof Error && '$metadata' in error;
  return refuse(fromAws ? new Refusal(503, 'unavailable', again) : new Refusal(500, 'internal', unknown), event);
};

/** The Lambda handler for a group of routes. Those in `loadMore` are kept out of a cold start until one is called. */
export function httpHandler(
  routes: readonly Route[],
  loadMore?: () => Promise<readonly Route[]>,
): Handler<Call, HttpResult> {
  const byKey = new Map(routes.map((route) => [routeKey(route), route]));
  const findRoute: Step = async ({ event }) => {
    const route = byKey.get(event.routeKey) ?? (await loadMore?.())?.find((each) => routeKey(each) === event.routeKey);
    if (!route) throw new Refusal(404, 'no-route', 'There is no such route.');
    event.route = route;
  };
  // Middy runs the error steps from the last to the first, until one answers. So a refusal is never logged.
  return chain<Call, HttpResult>()
    .before(findRoute)
    .before(checkRole)
    .before(parseInput)
    .onError(answerFailure)
    .onError(logFailure('Request', (event) => ({ route: event.routeKey })))
    .onError(answerRefusal)
    .handler(async (event) => {
      const answer = await event.route.handle(event.input);
      return resultOf(answer instanceof Reply ? answer : new Reply(200, JSON.stringify(answer)), event);
    });
}
