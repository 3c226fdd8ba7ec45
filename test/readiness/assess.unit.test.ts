import { describe, expect, it } from 'vitest';
import { validateAgency } from '../../functions/domain/agency/validate.ts';
import { isGsm, partsOf } from '../../functions/domain/paging/gsm.ts';
import { AWS, OUTBOX } from '../../functions/domain/paging/outlets.ts';
import { textsPerOutage } from '../../functions/domain/readiness/account-checks.ts';
import { assess } from '../../functions/domain/readiness/assess.ts';
import { provesOutlets } from '../../functions/domain/readiness/delivery-checks.ts';
import { silenceWords, testWords } from '../../functions/domain/readiness/messages.ts';
import { verdictOf } from '../../functions/domain/readiness/report.ts';
import { dueTestDate } from '../../functions/domain/readiness/schedule.ts';
import { recordOf } from '../../functions/domain/readiness/test-page.ts';

const NOW = '2026-03-20T14:00:00.000Z';
const ANA = { id: 'ana', name: 'Ana', phone: '+17575550101', groups: ['supervisor'] };
const BEN = { id: 'ben', name: 'Ben', phone: '+17575550102' };
const CHIEF = { id: 'chief', title: 'Chief', tiers: [['ana'], ['ben']] };

const ON_AWS = { sms: AWS, email: AWS, voice: undefined };

const agencyWith = (changes = {}) =>
  validateAgency({ name: 'Testville EMS', zone: 'America/New_York', people: [ANA, BEN], tree: [CHIEF], ...changes });

const answered = (at: string) =>
  recordOf(
    { number: 1, at, recipients: [ANA, BEN], endedAt: at },
    [ANA, BEN].map(({ id }) => ({ type: 'answered', personId: id, via: 'link', at })),
  );

const report = (changes = {}) =>
  assess({
    now: NOW,
    agency: agencyWith(),
    outlets: ON_AWS,
    alarmSubscription: { value: 'confirmed' },
    answeredTestAt: '2026-03-01T14:00:00.000Z',
    optOuts: { value: new Set() },
    subscriptions: { value: new Map() },
    sandbox: { value: { inSandbox: false, verified: [] } },
    smsSettings: { value: { spendLimitUsd: 50, logsDeliveries: true } },
    textResults: new Map(),
    lastDrillAt: '2026-01-10T14:00:00.000Z',
    lastTestPage: answered('2026-03-01T14:00:00.000Z'),
    heartbeat: { state: 'off', silenceSeconds: 300 },
    ...changes,
  });

const findings = (changes) =>
  Object.fromEntries(report(changes).checks.flatMap(({ id, status }) => (status === 'pass' ? [] : [[id, status]])));

const failed = (reason: string, at = NOW) => new Map([[BEN.phone, { at, delivered: false, reason }]]);
const limit = (spendLimitUsd) => ({ smsSettings: { value: { spendLimitUsd, logsDeliveries: true } } });

