import { describe, expect, it } from 'vitest';
import { partsOf } from '../../functions/domain/paging/gsm.ts';
import { ANA, BEN, CY, everyone, scenario } from './scenario.ts';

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
    expect((await record()).people[0].answer).toEqual({ at: answeredAt, via: 'link', channel: 'email' });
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
    expect(await s.check('testPage')).toMatchObject({ status: 'warn', items: ['Cy Marsh: it did not get to them'] });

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
