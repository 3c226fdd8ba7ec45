import { describe, expect, it } from 'vitest';
import { ANA, BEN, CY, scenario } from './scenario.ts';

const DAY = 86_400;

describe('email subscriptions', () => {
  const s = scenario({ sns: { confirmEmail: false } });
  let seen = 0;
  const newCalls = () => {
    const calls = s.stack.calls.slice(seen);
    seen += calls.length;
    return calls;
  };
  const invited = () =>
    newCalls()
      .filter(({ action }) => action === 'sns:Subscribe')
      .map(({ input }) => input.Endpoint)
      .sort();
  const states = async () => (await s.readiness()).people.map(({ email }) => email?.state);
  const days = (count: number) => s.stack.clock.advance(count * DAY, { ticks: count * 2 });
  const resend = (id: string) => s.stack.api.admin.post(`/people/${id}/email-confirmations`);

  it('asks each address to confirm, once', async () => {
    expect(invited()).toEqual([ANA.email, BEN.email]);
    expect(await states()).toEqual(['pending', 'pending', undefined]);
    s.stack.outbox.confirmEmail(ANA.email);
    await s.saveAgency({ shortName: 'TEMS' });
    await s.stack.tick();
    expect(invited()).toEqual([]);
    expect(await s.check('subscriptions')).toMatchObject({
      status: 'warn',
      items: ['Ben Okoro, ben@example.org: asked to confirm'],
    });
  });

  it('only reads the table when nothing has changed', async () => {
    newCalls();
    await s.stack.tick();
    const actions = newCalls().flatMap((call) => (call.function === 'readiness' ? call.action : []));
    expect(actions.sort()).toEqual([...Array(3).fill('dynamodb:GetItem'), ...Array(2).fill('dynamodb:Query')]);
  });

  it('asks twice more, a week apart, after a request has lapsed', async () => {
    await days(6);
    expect(await states()).toEqual(['confirmed', 'none', undefined]);
    expect(invited()).toEqual([]);
    await days(2);
    expect(invited()).toEqual([BEN.email]);
    await days(7);
    expect(invited()).toEqual([BEN.email]);
    await days(15);
    expect(invited()).toEqual([]);
  });

  it('lets an admin ask again, but not twice in a moment or once it is confirmed', async () => {
    expect([await resend('ben'), await resend('ben'), await resend('ana')]).toEqual([
      { sent: true },
      { sent: false },
      { sent: false },
    ]);
    expect(invited()).toEqual([BEN.email]);
    await expect(resend('cy')).rejects.toThrow('Cy Marsh has no email address.');
    await expect(resend('nobody')).rejects.toThrow('There is no person nobody.');
  });

  it('sends nothing more to an address that has been changed, though it was confirmed', async () => {
    await s.saveAgency({ people: [{ ...ANA, phone: undefined, email: 'ana.reyes@example.org' }, BEN, CY] });
    await s.stack.tick();
    const actions = newCalls().map(({ action }) => action);
    expect(actions.filter((action) => /Subscribe$|DeleteTopic/.test(action)).sort()).toEqual([
      'sns:DeleteTopic',
      'sns:Subscribe',
    ]);
    const unconfirmed = await s.stack.api.admin.post('/test-pages', { personIds: ['ana'] });
    expect(unconfirmed.people[0].email).toMatchObject({
      state: 'failed',
      reason: expect.stringContaining('not confirmed'),
    });
    s.stack.outbox.confirmEmail('ana.reyes@example.org');
    await s.stack.api.admin.post('/test-pages', { personIds: ['ana'] });
    s.expectMessages('test ana.reyes@example.org');
  });

  it('catches up after an SNS fault, and deletes the topic of someone who has left', async () => {
    await s.saveAgency({ people: [BEN, { ...CY, email: 'cy@example.org' }] });
    const fault = s.stack.faults.add({ service: 'sns', kind: 'throttle', when: ({ action }) => /Topic$/.test(action) });
    await s.stack.tick();
    expect(invited()).toEqual([]);
    fault.end();
    await s.stack.tick();
    expect(newCalls().filter(({ action }) => action === 'sns:DeleteTopic')).toHaveLength(1);
    expect(await states()).toEqual(['pending', 'pending']);
  });
});
