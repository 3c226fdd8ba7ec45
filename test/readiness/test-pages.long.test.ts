import { describe, expect, it } from 'vitest';
import { partsOf } from '../../functions/domain/paging/gsm.ts';
import { ANA, BEN, CY, crowd, everyone, scenario, smallAgency } from './scenario.ts';

const EVERYONE = everyone('test');
const tokenIn = ({ body }) => /\/t\/(\w+)/.exec(body)[1];

describe('a test page', () => {
  const s = scenario();
  const record = (number = 1) => s.stack.api.supervisor.get(`/test-pages/${number}`);
  let sent;
  const to = (address: string) => sent.find((message) => message.to === address);

  it('goes to everyone at once, marked TEST, however often it is asked for', async () => {
    const ask = () => s.stack.api.supervisor.post('/test-pages', { id: 'first' });
    const answers = await Promise.all([ask(), ask(), ask()]);
    expect(answers.map(({ number }) => number)).toEqual([1, 1, 1]);
    await s.stack.tick();
    sent = s.expectMessages(...EVERYONE);
    for (const { channel, subject, body } of sent) {
      expect(subject ?? body).toContain('TEST');
      if (channel === 'sms') expect(partsOf(body)).toBe(1);
    }
    expect(await record()).toMatchObject({ sending: false, counts: { people: 3, sent: 3, answered: 0 } });
  });

  it('is answered by the button of its link, and not by opening it', async () => {
    const path = `/test-page-links/${tokenIn(to(ANA.email))}`;
    expect(await s.stack.api.public.get(path)).toMatchObject({ name: 'Ana Reyes', agencyName: 'Testville EMS' });
    expect((await record()).counts.answered).toBe(0);
    const { answeredAt } = await s.stack.api.public.post(`${path}/answer`);
    await s.stack.clock.advance(60);
    expect(await s.stack.api.public.post(`${path}/answer`)).toMatchObject({ answeredAt });
    expect((await record()).people[0].answer).toEqual({ at: answeredAt, via: 'link' });
    await expect(s.stack.api.public.get(`/pages/${tokenIn(to(ANA.email))}`)).rejects.toThrow('not valid');
  });

  it('shows an unclear reply as written, and counts a clear one', async () => {
    await s.stack.outbox.reply(BEN.phone, 'who is this?');
    expect(s.expectMessages(`reply ${BEN.phone}`)[0].body).toContain('Reply YES');
    expect((await record()).people[1]).toMatchObject({ unclearReply: 'who is this?' });
    expect((await record()).counts.answered).toBe(1);
    await s.stack.outbox.reply(BEN.phone, 'Yes');
    expect(s.expectMessages(`reply ${BEN.phone}`)[0].body).toContain('recorded');
    expect((await record()).people[1].answer.via).toBe('reply');
  });

  it('records deliveries and failures, and readiness names the dead number until a text arrives', async () => {
    await s.stack.outbox.reportDelivery(to(ANA.phone).id);
    await s.stack.outbox.reportDelivery(to(CY.phone).id, 'Invalid phone number');
    expect((await record()).counts).toEqual({ people: 3, sent: 2, delivered: 1, failed: 1, answered: 2 });
    expect(await s.check('failedTexts')).toMatchObject({ items: ['Cy Marsh, +17575550103: Invalid phone number'] });
    expect(await s.check('channels')).toMatchObject({
      status: 'fail',
      items: ['Cy Marsh: last text failed, no email'],
    });
    expect(await s.check('testPage')).toMatchObject({ status: 'warn', items: ['Cy Marsh: no answer'] });

    await s.stack.clock.advance(60);
    await s.stack.api.admin.post('/test-pages', { personIds: ['cy'] });
    await s.stack.outbox.reportDelivery(s.expectMessages(`test ${CY.phone}`)[0].id);
    expect((await s.readiness()).ready).toBe(true);
  });

  it('does not text a number that has opted out, and says so', async () => {
    s.stack.outbox.setOptedOut(CY.phone, true);
    const { people } = await s.stack.api.admin.post('/test-pages', { personIds: ['cy'] });
    expect(people[0].sms).toMatchObject({ state: 'failed', reason: expect.stringContaining('opted out') });
    s.stack.outbox.setOptedOut(CY.phone, false);
  });

  it('waits out an SNS outage', async () => {
    const outage = s.stack.faults.add({ service: 'sns', kind: 'outage' });
    expect(await s.stack.api.admin.post('/test-pages', {})).toMatchObject({ number: 4, sending: true });
    await expect(s.stack.api.admin.post('/test-pages', {})).rejects.toThrow('Test page 4 is still going out');
    outage.end();
    await s.stack.tick();
    s.expectMessages(...EVERYONE);
  });

  it('lists them newest first, names an unknown person, and lets links expire', async () => {
    const first = await s.stack.api.admin.get('/test-pages?limit=3');
    const rest = await s.stack.api.admin.get(`/test-pages?cursor=${first.nextCursor}`);
    expect([...first.items, ...rest.items].map(({ number }) => number)).toEqual([4, 3, 2, 1]);
    expect(rest.nextCursor).toBeUndefined();
    await expect(s.stack.api.admin.post('/test-pages', { personIds: ['zed'] })).rejects.toThrow('personIds[0]: "zed"');
    await s.stack.clock.advance(73 * 3600, { ticks: 1 });
    await expect(s.stack.api.public.post(`/test-page-links/${tokenIn(to(CY.phone))}/answer`)).rejects.toThrow(
      'expired',
    );
  });
});

