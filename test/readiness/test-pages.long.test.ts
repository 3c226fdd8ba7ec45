import { describe, expect, it } from 'vitest';
import { BEN, crowd, everyone, scenario, smallAgency } from './scenario.ts';

const EVERYONE = everyone('test');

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
    const { checks, people } = await s.readiness();
    const faults = checks.filter(({ status }) => status === 'fail' || status === 'unknown').map(({ id }) => id);
    expect([faults, people.filter(({ email }) => email.state === 'confirmed').length]).toEqual([['answeredTest'], 200]);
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
