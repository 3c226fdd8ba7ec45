import { describe, expect, it } from 'vitest';
import { ANA, BEN, CY, everyone, scenario } from './scenario.ts';

const SUPERVISORS = [ANA.phone, ANA.email, CY.phone].map((to) => `heartbeat ${to}`);

describe('the heartbeat', () => {
  const s = scenario();
  let url: string;
  const call = async (method = 'POST', to = url) => (await fetch(to, { method })).status;
  const status = () => s.stack.api.dispatcher.get('/heartbeat');
  const minutes = (count: number) => s.stack.clock.advance(count * 60);

  it('pages nobody before its first call, and keeps only a hash of its secret', async () => {
    expect((await status()).state).toBe('off');
    ({ url } = await s.stack.api.admin.post('/heartbeat'));
    await minutes(30);
    expect((await status()).state).toBe('waiting');
    expect([await call(), await call('GET'), await call('POST', `${url}0`)]).toEqual([200, 200, 404]);
    expect(JSON.stringify([s.stack.calls, s.stack.logs])).not.toContain(url.split('/').at(-1));
  });

  it('pages supervisors once when the calls stop, and declares nothing', async () => {
    await minutes(4);
    expect((await status()).state).toBe('beating');
    s.expectMessages();
    await minutes(1);
    const text = s.expectMessages(...SUPERVISORS).find(({ channel }) => channel === 'sms');
    expect(text.body).toContain('No heartbeat from CAD since 09:30.');
    await minutes(180);
    expect(await status()).toMatchObject({ state: 'silent', pagedAt: expect.stringContaining('T14:35') });
    expect(await s.stack.api.supervisor.list('/downtimes')).toEqual([]);
  });

  it('pages again after the calls have resumed and stopped anew, and owes what SNS did not take', async () => {
    await call();
    const outage = s.stack.faults.add({
      service: 'sns',
      kind: 'outage',
      when: ({ input }) => input.PhoneNumber === CY.phone,
    });
    await minutes(6);
    s.expectMessages(`heartbeat ${ANA.phone}`, `heartbeat ${ANA.email}`);
    outage.end();
    await minutes(3);
    s.expectMessages(`heartbeat ${CY.phone}`);
  });

  async function declareAndReach(declaration = {}) {
    await call();
    const id = await s.stack.declare(declaration);
    await minutes(1);
    await s.stack.api.supervisor.send(id, { type: 'MarkReached', personId: 'ben', via: 'phone' });
    s.expectMessages(`down ${BEN.phone}`, `down ${BEN.email}`);
    return async () => {
      await s.stack.api.supervisor.send(id, { type: 'CancelDowntime' });
      await minutes(10);
      s.expectMessages(`allClear ${BEN.phone}`, `allClear ${BEN.email}`);
    };
  }

  it('says nothing of a silence that a real downtime explains, during it or after', async () => {
    const end = await declareAndReach();
    await minutes(10);
    await end();
  });

  it('is not silenced by a drill', async () => {
    const end = await declareAndReach({ drill: true });
    await minutes(10);
    s.expectMessages(...SUPERVISORS);
    await end();
  });

  it('holds back a silence that begins in hybrid time until the downtime is over', async () => {
    await call();
    const id = await s.stack.declare();
    await minutes(1);
    await s.stack.api.supervisor.send(id, { type: 'RestoreCad' });
    await minutes(10);
    s.expectMessages(`down ${BEN.phone}`, `down ${BEN.email}`, ...everyone('restored'));
    await s.stack.api.supervisor.send(id, { type: 'EndHybrid' });
    await minutes(2);
    s.expectMessages(...everyone('normal'), ...SUPERVISORS);
  });

  it('refuses a URL that was replaced or removed, and pages nobody about it', async () => {
    await call();
    const replaced = await s.stack.api.admin.post('/heartbeat');
    expect(await call()).toBe(404);
    await minutes(10);
    expect(await call('POST', replaced.url)).toBe(200);
    await s.stack.api.admin.request('DELETE', '/heartbeat');
    expect(await call('POST', replaced.url)).toBe(404);
    await minutes(10);
    expect((await status()).state).toBe('off');
  });
});