describe('the schedule', () => {
  const agency = smallAgency({ readiness: { testPageEveryDays: 7, testPageHour: 10 } });
  const s = scenario({ agency, instances: { readiness: 2 } });
  const jumpTo = (instant: string) => s.stack.clock.advanceTo(instant, { ticks: 1 });

  it('sends once at the hour on the agency’s clock, across a clock change', async () => {
    expect((await s.readiness()).nextTestPage).toEqual({ date: '2026-03-09', hour: 10 });
    await jumpTo('2026-03-09T13:59:00.000Z');
    s.expectMessages();
    await jumpTo('2026-03-09T14:00:00.000Z');
    s.expectMessages(...EVERYONE);
    await s.stack.clock.advance(86_400, { ticks: 24 });
    expect((await s.readiness()).nextTestPage).toEqual({ date: '2026-03-16', hour: 10 });
  });

  it('holds a test back during a real outage, until that hour next day', async () => {
    await jumpTo('2026-03-16T13:59:00.000Z');
    const id = await s.stack.declare();
    await s.stack.clock.advance(120);
    s.expectMessages(`down ${BEN.phone}`, `down ${BEN.email}`);
    await expect(s.stack.api.admin.post('/test-pages', {})).rejects.toThrow('during a real downtime');
    await s.stack.api.supervisor.send(id, { type: 'MarkReached', personId: 'ben', via: 'phone' });
    await jumpTo('2026-03-16T23:00:00.000Z');
    await s.stack.api.supervisor.send(id, { type: 'CancelDowntime' });
    await s.stack.clock.advance(120);
    s.expectMessages(`allClear ${BEN.phone}`, `allClear ${BEN.email}`);
    await jumpTo('2026-03-17T14:00:00.000Z');
    s.expectMessages(...EVERYONE);
    expect((await s.readiness()).nextTestPage.date).toBe('2026-03-23');
  });
});

describe('with 200 people', () => {
  const tree = [{ id: 'chief', title: 'Chief', tiers: [['p0']] }];
  const s = scenario({ agency: smallAgency({ people: crowd, tree }), sns: { partsPerSecond: 3, spendLimitUsd: 50 } });

  it('checks them all in a handful of SNS calls', async () => {
    const before = s.stack.calls.length;
    const { ready, people } = await s.readiness();
    expect([ready, people.filter(({ email }) => email.state === 'confirmed').length]).toEqual([true, 200]);
    expect(s.stack.calls.slice(before).filter(({ service }) => service === 'sns').length).toBeLessThan(10);
  });

  it('pages each once, at the rate, through throttling and past a number that SNS refuses', async () => {
    const publishing = ({ action }) => action === 'sns:Publish';
    s.stack.faults.add({ service: 'sns', kind: 'refuse', when: ({ input }) => input.PhoneNumber === crowd[7].phone });
    s.stack.faults.add({ service: 'sns', kind: 'throttle', rate: 0.05, seed: 4, when: publishing });
    await s.stack.api.admin.post('/test-pages', {});
    await s.stack.clock.advance(240);
    const addresses = crowd.flatMap(({ phone, email }) => (phone === crowd[7].phone ? [email] : [phone, email]));
    const messages = s.expectMessages(...addresses.map((to) => `test ${to}`));
    const times = messages.filter(({ channel }) => channel === 'sms').map(({ at }) => Date.parse(at));
    expect(Math.min(...times.slice(3).map((time, index) => time - times[index]))).toBeGreaterThanOrEqual(1000);
    expect(await s.stack.api.admin.get('/test-pages/1')).toMatchObject({
      sending: false,
      counts: { sent: 200, failed: 1 },
    });
    expect((await s.check('failedTexts')).items).toEqual([expect.stringContaining('Person 7,')]);
  }, 240_000);

  it('stops for good when a real outage is declared', async () => {
    const personIds = crowd.slice(100, 140).map(({ id }) => id);
    const { people } = await s.stack.api.admin.post('/test-pages', { personIds });
    const sent = people.flatMap(({ sms, email }) => [sms, email]).filter(({ state }) => state === 'sent');
    s.expectMessages(...sent.map(({ to }) => `test ${to}`));
    await s.stack.declare();
    await s.stack.clock.advance(120);
    s.expectMessages(`down ${crowd[0].phone}`, `down ${crowd[0].email}`);
    const record = await s.stack.api.admin.get('/test-pages/2');
    expect(record).toMatchObject({ sending: false, stopped: 'A real outage was declared.' });
    expect(record.people.at(-1).sms.state).toBe('notSent');
  });
});
