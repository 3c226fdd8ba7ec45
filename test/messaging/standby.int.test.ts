import { afterAll, describe, expect, it } from 'vitest';
import { verdictOf } from '../../functions/domain/readiness/report.ts';
import { ANA, BEN, CY, everyone, scenario } from '../readiness/scenario.ts';
import { mailServer, PASSWORD, TOKEN, textGateway } from './servers.ts';

const [mail, gateway] = await Promise.all([mailServer(), textGateway()]);
afterAll(() => Promise.all([mail.stop(), gateway.stop()]));
const REPLY_SECRET = 'reply-secret-0123456789';

describe('a standby with a mail server and a text gateway', () => {
  const s = scenario({
    smtp: {
      host: '127.0.0.1',
      port: mail.port,
      secure: false,
      auth: { user: 'cad', pass: PASSWORD },
      from: 'cad@example.org',
    },
    textGateway: {
      url: gateway.url,
      template: 'to={to}&body={body}',
      headers: { authorization: `Bearer ${TOKEN}` },
      replySecret: REPLY_SECRET,
    },
  });
  const replies = (secret: string, fields: object) =>
    fetch(`${s.stack.url}/embedded/text-replies/${secret}`, { method: 'POST', body: new URLSearchParams(fields) });

  it('is ready only once a test that really left has been answered', async () => {
    expect(verdictOf(await s.readiness())).toBe('Not ready: no test page has been answered.');
    await s.stack.api.admin.post('/test-pages', {});
    expect(s.expectMessages(...everyone('test')).every(({ sent }) => sent)).toBe(true);
    expect([mail.mails.length, gateway.taken.length, (await s.readiness()).ready]).toEqual([2, 3, false]);
    await s.stack.api.public.post(`/test-page-links/${/\/t\/(\w+)/.exec(mail.mails[0].text)[1]}/answer`);
    expect((await s.readiness()).ready).toBe(true);
  });

  it('records what is refused or held up, tries again, and takes a reply', async () => {
    mail.refuses.set(BEN.email, 550);
    gateway.answer = () => 503;
    const id = await s.stack.declare();
    await s.stack.idle();
    const ben = async () => (await s.stack.api.supervisor.get(`/downtimes/${id}/paging`)).callOuts[0].people[0];
    expect((await ben()).channels).toEqual({
      sms: { state: 'delayed', reason: 'The text gateway is not taking texts (HTTP 503).' },
      email: { state: 'failed', reason: 'The mail server refused this address (SMTP 550).' },
    });
    s.expectMessages();
    gateway.answer = () => 200;
    await s.stack.clock.advance(5);
    s.expectMessages(`down ${BEN.phone}`);
    expect((await ben()).channels.sms).toEqual({ state: 'sent' });

    expect((await replies('wrong', { From: BEN.phone, Body: 'no' })).status).toBe(404);
    expect((await replies(REPLY_SECRET, { From: 'nobody', Body: 'no' })).status).toBe(400);
    expect((await replies(REPLY_SECRET, { From: '(757) 555-0102', Body: 'yes' })).status).toBe(204);
    await s.stack.clock.advance(5);
    s.expectMessages(`reply ${BEN.phone}`);
    expect(await ben()).toMatchObject({ status: 'acknowledged', via: 'text' });
  });

  it('keeps its secrets from the functions, their logs and the table', () => {
    const { calls, logs, environment, outbox } = s.stack;
    const seen = JSON.stringify([calls, logs, environment('task'), outbox.messages()]);
    expect([ANA.phone, CY.phone].filter((phone) => seen.includes(phone))).toHaveLength(2);
    expect([PASSWORD, TOKEN, REPLY_SECRET].filter((secret) => seen.includes(secret))).toEqual([]);
  });
});
