import { describe, expect, it } from 'vitest';
import { ANA, BEN, CY, scenario } from './scenario.ts';

describe('readiness in a new account', () => {
  const s = scenario({ sns: { sandbox: [ANA.phone, BEN.phone], spendLimitUsd: 0.05 } });
  const statuses = async () => Object.fromEntries((await s.readiness()).checks.map(({ id, status }) => [id, status]));

  it('finds the sandbox, the spend limit and an opt-out, and says what to do about each', async () => {
    s.stack.outbox.setOptedOut(BEN.phone, true);
    const { ready, checks } = await s.readiness();
    const failed = checks.filter(({ status }) => status === 'fail');
    expect(ready).toBe(false);
    expect(failed.map(({ id, items }) => [id, ...items])).toEqual([
      ['answeredTest'],
      ['channels', 'Cy Marsh: number not verified in the sandbox, no email'],
      ['optOuts', `Ben Okoro, ${BEN.phone}`],
      ['sandbox', `Cy Marsh, ${CY.phone}`],
      ['spendLimit'],
    ]);
    expect(checks.filter(({ status, action }) => status !== 'pass' && !action)).toEqual([]);
    s.stack.outbox.setOptedOut(BEN.phone, false);
  });

  it('passes nothing that SNS would not answer for', async () => {
    s.stack.faults.add({ service: 'sns', kind: 'outage' });
    const unknown = Object.entries(await statuses()).flatMap(([id, status]) => (status === 'unknown' ? id : []));
    expect(unknown).toEqual([
      'tree',
      'channels',
      'optOuts',
      'subscriptions',
      'sandbox',
      'spendLimit',
      'deliveryLogs',
      'alarms',
    ]);
    expect((await s.readiness()).ready).toBe(false);
  });

  it('dates the last drill', async () => {
    expect(await s.check('drill')).toMatchObject({ status: 'warn', summary: 'No drill has been held.' });
    const id = await s.stack.declare({ drill: true });
    await s.stack.idle();
    await s.stack.api.supervisor.send(id, { type: 'MarkReached', personId: 'ben', via: 'phone' });
    await s.stack.clock.advance(600);
    s.expectMessages(`down ${BEN.phone}`, `down ${BEN.email}`);
    expect(await s.check('drill')).toMatchObject({
      status: 'pass',
      summary: 'The last drill was 10 min ago, on 2026-03-02.',
    });
  });
});
