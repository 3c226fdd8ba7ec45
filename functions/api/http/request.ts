import type { APIGatewayProxyEventV2, APIGatewayProxyEventV2WithJWTAuthorizer } from 'aws-lambda';
import { ROLES, type User } from '../../domain/access/roles.ts';
import { Refusal } from '../../domain/problem.ts';

export type HttpEvent = APIGatewayProxyEventV2 & {
  requestContext: Partial<Pick<APIGatewayProxyEventV2WithJWTAuthorizer['requestContext'], 'authorizer'>>;
};

const MAX_BODY_BYTES = 1_000_000;
const MAX_DEPTH = 20;

/** The user whose token the gateway verified. It hands the groups over as one string, like `[admin supervisor]`. */
export function userOf(event: HttpEvent): User {
  const claims = event.requestContext.authorizer?.jwt?.claims;
  if (claims?.token_use !== 'access' || typeof claims.username !== 'string') {
    throw new Refusal(401, 'not-signed-in', 'Sign in, and send the access token as a bearer token.');
  }
  const listed = claims['cognito:groups'] ?? '';
  const groups = Array.isArray(listed)
    ? listed
    : String(listed)
        .replace(/^\[|\]$/g, '')
        .split(' ');
  return { username: claims.username, roles: ROLES.filter((role) => groups.includes(role)) };
}

function isTooDeep(json: string): boolean {
  let depth = 0;
  let quoted = false;
  for (let index = 0; index < json.length && depth <= MAX_DEPTH; index += 1) {
    const character = json[index];
    if (character === '"') quoted = !quoted;
    else if (quoted) index += character === '\\' ? 1 : 0;
    else if (character === '{' || character === '[') depth += 1;
    else if (character === '}' || character === ']') depth -= 1;
  }
  return depth > MAX_DEPTH;
}

export function jsonBodyOf(event: HttpEvent, maxBytes = MAX_BODY_BYTES): unknown {
  const encoding = event.isBase64Encoded ? 'base64' : 'utf8';
  if (!event.body) return {};
  if (Buffer.byteLength(event.body, encoding) > maxBytes) {
    throw new Refusal(413, 'body-too-large', `The body may be at most ${maxBytes} bytes.`);
  }
  if (!/^application\/([\w.-]+\+)?json\b/i.test(event.headers['content-type'] ?? '')) {
    throw new Refusal(415, 'not-json', 'Send the body as JSON, with Content-Type: application/json.');
  }
  const json = (event.isBase64Encoded ? Buffer.from(event.body, 'base64').toString() : event.body).replace(
    /^\uFEFF/,
    '',
  );
  if (isTooDeep(json)) throw new Refusal(400, 'body-too-deep', `The body may be nested at most ${MAX_DEPTH} deep.`);
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new Refusal(400, 'bad-json', `The body is not valid JSON: ${(error as Error).message}`);
  }
}
