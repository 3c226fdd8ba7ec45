import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { outletWarnings, readOutletSettings } from '../../cli/serve/outlet-settings.ts';
import { smtpOutlet } from '../../infra/embedded/outlets/smtp.ts';
import { textGatewayOutlet } from '../../infra/embedded/outlets/text-gateway.ts';
import { mailServer, PASSWORD, TOKEN, textGateway } from './servers.ts';

const settings = (flags, env = {}) => readOutletSettings({ deliver: 'outbox', ...flags }, env);
const failureOf = (sending) =>
  sending.then(
    () => 'sent',
    ({ code, message }) => `${code}: ${message}`,
  );

describe('the settings of a mail server and a text gateway', () => {
  it('take secrets from the environment, or from a URL', () => {
    const env = { CADDOWN_SMTP_USER: 'cad@example.org', CADDOWN_SMTP_PASSWORD: 'p@ss' };
    const smtp = {
      host: 'mail.example.org',
      port: 587,
      secure: false,
      from: 'cad@example.org',
      auth: { user: 'cad@example.org', pass: 'p@ss' },
    };
    expect(settings({ smtp: 'smtp://mail.example.org' }, env).smtp).toEqual(smtp);
    expect(settings({ smtp: 'smtps://cad%40example.org:p%40ss@mail.example.org' }).smtp).toEqual({
      ...smtp,
      port: 465,
      secure: true,
    });
    expect(settings({ smsGateway: 'https://id:key@sms.example.org/send' }).textGateway).toMatchObject({
      url: 'https://sms.example.org/send',
      headers: { authorization: `Basic ${btoa('id:key')}` },
    });
  });

  it.each([
    [{ smtp: 'mail.example.org:SECRET' }, {}, '--smtp must be like'],
    [{ smtp: 'smtp://u:SECRET%@mail.example.org' }, {}, '--smtp must be like'],
    [{ smtp: 'smtp://mail.example.org' }, {}, 'needs --mail-from'],
    [{ smtp: 'smtp://mail.example.org', mailFrom: 'a@example.org' }, { CADDOWN_SMTP_PASSWORD: 'SECRET' }, 'both'],
    [{ mailFrom: 'a@example.org' }, {}, 'needs --smtp'],
    [{ smsGateway: 'ftp://u:SECRET@sms.example.org' }, {}, '--sms-gateway must be'],
    [{ smsGateway: 'https://sms.example.org', smsTemplate: 'key=SECRET&to={to}' }, {}, 'must hold {body}'],
    [
      { smsGateway: 'https://sms.example.org', smsTemplate: '{"k":"SECRET","to":{to},"m":{body}}' },
      {},
      'not valid JSON',
    ],
    [{ smsGateway: 'https://sms.example.org' }, { CADDOWN_SMS_HEADER: 'SECRET' }, 'X-Api-Key'],
    [{ smsGateway: 'https://sms.example.org' }, { CADDOWN_SMS_TOKEN: 'SECRET\nx' }, 'one line'],
    [{ smsGateway: 'https://sms.example.org' }, { CADDOWN_SMS_REPLY_SECRET: 'SECRET!' }, 'at least 16'],
    [{ voiceNumber: '+18005550100' }, {}, 'needs --deliver aws'],
  ])('refuse %j with %j, and quote no secret', (flags, env, cause) => {
    expect(() => settings(flags, env)).toThrow(cause);
    expect(() => settings(flags, env)).not.toThrow(/(?<!_)SECRET/);
  });

  it('warn of a password on the command line, plain HTTP, and replies that go nowhere', () => {
    const smsGateway = 'http://id:key@sms.example.org/send';
    expect(outletWarnings(settings({ smsGateway }), ['serve', smsGateway])).toHaveLength(3);
    expect(outletWarnings(settings({}), ['serve'])).toEqual([]);
  });
});