describe('readiness', () => {
  it.each([
    ['nothing wrong', {}, {}],
    ['no tree', { agency: agencyWith({ tree: [] }) }, { tree: 'fail' }],
    [
      'a tree only for total failures',
      { agency: agencyWith({ tree: [{ ...CHIEF, when: 'total' }] }) },
      { tree: 'fail' },
    ],
    [
      'an empty branch',
      { agency: agencyWith({ tree: [CHIEF, { id: 'it', title: 'IT', tiers: [[]] }] }) },
      { tree: 'fail' },
    ],
    [
      'a whole branch opted out',
      { optOuts: { value: new Set([ANA.phone, BEN.phone]) } },
      { tree: 'fail', channels: 'fail', optOuts: 'fail' },
    ],
    [
      'an opt-out by someone who is on no branch',
      { agency: agencyWith({ tree: [{ ...CHIEF, tiers: [['ana']] }] }), optOuts: { value: new Set([BEN.phone]) } },
      { channels: 'warn', optOuts: 'warn' },
    ],
    ['a number that has opted back in', { textResults: failed('Phone number is opted out') }, {}],
    ['a used-up limit', { textResults: failed('No quota left for account') }, { spendLimit: 'fail' }],
    [
      "last month's used-up limit",
      { textResults: failed('No quota left for account', '2026-02-27T00:00:00.000Z') },
      {},
    ],
    ['a limit below one outage', limit(0.12), { spendLimit: 'fail' }],
    ['a limit of nothing', limit(0), { spendLimit: 'fail' }],
    ['a limit that was never set', limit(undefined), { spendLimit: 'warn' }],
    [
      'a sandbox of verified numbers',
      { sandbox: { value: { inSandbox: true, verified: [ANA.phone, BEN.phone] } } },
      { sandbox: 'warn' },
    ],
    [
      'no answer about opt-outs',
      { optOuts: { error: 'TimeoutError' } },
      { tree: 'unknown', channels: 'unknown', optOuts: 'unknown' },
    ],
    ['an old drill', { lastDrillAt: '2025-09-01T00:00:00.000Z' }, { drill: 'warn' }],
    ['an old test page', { lastTestPage: answered('2025-12-01T00:00:00.000Z') }, { testPage: 'warn' }],
    [
      'a number changed since the test',
      { agency: agencyWith({ people: [ANA, { ...BEN, phone: '+17575550199' }] }) },
      { testPage: 'warn' },
    ],
    ['a heartbeat never called', { heartbeat: { state: 'waiting' } }, { heartbeat: 'warn' }],
    [
      'a heartbeat with no supervisor to page',
      {
        heartbeat: { state: 'beating', lastCallAt: NOW },
        agency: agencyWith({ people: [{ ...ANA, groups: [] }, BEN] }),
      },
      { heartbeat: 'fail' },
    ],
  ])('judges %s', (_name, changes, expected) => expect(findings(changes)).toEqual(expected));

  it('is ready despite warnings, but not when something went unchecked', () => {
    const verdicts = [{}, limit(1), { sandbox: { error: 'TimeoutError' } }, limit(0)].map(report);
    expect(verdicts.map((each) => [each.ready, verdictOf(each)])).toEqual([
      [true, 'Ready.'],
      [true, 'Ready, with 1 thing to see to.'],
      [false, 'Not known: 3 checks could not be made.'],
      [false, 'Not ready: 1 problem would stop a page.'],
    ]);
  });

  it('counts five texts for each person on the tree, and three more for the survey', () => {
    expect(textsPerOutage(agencyWith())).toBe(13);
  });
});

describe('the test schedule', () => {
  const weekly = agencyWith({ readiness: { testPageEveryDays: 7, testPageHour: 2 } });

  it.each([
    ['a day early', '2026-03-07T07:00:00.000Z', undefined],
    ['before the hour', '2026-03-08T06:59:00.000Z', undefined],
    ['when the clocks skip the hour', '2026-03-08T07:00:00.000Z', '2026-03-08'],
    ['too late in the day', '2026-03-08T08:00:00.000Z', undefined],
    ['after three were missed', '2026-03-24T06:30:00.000Z', '2026-03-22'],
  ])('%s', (_name, now, due) => expect(dueTestDate('2026-03-01', weekly, now)).toBe(due));
});

describe('texts', () => {
  const names = ['EMS', 'Comté de Saint-Étienne — Service d’Aide Médicale Urgente', '東京消防庁', '[{|}] '.repeat(20)];
  const origins = ['https://d111111abcdef8.cloudfront.net', `https://${'dispatch.'.repeat(10)}example.org`];

  it.each(names.flatMap((name) => origins.map((origin) => [name, origin])))(
    'fit one part for %s at %s',
    (name, origin) => {
      const link = `${origin}/t/AbCdEfGh12345678`;
      const texts = [testWords(agencyWith({ name }), link).sms, silenceWords(agencyWith({ name }), NOW, origin).sms];
      expect(texts.map((text) => [isGsm(text), partsOf(text)])).toEqual([
        [true, 1],
        [true, 1],
      ]);
      expect(texts[0]).toContain('TEST');
      expect(texts[0].endsWith(` ${link}`)).toBe(true);
    },
  );
});

