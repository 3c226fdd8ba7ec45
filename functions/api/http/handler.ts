import { gzipSync } from 'node:zlib';
import middy from '@middy/core';
import type { APIGatewayProxyStructuredResultV2, Context } from 'aws-lambda';
import { requireRole, type User } from '../../domain/access/roles.ts';
import { type Problem, parseOrRefuse, Refusal } from '../../domain/problem.ts';
import { type HttpEvent, jsonBodyOf, userOf } from './request.ts';
import { Reply, type Route, routeKey } from './route.ts';

type HttpResult = APIGatewayProxyStructuredResultV2;
export type HttpHandler = (event: HttpEvent, context: Context) => Promise<HttpResult>;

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

async function problemOf(error: unknown, event: HttpEvent): Promise<Problem> {
  if (error instanceof Refusal) return error.problem;
  // A request that goes well logs nothing, so a cold start need not load the logger.
  const { describeError, logger } = await import('../../adapters/logger.ts');
  logger.error('Request failed', { route: event.routeKey, ...describeError(error) });
  // The SDK puts this on whatever it gave up on: throttling, timeouts and service errors.
  const fromAws = error instanceof Error && '$metadata' in error;
  return fromAws
    ? new Refusal(
        503,
        'unavailable',
        'A service did not answer. Send it again with the same id; it is applied only once.',
      ).problem
    : new Refusal(500, 'internal', `Something went wrong. The request id is ${event.requestContext.requestId}.`)
        .problem;
}

const answerProblems: middy.MiddlewareObj<HttpEvent, HttpResult> = {
  async onError(request) {
    const problem = await problemOf(request.error, request.event);
    const headers = {
      'content-type': 'application/problem+json',
      ...(problem.status === 503 && { 'retry-after': '1' }),
    };
    request.response = resultOf(new Reply(problem.status, JSON.stringify(problem), headers), request.event);
  },
};

async function serve(route: Route | undefined, event: HttpEvent): Promise<Reply> {
  if (!route) throw new Refusal(404, 'no-route', 'There is no such route.');
  const user = route.roles === 'public' ? NOBODY : userOf(event);
  if (route.roles !== 'public') requireRole(user, route.roles, 'This');
  const answer = await route.handle({
    user,
    params: route.params && parseOrRefuse(route.params, event.pathParameters ?? {}),
    query: route.query && parseOrRefuse(route.query, event.queryStringParameters ?? {}),
    body: route.body && parseOrRefuse(route.body, jsonBodyOf(event, route.maxBodyBytes)),
  });
  return answer instanceof Reply ? answer : new Reply(200, JSON.stringify(answer));
}

/** The Lambda handler for a group of routes. Those in `loadMore` are kept out of a cold start until one is called. */
export function httpHandler(routes: readonly Route[], loadMore?: () => Promise<readonly Route[]>): HttpHandler {
  const byKey = new Map(routes.map((route) => [routeKey(route), route]));
  const find = async (key: string): Promise<Route | undefined> =>
    byKey.get(key) ?? (await loadMore?.())?.find((route) => routeKey(route) === key);
  return middy<HttpEvent, HttpResult>({ timeoutEarlyInMillis: 0 })
    .use(answerProblems)
    .handler(async (event) => resultOf(await serve(await find(event.routeKey), event), event));
}