describe('a mail server', () => {
  let server;
  beforeAll(async () => {
    server = await mailServer();
  });
  afterAll(() => server.stop());
  const send = (to: string, pass = PASSWORD, port = server.port) => {
    const outlet = smtpOutlet({
      host: '127.0.0.1',
      port,
      secure: false,
      auth: { user: 'cad', pass },
      from: 'Dispatch <cad@example.org>',
    });
    return failureOf(outlet.send({ to, subject: 'CAD DOWN', body: 'Since 03:00.\n.\nOpen the link.' }));
  };

  it('is given the whole message', async () => {
    expect(await send('ana@example.org')).toBe('sent');
    expect(server.mails).toMatchObject([{ from: 'cad@example.org', to: 'ana@example.org' }]);
    expect(server.mails[0].raw).toMatch(/^Subject: CAD DOWN\r\n[\s\S]*Since 03:00\.\r\n\.\r\nOpen the link\./m);
  });

  it.each([
    ['STARTTLS', false],
    ['TLS from the start', true],
  ])('is reached by %s', async (_name, secure) => {
    const strict = await mailServer({ secure, disabledCommands: [], allowInsecureAuth: false });
    const auth = { user: 'cad', pass: PASSWORD };
    const outlet = smtpOutlet({ host: '127.0.0.1', port: strict.port, secure, auth, from: 'cad@example.org' });
    await outlet.send({ to: 'ana@example.org', subject: 'TEST', body: 'Only a test.' }).finally(strict.stop);
    expect(strict.mails).toMatchObject([{ to: 'ana@example.org', secure: true }]);
  });

  it('has its refusals told apart, in words that are not its own', async () => {
    server.refuses.set('gone@example.org', 550).set('later@example.org', 451);
    const closed = await mailServer();
    await closed.stop();
    const tries = [
      send('gone@example.org'),
      send('later@example.org'),
      send('ana@example.org', 'wrong'),
      send('ana@example.org', PASSWORD, closed.port),
    ];
    expect(await Promise.all(tries)).toEqual([
      'OutletRefused: The mail server refused this address (SMTP 550).',
      'OutletUnavailable: The mail server is not taking mail (SMTP 451).',
      'OutletUnavailable: The mail server did not accept the user name and password.',
      'OutletUnavailable: The mail server could not be reached (ECONNREFUSED).',
    ]);
  });
});

describe('a text gateway', () => {
  let gateway;
  beforeAll(async () => {
    gateway = await textGateway();
  });
  afterAll(() => gateway.stop());
  const text = { to: '+17575550101', body: 'Say "no" & {to} $&\n100%' };
  const send = (flags = {}) =>
    failureOf(
      textGatewayOutlet(settings({ smsGateway: gateway.url, ...flags }, { CADDOWN_SMS_TOKEN: TOKEN }).textGateway).send(
        text,
      ),
    );

  it('is given the words as written, in JSON, a form or a query', async () => {
    await send();
    await send({ smsTemplate: 'to={to}&body={body}' });
    await send({ smsGateway: `${gateway.url}?to={to}&body={body}` });
    const [json, form, query] = gateway.requests;
    const decoded = (encoded) => Object.fromEntries(new URLSearchParams(encoded));
    expect([JSON.parse(json.body), decoded(form.body), decoded(query.url.split('?')[1])]).toEqual([text, text, text]);
    expect([json.headers.authorization, form.headers['content-type'], query.method]).toEqual([
      `Bearer ${TOKEN}`,
      'application/x-www-form-urlencoded',
      'GET',
    ]);
  });

  it.each([
    [400, {}, 'OutletRefused: The text gateway refused the number or the message (HTTP 400).'],
    [401, {}, 'OutletUnavailable: The text gateway did not accept the credentials (HTTP 401).'],
    [302, {}, 'OutletUnavailable: The text gateway is not taking texts (HTTP 302).'],
    [503, {}, 'OutletUnavailable: The text gateway is not taking texts (HTTP 503).'],
    [
      200,
      { smsSuccess: 'accepted' },
      "OutletUnavailable: The text gateway's answer did not say that it took the text (HTTP 200).",
    ],
    [200, { smsSuccess: 'queued' }, 'sent'],
  ])('that answers %i, with %j', async (status, flags, outcome) => {
    gateway.answer = () => status;
    expect(await send(flags)).toBe(outcome);
  });
});
