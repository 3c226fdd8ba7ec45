import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { get } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, describe, expect, it, vi } from 'vitest';
import { readRunningStack } from '../../cli/running-stack.ts';
import { ApiClient } from '../../client/api-client.ts';
import { ROLES } from '../../functions/domain/access/roles.ts';
import { close, listen, readBody, send } from '../../infra/embedded/http.ts';
import { queryProtocol } from '../../infra/embedded/sns/protocol.ts';
import { packagePath } from '../../infra/paths.ts';
import { spawnServe } from '../support/serve.ts';

const folder = mkdtempSync(join(tmpdir(), 'caddown-serve-'));
const HARBORTON = packagePath('examples', 'harborton.json');
const PATIENCE = { timeout: 60_000, interval: 100 };
const started = [];
afterEach(() => Promise.all(started.splice(0).map((each) => each.stop('SIGKILL'))));
afterAll(() => rmSync(folder, { recursive: true }));

function serve(data, flags = ['--json'], env = {}) {
  started.push(spawnServe(['--data', join(folder, data), ...flags], env));
  return started.at(-1);
}

async function failure(...given) {
  const { exited, output } = serve(...given);
  expect(await exited).toBe(1);
  expect(output.stdout).toBe('');
  expect(output.stderr).not.toMatch(/^\s+at /m);
  return output.stderr;
}

const agencyName = async ({ url, tokens }) => (await new ApiClient(url, tokens.admin).get('/me')).agency.name;

