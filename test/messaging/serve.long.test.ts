import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { ApiClient } from '../../client/api-client.ts';
import { close, listen, readBody, send } from '../../infra/embedded/http.ts';
import { jsonProtocol } from '../../infra/embedded/services/service.ts';
import { queryProtocol } from '../../infra/embedded/sns/protocol.ts';
import { distPath } from '../../infra/paths.ts';
import { BEN, smallAgency } from '../readiness/scenario.ts';
import { spawnServe } from '../support/serve.ts';
import { mailServer, PASSWORD, TOKEN, textGateway } from './servers.ts';

const [mail, gateway] = await Promise.all([mailServer(), textGateway()]);
const folder = mkdtempSync(join(tmpdir(), 'caddown-outlets-'));
const [data, agency] = [join(folder, 'data'), join(folder, 'agency.json')];
writeFileSync(agency, JSON.stringify(smallAgency()));
afterAll(async () => {
  await Promise.all([mail.stop(), gateway.stop()]);
  rmSync(folder, { recursive: true });
});

const eventually = (check) => vi.waitFor(check, { timeout: 90_000, interval: 500 });

async function serve(flags = [], env = {}) {
  const served = spawnServe(['--json', '--data', data, '--agency', agency, ...flags], env);
  onTestFinished(() => served.stop());
  const { url, tokens } = await served.ready();
  const check = () =>
    spawnSync(process.execPath, [distPath('cli.js'), 'check', '--data', data], { encoding: 'utf8', env: {} });
  return { served, check, api: new ApiClient(url, tokens.supervisor) };
}

describe('caddown serve', () => {
  it('is not ready while pages only reach the outbox, though a test is answered from there', async () => {
    const { api, check } = await serve();
    await api.post('/test-pages', { personIds: ['ben'] });
    await api.post('/embedded/outbox/replies', { from: BEN.phone, body: 'yes' });
    expect((await api.get('/test-pages/1')).people[0]).toMatchObject({
      answer: { via: 'reply' },
      sms: { outboxOnly: true },
    });
    const { status, stdout } = check();
    expect(status).toBe(2);
    expect(stdout).toMatch(/FAIL .*only reach the outbox.*\n.*--smtp[\s\S]*Not ready: pages only reach the outbox\./);
  });

  it('pages by SMTP and a gateway, through timeouts, and stores and prints no secret', async () => {
    const { api, served, check } = await serve(
      ['--smtp', `smtp://127.0.0.1:${mail.port}`, '--mail-from', 'cad@example.org', '--sms-gateway', gateway.url],
      { CADDOWN_SMTP_USER: 'cad', CADDOWN_SMTP_PASSWORD: PASSWORD, CADDOWN_SMS_TOKEN: TOKEN },
    );
    expect(check().stdout).toContain('Not ready: no test page has been answered.');
    await api.post('/test-pages', { personIds: ['ben'] });
    await api.post(`/test-page-links/${/\/t\/(\w+)/.exec(gateway.taken[0])[1]}/answer`);
    expect(check().status).toBe(0);

    mail.silent = true;
    gateway.answer = () => 0;
    const { id } = (await api.post('/downtimes', { kind: 'unplanned' })).downtime;
    const channels = async () => (await api.get(`/downtimes/${id}/paging`)).callOuts[0].people[0].channels;
    await eventually(async () =>
      expect(await channels()).toEqual({
        sms: { state: 'delayed', reason: 'The text gateway gave no answer in 10 seconds.' },
        email: { state: 'delayed', reason: 'The mail server gave no answer in 10 seconds.' },
      }),
    );
    mail.silent = false;
    gateway.answer = () => 200;
    await eventually(async () =>
      expect(await channels()).toEqual({ sms: { state: 'sent' }, email: { state: 'sent' } }),
    );
    expect(
      [gateway.taken, mail.mails.map(({ text }) => text)].map(
        (all) => all.filter((each) => each.includes('CAD DOWN')).length,
      ),
    ).toEqual([1, 1]);

    const log = await api.get(`/downtimes/${id}/log`);
    await served.stop();
    const files = readdirSync(data, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    const seen =
      JSON.stringify([served.output, log]) +
      files.map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'latin1')).join();
    expect(seen).toContain('gave no answer');
    expect([PASSWORD, TOKEN].filter((secret) => seen.includes(secret))).toEqual([]);
  });

  it('calls through AWS from the number given, while email goes to the mail server', async () => {
    const received = [];
    const aws = createServer(async (request, response) => {
      const [target, body] = [request.headers['x-amz-target'], String(await readBody(request, 1e6))];
      const protocol = target ? jsonProtocol : queryProtocol;
      const { operation, input } = protocol.decode(String(target), body);
      received.push({ operation, ...input });
      send(
        response,
        protocol.encode(operation, /Publish|Voice/.test(operation) ? { MessageId: `m${received.length}` } : {}),
      );
    });
    onTestFinished(() => close(aws));
    const file = join(folder, 'sleeper.json');
    writeFileSync(file, JSON.stringify(smallAgency({ people: [{ ...BEN, callAtOnce: true }], tree: [] })));
    const { api } = await serve(
      [
        ...['--data', join(folder, 'aws'), '--agency', file, '--deliver', 'aws', '--voice-number', '+18005550100'],
        ...['--smtp', `smtp://cad:${PASSWORD}@127.0.0.1:${mail.port}`, '--mail-from', 'cad@example.org'],
      ],
      {
        AWS_ENDPOINT_URL: `http://127.0.0.1:${await listen(aws, 0, '127.0.0.1')}`,
        ...{ AWS_REGION: 'eu-west-1', AWS_ACCESS_KEY_ID: 'MOCKKEY', AWS_SECRET_ACCESS_KEY: 'mock' },
      },
    );
    await eventually(async () => expect((await api.get('/readiness')).people[0].email.state).toBe('confirmed'));
    await api.post('/test-pages', {});
    await eventually(async () =>
      expect((await api.get('/test-pages/1')).people[0]).toMatchObject({
        sms: { state: 'sent', outlet: 'AWS' },
        email: { state: 'sent', outlet: `the mail server at 127.0.0.1:${mail.port}` },
        voice: { state: 'sent', outlet: 'AWS' },
      }),
    );
    const calls = received.filter(({ operation }) => operation === 'SendVoiceMessage');
    expect(calls).toMatchObject([
      { DestinationPhoneNumber: BEN.phone, OriginationIdentity: '+18005550100', TimeToLive: 120 },
    ]);
    expect([calls[0].ConfigurationSetName, received.filter(({ TopicArn }) => TopicArn)]).toEqual([undefined, []]);
  });
});
