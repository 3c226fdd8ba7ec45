import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { writeRunningStack } from '../../cli/running-stack.ts';
import { distPath } from '../../infra/paths.ts';
import { BEN, CY, everyone, scenario } from './scenario.ts';

const s = scenario({ sns: { spendLimitUsd: 50 } });
const data = mkdtempSync(join(tmpdir(), 'caddown-cli-'));
beforeAll(() => writeRunningStack(data, { url: s.stack.url, pid: process.pid, tokens: s.stack.tokens }));
afterAll(() => rmSync(data, { recursive: true }));

const run = (args: string[], env = {}) =>
  new Promise<{ code: unknown; out: string; err: string }>((resolve) => {
    execFile(process.execPath, [distPath('cli.js'), ...args], { env }, (error, out, err) =>
      resolve({ code: error?.code ?? 0, out, err }),
    );
  });
const caddown = (...args: string[]) => run([...args, '--data', data]);

describe('against a local serve', () => {
  it('check exits with 2 until a test is answered, and then only when something would stop a page', async () => {
    const untested = { code: 2, out: expect.stringContaining('Not ready: no test page has been answered.') };
    expect(await caddown('check')).toMatchObject(untested);
    await s.stack.api.admin.post('/test-pages', { personIds: ['cy'] });
    await s.stack.outbox.reply(CY.phone, 'yes');
    s.expectMessages(`test ${CY.phone}`, `reply ${CY.phone}`);
    expect(await caddown('check')).toMatchObject({
      code: 0,
      out: expect.stringMatching(/Ready, with \d things to see to./),
    });
    expect((await caddown('check', '--strict')).code).toBe(2);
    s.stack.outbox.setOptedOut(CY.phone, true);
    const { code, out } = await caddown('check', '--json');
    expect([code, JSON.parse(out).ready]).toEqual([2, false]);
    expect((await caddown('check')).out).toMatch(
      /FAIL +Opt-outs: 1 number has.*\n +- Cy Marsh, \+17575550103\n +To do: /,
    );
    s.stack.outbox.setOptedOut(CY.phone, false);
  });

  it('declares once, shows who was reached, and restores', async () => {
    expect((await caddown('status')).out).toBe('No downtime is under way.\n');
    expect(await caddown('restore')).toMatchObject({ code: 1, err: 'caddown: No downtime has been declared yet.\n' });

    const declared = await caddown('declare', '--reason', 'Disk \u001b[2Jfull', '--at', '0850');
    expect(declared.out).toMatch(/^Downtime 1 \(20260302-\w+\): CAD is down since 2026-03-02 08:50.\n/);
    expect(JSON.parse((await caddown('declare', '--json')).out)).toMatchObject({
      joined: true,
      downtime: { number: 1 },
    });
    await s.stack.idle();
    await s.stack.outbox.reply(BEN.phone, 'ok');
    await s.stack.idle();
    s.expectMessages(`down ${BEN.phone}`, `down ${BEN.email}`, `reply ${BEN.phone}`);
    const { out } = await caddown('status');
    expect(out).toContain('by supervisor: Disk  [2Jfull\nDown for 10 min.');
    expect(out).toContain('Branches of the tree reached: 1 of 1\n  Ben Okoro  acknowledged at 09:00');

    expect((await caddown('restore')).out).toContain('CAD is back after 10 min down.');
    expect((await caddown('restore', '--downtime', '1')).out).toContain('Nothing has changed.');
    expect(JSON.parse((await caddown('status', '--json')).out).downtime.phase).toBe('hybrid');
    await s.stack.idle();
    s.expectMessages(...everyone('restored'));
  });

  it('gives notice of a planned downtime, on the agency’s clock', async () => {
    const { out } = await caddown('declare', '--start', '2026-03-10 23:00', '--end', '0100', '--json');
    expect(JSON.parse(out).downtime).toMatchObject({
      phase: 'planned',
      plannedStart: '2026-03-11T03:00:00.000Z',
      plannedEnd: '2026-03-11T05:00:00.000Z',
    });
    await s.stack.idle();
    s.expectMessages(...everyone('planned'));
  });

  it('names the cause of a failure, with no stack trace', async () => {
    const failures = await Promise.all([
      run(['status', '--data', join(data, 'none')]),
      run(['status', '--url', s.stack.url, '--token', 'wrong']),
      run(['declare'], { CADDOWN_URL: `${s.stack.url}/dispatch`, CADDOWN_TOKEN: s.stack.tokens.dispatcher }),
      run(['status', '--url', s.stack.url, '--data', join(data, 'none')]),
      caddown('status', '--downtime', '9'),
      caddown('declare', '--at', 'teatime'),
    ]);
    expect(failures.map(({ code, out, err }) => [code, out, err.trim().split('\n').length])).toEqual(
      Array(6).fill([1, '', 1]),
    );
    expect(failures.map(({ err }) => err)).toEqual(
      [
        'No "caddown serve" is running',
        'token',
        'needs one of these roles',
        'has no passwords',
        'no downtime 9',
        '"teatime" is not a time',
      ].map((cause) => expect.stringContaining(cause)),
    );
  });
});