describe('caddown serve', () => {
  it('prints one line, listens on loopback only, holds its directory, and stops cleanly', async () => {
    const first = serve('plain');
    const ready = await first.ready();
    expect(Object.keys(ready)).toEqual(['url', 'signIn', 'tokens']);
    expect(ready.signIn).toEqual(
      Object.fromEntries(ROLES.map((role) => [role, `${ready.url}/#token=${ready.tokens[role]}`])),
    );
    expect(ready.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    // On Linux a server on every address would answer here too.
    const elsewhere = ready.url.replace('127.0.0.1', '127.0.0.2');
    await expect(fetch(elsewhere, { signal: AbortSignal.timeout(3000) })).rejects.toThrow();
    expect(readRunningStack(join(folder, 'plain'))).toMatchObject({ url: ready.url });
    for (const file of ['sign-in.key', 'sign-in-links.txt', 'serve.json'])
      expect(statSync(join(folder, 'plain', file)).mode & 0o777).toBe(0o600);

    const [, crewToken] = /crew of M2\n.*#token=(.+)/.exec(
      readFileSync(join(folder, 'plain', 'sign-in-links.txt'), 'utf8'),
    );
    expect(await new ApiClient(ready.url, crewToken).get('/me')).toMatchObject({ roles: ['crew'], unitIds: ['M2'] });

    expect(await failure('plain')).toMatch(new RegExp(`Another caddown is using .*plain .*${ready.url}`));
    expect(await failure('other', ['--port', new URL(ready.url).port])).toContain('the port is in use');
    expect(readRunningStack(join(folder, 'plain'))).toBeDefined();

    const stranger = await serve('other').ready();
    expect((await new ApiClient(ready.url, stranger.tokens.admin).fetch('GET', '/me')).status).toBe(401);

    expect(await first.stop('SIGINT')).toBe(0);
    expect(first.output).toEqual({ stdout: `${JSON.stringify(ready)}\n`, stderr: '' });
    expect(readRunningStack(join(folder, 'plain'))).toBeUndefined();
  });

  it("keeps cards and sign-in links over a restart, and an admin's edits unless told otherwise", async () => {
    const harborton = JSON.parse(readFileSync(HARBORTON, 'utf8'));
    const first = serve('kept');
    const { url, tokens } = await first.ready();
    const before = new ApiClient(url, tokens.supervisor);
    const { downtime } = await before.post('/downtimes', { kind: 'unplanned' });
    await before.send(downtime.id, { type: 'OpenCard', fields: { location: '12 Elm St' } });
    await first.stop();

    const second = serve('kept', ['--json', '--agency', HARBORTON]);
    const again = await second.ready();
    const cards = await new ApiClient(again.url, tokens.supervisor).list(`/downtimes/${downtime.id}/cards`);
    expect(cards).toMatchObject([{ fields: { location: '12 Elm St' } }]);
    expect(await agencyName(again)).toBe(harborton.name);
    await new ApiClient(again.url, tokens.admin).put('/agency', { agency: { ...harborton, name: 'Edited' } });
    await second.stop();

    const third = serve('kept', ['--json', '--agency', HARBORTON]);
    expect(await agencyName(await third.ready())).toBe('Edited');
    await third.stop();
    expect(third.output.stderr).toMatch(/harborton\.json was NOT loaded.*--replace-agency/);

    const fourth = serve('kept', ['--json', '--agency', HARBORTON, '--replace-agency']);
    expect(await agencyName(await fourth.ready())).toBe(harborton.name);
    await fourth.stop();
    expect(await agencyName(await serve('kept').ready())).toBe(harborton.name);
  });

  it('says that pages are not sent, and ends with a sign-in link at the public address', async () => {
    const { output } = serve('human', ['--public-url', 'https://standby.example.org/']);
    await vi.waitFor(
      () => expect(output.stdout).toMatch(/supervisor\nhttps:\/\/standby\.example\.org\/#token=\S+\n$/),
      PATIENCE,
    );
    expect(output.stdout).toContain('NOT sent');
  });

  it('serves HTTPS with a certificate', async () => {
    const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
    const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1'.split(' ');
    execFileSync('openssl', [...request, '-out', cert, '-keyout', key], { stdio: 'ignore' });
    const { url } = await serve('tls', ['--json', '--cert', cert, '--key', key]).ready();
    const response = await new Promise((resolve, reject) =>
      get(url, { ca: readFileSync(cert) }, resolve).on('error', reject),
    );
    expect(response.resume().statusCode).toBe(200);
    const local = readRunningStack(join(folder, 'tls'));
    expect(local.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    expect(await agencyName(local)).toBe('Seabright Beach EMS');
    expect(await failure('tls', ['--cert', key, '--key', cert])).toContain('key.pem is not a PEM certificate');
  });

  it.each([
    [['--port', 'http'], 'Give a number from 0 to 65535'],
    [['--host', ''], 'It cannot be empty'],
    [['--deliver', 'pigeon'], 'Allowed choices are outbox, aws'],
    [['--public-url', 'standby.example.org'], 'Give an address with no path'],
    [['--cert', 'cert.pem'], 'HTTPS needs both --cert and --key'],
    [['--agency', 'missing.json'], 'Cannot read missing.json: there is no such file'],
    [['--replace-agency'], '--replace-agency needs --agency'],
    [['--deliver', 'aws'], '--deliver aws needs a Region'],
  ])('refuses %j', async (flags, cause) => {
    expect(await failure('refused', flags)).toContain(cause);
  });

  it('refuses a data directory that is a file', async () => {
    writeFileSync(join(folder, 'file'), '');
    expect(await failure('file')).toContain('a file is in the way');
  });
});

describe('caddown serve --deliver aws', () => {
  it('refuses to start without credentials', async () => {
    expect(await failure('aws', ['--deliver', 'aws'], { AWS_REGION: 'eu-west-1' })).toContain('needs AWS credentials');
  });

  it("signs pages with the user's credentials, and sends them to the account's own topics", async () => {
    const ACCOUNT = 'arn:aws:sns:eu-west-1:111122223333:';
    const received = [];
    const mock = createServer(async (request, response) => {
      const { operation, input } = queryProtocol.decode('', String(await readBody(request, 1e6)));
      received.push({ operation, ...input, signed: request.headers.authorization });
      const outputs = {
        CreateTopic: { TopicArn: ACCOUNT + input.Name },
        Publish: { MessageId: `m${received.length}` },
      };
      send(response, queryProtocol.encode(operation, outputs[operation] ?? {}));
    });
    const { url, tokens } = await serve('aws', ['--json', '--deliver', 'aws'], {
      AWS_ENDPOINT_URL: `http://127.0.0.1:${await listen(mock, 0, '127.0.0.1')}`,
      AWS_REGION: 'eu-west-1',
      AWS_ACCESS_KEY_ID: 'MOCKKEY',
      AWS_SECRET_ACCESS_KEY: 'mock',
    }).ready();
    await new ApiClient(url, tokens.supervisor).post('/downtimes', { kind: 'unplanned' });

    const signed = expect.stringMatching(/Credential=MOCKKEY\/\d+\/eu-west-1\/sns\//);
    const TopicArn = expect.stringContaining(`${ACCOUNT}Caddown-standby-`);
    const headers = { authorization: `Bearer ${tokens.admin}` };
    await vi.waitFor(async () => {
      const published = received.filter(({ operation }) => operation === 'Publish');
      expect(published).toContainEqual(expect.objectContaining({ signed, PhoneNumber: expect.stringMatching(/^\+1/) }));
      expect(published).toContainEqual(expect.objectContaining({ signed, TopicArn }));
      expect(received).toContainEqual(expect.objectContaining({ operation: 'Subscribe', TopicArn }));
      const { messages } = await (await fetch(`${url}/embedded/outbox`, { headers })).json();
      expect(messages[0]).toMatchObject({ kind: 'down', sent: true });
    }, PATIENCE);
    expect((await fetch(`${url}/embedded/outbox/replies`, { method: 'POST', headers })).status).toBe(409);
    await close(mock);
  });
});
