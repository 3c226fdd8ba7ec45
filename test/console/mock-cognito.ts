import { createHash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { text } from 'node:stream/consumers';

const CLIENT_ID = 'console';

async function listen(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { server, url: `http://127.0.0.1:${server.address().port}` };
}

const part = (claims) => Buffer.from(JSON.stringify(claims)).toString('base64url');

/** Cognito's hosted endpoints on one port, and on another the console as CloudFront would serve it. */
export async function startMockCognito(stack) {
  const challenges = new Map();
  const refreshTokens = new Set();
  const seen: string[] = [];
  let signedInAt = Math.floor(Date.now() / 1000);

  async function tokens(form) {
    const granted =
      form.get('grant_type') === 'refresh_token'
        ? refreshTokens.has(form.get('refresh_token'))
        : challenges.get(form.get('code')) ===
          createHash('sha256').update(form.get('code_verifier')).digest('base64url');
    challenges.delete(form.get('code'));
    if (!granted || form.get('client_id') !== CLIENT_ID) return undefined;
    // As Cognito does, it gives a refresh token only with the code.
    const refresh_token = form.has('code') ? randomUUID() : undefined;
    if (refresh_token) refreshTokens.add(refresh_token);
    return {
      access_token: await stack.token({ username: 'ana', roles: ['dispatcher'], expiresInSeconds: 3600 }),
      id_token: `${part({ alg: 'none' })}.${part({ sub: 'ana', aud: CLIENT_ID, auth_time: signedInAt })}.`,
      ...{ refresh_token, token_type: 'Bearer', expires_in: 3600 },
    };
  }

  const cognito = await listen(async (incoming, response) => {
    const { pathname, searchParams: query } = new URL(incoming.url, cognito.url);
    const form = new URLSearchParams(await text(incoming));
    const json = (status, body) =>
      response
        .writeHead(status, { 'content-type': 'application/json', 'access-control-allow-origin': '*' })
        .end(JSON.stringify(body));
    const expected = {
      client_id: CLIENT_ID,
      redirect_uri: `${site.url}/`,
      response_type: 'code',
      scope: 'openid',
      code_challenge_method: 'S256',
    };
    seen.push(form.get('grant_type') ?? pathname);
    if (
      pathname === '/oauth2/authorize' &&
      Object.entries(expected).every(([name, value]) => query.get(name) === value)
    ) {
      const code = randomUUID();
      challenges.set(code, query.get('code_challenge'));
      response.writeHead(302, { location: `${site.url}/?code=${code}&state=${query.get('state')}` }).end();
    } else if (pathname === '/oauth2/token') {
      const issued = await tokens(form);
      json(issued ? 200 : 400, issued ?? { error: 'invalid_grant' });
    } else if (pathname === '/oauth2/revoke') {
      refreshTokens.delete(form.get('token'));
      json(200, {});
    } else if (
      pathname === '/logout' &&
      query.get('client_id') === CLIENT_ID &&
      query.get('logout_uri') === `${site.url}/`
    ) {
      response.writeHead(302, { location: `${site.url}/` }).end();
    } else json(400, { error: 'invalid_request' });
  });

  const site = await listen((incoming, response) => {
    if (incoming.url === '/config.json') {
      response.end(
        JSON.stringify({ auth: 'cognito', authority: `${cognito.url}/pool`, clientId: CLIENT_ID, domain: cognito.url }),
      );
      return;
    }
    const headers = { ...incoming.headers, host: new URL(stack.url).host };
    const forwarded = request(stack.url + incoming.url, { method: incoming.method, headers }, (answer) => {
      const policy = answer.headers['content-security-policy']?.replace('connect-src', `connect-src ${cognito.url}`);
      answer.pipe(
        response.writeHead(answer.statusCode, {
          ...answer.headers,
          ...(policy && { 'content-security-policy': policy }),
        }),
      );
    });
    incoming.pipe(forwarded).on('error', () => response.destroy());
  });

  return {
    url: site.url,
    signInUrl: cognito.url,
    refreshTokens,
    seen,
    backdate(days: number) {
      signedInAt = Math.floor(Date.now() / 1000) - days * 86_400;
    },
    stop() {
      for (const { server } of [cognito, site]) server.close().closeAllConnections();
    },
  };
}
