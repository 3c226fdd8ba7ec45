import { afterAll, expect, it } from 'vitest';
import { people, smallAgency } from '../paging/small-agency.ts';
import { axeFaults, describeInBrowser, openPage } from '../support/browser.ts';
import { startTestStack } from '../support/stack.ts';
import { mailServer, PASSWORD } from './servers.ts';

const { email: _email, ...chief } = people.find(({ id }) => id === 'chief');
const agency = smallAgency({
  people: [
    ...people.filter(({ id }) => id !== 'chief'),
    chief,
    { id: 'station', name: 'Station 4 watch', landline: '757-555-0180' },
  ],
  tree: [...smallAgency().tree, { id: 'station', title: 'Station 4', tiers: [['station']] }],
  paging: { textsPerSecond: 10, callAfterSeconds: 30, callbackNumber: '757-555-0199' },
});

describeInBrowser('the screens', () => {
  const stops = [];
  afterAll(() => Promise.all(stops.map((stop) => stop())));
  async function down(options) {
    const stack = await startTestStack({ agency, clock: { frozen: true }, ...options });
    stops.push(stack.stop);
    await stack.api.admin.post('/test-pages', { personIds: ['tech'] });
    const id = await stack.declare();
    await stack.clock.advance(45);
    return { stack, id };
  }
  async function open(stack, role: string, path: string, words: string) {
    const page = await openPage(`${stack.url}${path}#token=${stack.tokens[role]}`);
    await page.getByText(words).first().waitFor();
    return page;
  }

  it('say that pages only reach the outbox, and that the stack is not ready', async () => {
    const { stack, id } = await down({ sns: { standsInForAws: false } });
    await stack.api.supervisor.send(id, { type: 'SendUpdate', text: 'The vendor is on it.' });
    await stack.clock.advance(5);
    const page = await open(stack, 'supervisor', '/supervisor', 'Nobody has really been paged.');
    const panel = await page.locator('.paging-panel').innerText();
    expect(panel).toContain('Text only in the outbox');
    expect(panel).not.toMatch(/(Text|Email) sent|Call placed|sent to [1-9]/);
    expect(await axeFaults(page)).toEqual([]);
    expect(
      await axeFaults(await open(stack, 'admin', '/readiness', 'Not ready: pages only reach the outbox.')),
    ).toEqual([]);
  });

  it('show who a mail server cannot reach, whose alternate is paged at once', async () => {
    const mail = await mailServer();
    stops.push(mail.stop);
    const smtp = { host: '127.0.0.1', port: mail.port, auth: { user: 'cad', pass: PASSWORD }, from: 'cad@example.org' };
    const { stack } = await down({ smtp, agency: { ...agency, paging: smallAgency().paging } });
    expect(mail.mails.map(({ to }) => to)).toEqual(['tech@example.org', 'tech@example.org', 'deputy@example.org']);
    await open(stack, 'supervisor', '/supervisor', '2 people have not really been paged.');
  });

  it('show calls, and their settings', async () => {
    const { stack } = await down({});
    const [first, second] = stack.outbox.messages().filter(({ channel }) => channel === 'voice');
    await stack.outbox.reportDelivery(first.id);
    await stack.outbox.reportDelivery(second.id, 'no answer');
    const page = await open(stack, 'supervisor', '/supervisor', 'Call picked up, which is not an answer');
    expect(await page.locator('.paging-panel').innerText()).toContain('Call missed: Nobody picked up.');
    await open(stack, 'supervisor', '/outbox', 'Picked up');
    await open(stack, 'admin', '/admin/paging', 'Number to call back');
    expect(await axeFaults(await open(stack, 'admin', '/admin/people', 'Landline'))).toEqual([]);
  });
});