describe('against a stack with Cognito', () => {
  let url: string;
  let authority: string;

  function cognito(target, { ClientId, AuthFlow, AuthParameters, ChallengeResponses, Session }) {
    const signedIn = [200, { AuthenticationResult: { AccessToken: s.stack.tokens.supervisor } }];
    const refused = [400, { __type: 'NotAuthorizedException', message: 'Incorrect username or password.' }];
    if (ClientId !== 'console') return refused;
    if (target === 'AWSCognitoIdentityProviderService.RespondToAuthChallenge')
      return Session === 'one' && ChallengeResponses.SOFTWARE_TOKEN_MFA_CODE === '123456' ? signedIn : refused;
    if (AuthFlow !== 'USER_PASSWORD_AUTH' || AuthParameters.PASSWORD !== 'correct horse') return refused;
    const ChallengeName = { mfa: 'SOFTWARE_TOKEN_MFA', fresh: 'NEW_PASSWORD_REQUIRED' }[AuthParameters.USERNAME];
    return ChallengeName ? [200, { ChallengeName, Session: 'one' }] : signedIn;
  }

  /** Stands in for both CloudFront and Cognito. */
  const mock = createServer(async (request, response) => {
    const answer = ([status, body]) => response.writeHead(status).end(JSON.stringify(body));
    if (request.url === '/config.json') return answer([200, { auth: 'cognito', authority, clientId: 'console' }]);
    if (request.url === '/') return answer(cognito(request.headers['x-amz-target'], await json(request)));
    const api = await fetch(s.stack.url + request.url, { headers: { authorization: request.headers.authorization } });
    return answer([api.status, await api.json()]);
  });
  beforeAll(async () => {
    await once(mock.listen(0, '127.0.0.1'), 'listening');
    url = `http://127.0.0.1:${mock.address().port}`;
    authority = `${url}/us-east-1_pool`;
  });
  afterAll(() => mock.close());

  const checkAs = (user: string, env = {}) =>
    run(['check', '--url', url, '--user', user, '--data', data], { CADDOWN_PASSWORD: 'correct horse', ...env });

  it('signs in with a password, and a one-time code where one is asked for', async () => {
    expect(await checkAs('ana')).toMatchObject({ code: 0, out: expect.not.stringContaining('outbox') });
    expect((await checkAs('mfa', { CADDOWN_CODE: '123 456' })).code).toBe(0);
  });

  it.each([
    ['ana', { CADDOWN_PASSWORD: 'wrong' }, 'Could not sign in: Incorrect username or password.'],
    ['ana', { CADDOWN_PASSWORD: '' }, 'There is no terminal to ask at.'],
    ['fresh', {}, 'Sign in once at'],
  ])('says why %s could not sign in', async (user, env, cause) => {
    expect(await checkAs(user, env)).toMatchObject({ code: 1, err: expect.stringContaining(cause) });
  });
});
