import type { IncomingMessage } from 'node:http';
import type { RoutePlan } from '../blueprint.ts';
import { type Answer, json, readBody } from '../http.ts';
import { type Functions, MAX_PAYLOAD_BYTES } from '../lambda/functions.ts';
import type { Clock } from '../time/clock.ts';
import { rateLimit } from '../time/rate.ts';
import { answerOf, eventOf } from './event.ts';
import type { Tokens } from './tokens.ts';

const INTEGRATION_TIMEOUT_MS = 30_000;

interface Route extends RoutePlan {
  pattern: RegExp;
  allows(): boolean;
}

/** The gateway's own answers are not problems: they have only a message. */
const refuse = (status: number, message: string): Answer => json(status, { message });

export function unauthorized(): Answer {
  const answer = refuse(401, 'Unauthorized');
  return { ...answer, headers: { ...answer.headers, 'www-authenticate': 'Bearer' } };
}

function patternOf(routeKey: string): RegExp {
  const escaped = routeKey.replace(/[.*+?^$()|[\]\\]/g, '\\$&');
  return new RegExp(`^${escaped.replace(/\{(\w+)\}/g, '(?<$1>[^/]+)')}$`);
}

function decoded(groups: Record<string, string> = {}): Record<string, string> | undefined {
  try {
    return Object.fromEntries(Object.entries(groups).map(([name, value]) => [name, decodeURIComponent(value)]));
  } catch {
    return undefined;
  }
}

/** The HTTP API: its routes, authorizer, throttles and limits. */
export function httpApi(
  plans: readonly RoutePlan[],
  { functions, tokens, clock, throttle }: { functions: Functions; tokens: Tokens; clock: Clock; throttle: boolean },
): (request: IncomingMessage, url: URL) => Promise<Answer> {
  // A brace sorts after every letter, so a fixed segment is tried before a parameter.
  const routes: Route[] = plans
    .toSorted((a, b) => (a.key < b.key ? -1 : 1))
    .map((plan) => ({
      ...plan,
      pattern: patternOf(plan.key),
      allows: throttle && plan.throttle ? rateLimit(clock, plan.throttle.rate, plan.throttle.burst) : () => true,
    }));

  function invoke(bundle: string, event: object): Promise<Answer> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, INTEGRATION_TIMEOUT_MS, refuse(503, 'Service Unavailable'));
      const failed = ({ name }: Error): Answer =>
        name === 'RequestTooLargeException'
          ? refuse(413, 'Request Entity Too Large')
          : refuse(500, 'Internal Server Error');
      void functions
        .invoke(bundle, event)
        .then(answerOf)
        .catch(failed)
        .then(resolve)
        .finally(() => clearTimeout(timer));
    });
  }

  return async (request, url) => {
    const line = `${request.method} ${url.pathname}`;
    const route = routes.find(({ pattern }) => pattern.test(line));
    if (!route) return refuse(404, 'Not Found');
    const pathParameters = decoded(route.pattern.exec(line)?.groups);
    if (!pathParameters) return refuse(400, 'Bad Request');
    const claims = route.authorized ? await tokens.claims(request.headers.authorization) : undefined;
    if (route.authorized && !claims) return unauthorized();
    if (!route.allows()) return refuse(429, 'Too Many Requests');
    const body = await readBody(request, MAX_PAYLOAD_BYTES);
    if (!body) return refuse(413, 'Request Entity Too Large');
    return invoke(
      route.bundle,
      eventOf(request, url, { routeKey: route.key, pathParameters, claims, body, now: clock.now() }),
    );
  };
}