describe('ready only on evidence', () => {
  const MAIL = 'the mail server at mail.example.org:587';
  const CY = { id: 'cy', name: 'Cy', email: 'cy@example.org' };
  const STATION = { id: 'cy', name: 'Station 4', landline: '+17575550180' };
  const withThird = (person, paging = {}) => ({
    agency: agencyWith({ people: [ANA, BEN, person], tree: [{ ...CHIEF, tiers: [['ana', 'cy'], ['ben']] }], paging }),
    subscriptions: { value: new Map([['cy', 'confirmed']]) },
    lastTestPage: undefined,
  });
  const test = (...facts) =>
    recordOf(
      { number: 1, at: NOW, recipients: [{ ...ANA, email: 'ana@example.org' }] },
      facts.map((fact) => ({ personId: 'ana', ...fact })),
    );
  const callable = { outlets: { ...ON_AWS, voice: AWS } };

  it.each([
    ['no answered test', { answeredTestAt: undefined }, { answeredTest: 'fail' }],
    ['only an outbox', { outlets: { sms: OUTBOX, email: OUTBOX } }, { outlets: 'fail' }],
    [
      'a mail server, and a tree with only mobiles',
      { outlets: { sms: OUTBOX, email: MAIL } },
      { outlets: 'warn', tree: 'fail', channels: 'fail' },
    ],
    [
      'a test that cannot get out',
      { latestTestPage: test({ type: 'delayed', channel: 'sms', reason: 'No.' }) },
      { outlets: 'fail' },
    ],
    ['alarms that nobody hears', { alarmSubscription: { value: 'none' } }, { alarms: 'warn' }],
    ['an unconfirmed alarm address', { alarmSubscription: { value: 'pending' } }, { alarms: 'warn' }],
    ['someone with only email', withThird(CY), { emailOnly: 'warn', testPage: 'warn' }],
    [
      'a landline, and no number to call from',
      withThird(STATION),
      { calls: 'warn', channels: 'fail', testPage: 'warn' },
    ],
    [
      'a landline, and no number to call back',
      { ...withThird(STATION), ...callable },
      { calls: 'warn', testPage: 'warn' },
    ],
    ['a landline', { ...withThird(STATION, { callbackNumber: '757-555-0199' }), ...callable }, { testPage: 'warn' }],
  ])('with %s', (_name, changes, expected) => {
    expect(findings(changes)).toEqual(expected);
  });

  it('says nothing of calls to an agency that makes none', () => {
    expect(report(callable).checks.map(({ id }) => id)).not.toContain('calls');
  });

  it.each([
    ['by the mail server', 'email', MAIL, true],
    ['from the outbox', 'sms', MAIL, false],
    ['by a mail server that has since been changed', 'email', 'the mail server at other.example.org:587', false],
  ])('takes a test that was answered %s', (_name, channel, email, proves) => {
    const sent = [
      { type: 'sent', channel: 'sms', outlet: OUTBOX },
      { type: 'sent', channel: 'email', outlet: MAIL },
    ];
    expect(provesOutlets(test(...sent, { type: 'answered', channel }), { sms: OUTBOX, email })).toBe(proves);
  });
});

describe('an address that the mail server refused', () => {
  const cy = { id: 'cy', name: 'Cy', email: 'cy@example.org' };
  const tested = (fact) =>
    recordOf({ number: 2, at: NOW, recipients: [cy], endedAt: NOW }, [
      { personId: 'cy', channel: 'email', at: NOW, ...fact },
    ]);
  const refused = {
    agency: agencyWith({ people: [cy], tree: [{ ...CHIEF, tiers: [['cy']] }] }),
    outlets: { ...ON_AWS, email: 'the mail server' },
    subscriptions: { value: new Map([['cy', 'confirmed']]) },
    lastTestPage: tested({ type: 'failed', reason: 'SMTP 550' }),
  };

  it('is no working channel', () => {
    const { ready, checks } = report(refused);
    const items = Object.fromEntries(checks.map(({ id, items }) => [id, items]));
    expect(ready).toBe(false);
    expect(items).toMatchObject({
      tree: ['Chief'],
      channels: ['Cy: no phone, the mail server refused the last test email'],
      testPage: ['Cy: it did not get to them'],
      subscriptions: [],
    });
  });

  it('works once a later test is taken', () => {
    expect(report({ ...refused, latestTestPage: tested({ type: 'sent', messageId: 'm' }) }).ready).toBe(true);
  });
});

it('does not count on a number that no phone has, before any text has failed', () => {
  const agency = agencyWith({ people: [ANA, { ...BEN, phone: '+17570550102' }] });
  expect(report({ agency }).people).toMatchObject([
    { id: 'ana', sms: { state: 'ok' } },
    { id: 'ben', sms: { state: 'failed', reason: 'no phone has this number' } },
  ]);
});
