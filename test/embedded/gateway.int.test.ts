import { createServer } from 'node:http';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { httpApi } from '../../infra/embedded/gateway/api.ts';
import { Tokens } from '../../infra/embedded/gateway/tokens.ts';
import { close, listen, send } from '../../infra/embedded/http.ts';
import { securityHeaders } from '../../infra/security-headers.ts';
import { startTestStack, type TestStack } from '../support/stack.ts';

describe('the HTTP API, in front of a function that echoes its event', () => {
  const clock = { now: () => Date.parse('2026-03-14T07:00:00Z'), elapsed: () => 0 };
  const tokens = new Tokens(clock);
  const routes = [
    { key: 'POST /api/things/{id}', bundle: 'echo', authorized: true },
    { key: 'POST /api/things/open', bundle: 'echo', authorized: false },
    { key: 'POST /api/scarce', bundle: 'echo', authorized: false, throttle: { rate: 1, burst: 2 } },
  ];
  const functions = { invoke: async (_, event) => JSON.parse(JSON.stringify(event)) };
  const api = httpApi(routes, { functions, tokens, clock, throttle: true });
  const server = createServer(async (request, response) =>
    send(response, await api(request, new URL(request.url, 'http://x'))),
  );
  let post;
  beforeAll(async () => {
    const port = await listen(server, 0, '127.0.0.1');
    post = (path, init) => fetch(`http://127.0.0.1:${port}/api${path}`, { method: 'POST', ...init });
  });
  afterAll(() => close(server));

  it('sends payload 2.0, with every claim as a string', async () => {
    const token = await tokens.issue({ username: 'kim', roles: ['admin', 'supervisor'], expiresInSeconds: 60 });
    const headers = { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json', Cookie: 'a=1; b=2' };
    expect(await (await post('/things/M%204?x=1&x=2', { headers, body: '{}' })).json()).toMatchObject({
      version: '2.0',
      routeKey: 'POST /api/things/{id}',
      rawQueryString: 'x=1&x=2',
      queryStringParameters: { x: '1,2' },
      pathParameters: { id: 'M 4' },
      cookies: ['a=1', 'b=2'],
      headers: { 'content-type': 'application/json' },
      body: '{}',
      isBase64Encoded: false,
      requestContext: {
        http: { method: 'POST' },
        authorizer: {
          jwt: {
            claims: { username: 'kim', token_use: 'access', 'cognito:groups': '[admin supervisor]', exp: '1773471660' },
          },
        },
      },
    });
  });

  it('prefers a fixed segment, leaves out empty parts, and encodes what is not text', async () => {
    const event = await (await post('/things/open', { body: new Uint8Array([0, 255]) })).json();
    expect(event).toMatchObject({ routeKey: 'POST /api/things/open', body: 'AP8=', isBase64Encoded: true });
    for (const part of ['pathParameters', 'queryStringParameters', 'cookies']) expect(event).not.toHaveProperty(part);
  });

  it("answers 401 to no token, an expired one, an unsigned one and another stack's", async () => {
    const user = { username: 'kim', roles: ['admin'] };
    const [, claims] = (await tokens.issue(user)).split('.');
    const unsigned = `${Buffer.from('{"alg":"none"}').toString('base64url')}.${claims}.`;
    for (const token of [
      '',
      await tokens.issue({ ...user, expiresInSeconds: -1 }),
      unsigned,
      await new Tokens(clock).issue(user),
    ]) {
      const response = await post('/things/1', { headers: { authorization: `Bearer ${token}` } });
      expect([response.status, await response.json()]).toEqual([401, { message: 'Unauthorized' }]);
    }
  });

  it('answers 429 beyond the burst', async () => {
    const statuses = [];
    for (let tries = 0; tries < 3; tries += 1) statuses.push((await post('/scarce')).status);
    expect(statuses).toEqual([200, 200, 429]);
  });

  it('answers 404, 400 and 413 without calling the function', async () => {
    expect((await post('/nothing')).status).toBe(404);
    expect((await post('/things/%E0%A4')).status).toBe(400);
    expect((await post('/things/open', { body: 'x'.repeat(7_000_000) })).status).toBe(413);
  });
});

describe('the whole origin', () => {
  let stack: TestStack;
  beforeAll(async () => {
    stack = await startTestStack({ clock: { frozen: true } });
  });
  afterAll(() => stack.stop());

  const outbox = (role, path = '', body = undefined) =>
    fetch(`${stack.url}/embedded/outbox${path}`, {
      method: body ? 'POST' : 'GET',
      headers: { authorization: `Bearer ${stack.tokens[role]}`, 'content-type': 'application/json' },
      body: body && JSON.stringify(body),
    });

  it("serves the console at any page's path, packed, and with CloudFront's headers", async () => {
    const response = await fetch(`${stack.url}/downtimes/a.b/review`);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      ...securityHeaders,
      'content-encoding': 'gzip',
      'cache-control': 'no-cache',
    });
    const html = await response.text();
    const script = await fetch(stack.url + /\/assets\/[^"]+\.js/.exec(html)[0]);
    expect(script.headers.get('cache-control')).toContain('immutable');
    expect((await fetch(stack.url, { headers: { 'if-none-match': response.headers.get('etag') } })).status).toBe(304);
    expect(await (await fetch(`${stack.url}/config.json`)).json()).toEqual({ auth: 'link', deliver: 'outbox' });
  });

  it.each(['/assets/gone.js', '/api/v1/nothing', '/..%2ftemplate.json'])('has nothing at %s', async (path) => {
    expect((await fetch(stack.url + path)).status).toBe(404);
  });

  it("signs the crew in as the lineup's first unit", async () => {
    expect(await stack.api.crew.get('/me')).toMatchObject({ roles: ['crew'], unitIds: ['M1'] });
  });

  it('ends a sign-in when its time is up, though it passed before', async () => {
    const token = await stack.token({ username: 'kim', roles: ['admin'], expiresInSeconds: 30 });
    const status = async () =>
      (await fetch(`${stack.url}/api/v1/me`, { headers: { authorization: `Bearer ${token}` } })).status;
    expect(await status()).toBe(200);
    await stack.clock.advance(30);
    expect(await status()).toBe(401);
  });

  it('keeps the outbox from crews and strangers', async () => {
    expect([(await outbox('crew')).status, (await outbox('nobody')).status]).toEqual([403, 401]);
  });

  it('lists the outbox as not sent, and plays a failure and an opt-out', async () => {
    await stack.declare();
    await stack.idle();
    const { id, to } = stack.outbox.messages().findLast(({ channel }) => channel === 'sms');
    expect((await outbox('admin', '/deliveries', { messageId: id, failure: 'Phone is off' })).status).toBe(200);
    expect((await outbox('admin', '/replies', { from: to, body: 'STOP' })).status).toBe(200);
    const list = await (await outbox('dispatcher')).json();
    expect(list).toMatchObject({ notice: expect.stringContaining('None of these messages was sent'), optedOut: [to] });
    expect(list.messages).toContainEqual(expect.objectContaining({ id, sent: false, failure: 'Phone is off' }));
    expect(stack.calls.map((call) => call.function)).toEqual(expect.arrayContaining(['deliveries', 'replies']));
  });

  it('names the field of a bad play', async () => {
    const response = await outbox('admin', '/replies', { from: '555', body: 'ok' });
    expect(await response.json()).toMatchObject({ status: 422, errors: [{ field: 'from' }] });
  });
});
