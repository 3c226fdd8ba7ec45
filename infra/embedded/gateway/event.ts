import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { APIGatewayProxyStructuredResultV2 } from 'aws-lambda';
import type { HttpEvent } from '../../../functions/api/http/request.ts';
import { type Answer, json } from '../http.ts';
import { ACCOUNT } from '../intrinsics.ts';

const TEXT_TYPES = /^(text\/|application\/(json|javascript|xml)\b)/i;

interface Matched {
  routeKey: string;
  pathParameters: Record<string, string>;
  claims?: Record<string, string>;
  body: Buffer;
  now: number;
}

/** Repeated names are joined by commas. */
function joined(pairs: Iterable<[string, string]>): Record<string, string> {
  const values = new Map<string, string>();
  for (const [name, value] of pairs) values.set(name, values.has(name) ? `${values.get(name)},${value}` : value);
  return Object.fromEntries(values);
}

const unlessEmpty = <Value extends object>(value: Value): Value | undefined =>
  Object.keys(value).length > 0 ? value : undefined;

/** The request in payload format 2.0, with its empty parts left out. */
export function eventOf(
  request: IncomingMessage,
  url: URL,
  { routeKey, pathParameters, claims, body, now }: Matched,
): HttpEvent {
  const { cookie, ...headers } = Object.fromEntries(
    Object.entries(request.headersDistinct).map(([name, values = []]) => [name, values.join(',')]),
  );
  const isBase64Encoded = body.length > 0 && !TEXT_TYPES.test(headers['content-type'] ?? '');
  const [, day, month, year, time] = new Date(now).toUTCString().split(' ');
  return {
    version: '2.0',
    routeKey,
    rawPath: url.pathname,
    rawQueryString: url.search.slice(1),
    cookies: cookie?.split(/;\s*/),
    headers,
    queryStringParameters: unlessEmpty(joined(url.searchParams)),
    pathParameters: unlessEmpty(pathParameters),
    body: body.length > 0 ? body.toString(isBase64Encoded ? 'base64' : 'utf8') : undefined,
    isBase64Encoded,
    requestContext: {
      accountId: ACCOUNT,
      apiId: 'embedded',
      domainName: headers.host ?? '',
      domainPrefix: 'embedded',
      http: {
        method: request.method ?? '',
        path: url.pathname,
        protocol: `HTTP/${request.httpVersion}`,
        sourceIp: request.socket.remoteAddress ?? '',
        userAgent: headers['user-agent'] ?? '',
      },
      requestId: randomUUID(),
      routeKey,
      stage: '$default',
      time: `${day}/${month}/${year}:${time} +0000`,
      timeEpoch: now,
      ...(claims && {
        authorizer: { principalId: '', integrationLatency: 0, jwt: { claims, scopes: claims.scope?.split(' ') ?? [] } },
      }),
    },
  };
}

export function answerOf(result: unknown): Answer {
  const {
    statusCode,
    headers = {},
    cookies,
    body = '',
    isBase64Encoded,
  } = (result ?? {}) as APIGatewayProxyStructuredResultV2;
  if (statusCode === undefined) return json(200, result);
  const named = Object.entries(headers).map(([name, value]) => [name.toLowerCase(), String(value)]);
  return {
    status: statusCode,
    headers: { ...Object.fromEntries(named), ...(cookies && { 'set-cookie': cookies }) },
    body: isBase64Encoded ? Buffer.from(body, 'base64') : body,
  };
}
