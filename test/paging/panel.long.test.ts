import { afterAll, beforeAll, expect, it } from 'vitest';
import { axeFaults, describeInBrowser, openPage, PHONE } from '../support/browser.ts';
import { startTestStack, type TestStack } from '../support/stack.ts';
import { phoneOf, smallAgency } from './small-agency.ts';

describeInBrowser('reaching people', () => {
  let stack: TestStack;
  let id: string;

  const textTo = (phone: string, kind: string) =>
    stack.outbox.messages().findLast((each) => each.to === phone && each.kind === kind)?.body;
  const statusOf = async (personId: string) =>
    (await stack.api.supervisor.get(`/downtimes/${id}/paging`)).callOuts[0].people.find((each) => each.id === personId)
      .status;

  beforeAll(async () => {
    stack = await startTestStack({
      agency: smallAgency({ paging: { textsPerSecond: 20 }, timers: { acknowledgeSeconds: 3600 } }),
    });
    id = await stack.declare();
    await stack.idle();
  });
  afterAll(() => stack?.stop());

  it('acknowledges on a phone, only when the button is pressed', async () => {
    const phone = await openPage(/http\S+/.exec(textTo(phoneOf('chief'), 'down'))[0], { viewport: PHONE });
    await phone.getByText('CAD DOWN since').waitFor();
    expect(await statusOf('chief')).toBe('waiting');
    expect(await axeFaults(phone)).toEqual([]);

    await phone.getByRole('button', { name: 'Acknowledge' }).click();
    await phone.getByText('you will not be paged again').waitFor();
    expect(await statusOf('chief')).toBe('acknowledged');
    expect(await phone.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);

    await phone.goto(`${stack.url}/a/notALink`);
    await phone.getByText('This link is not valid').waitFor();
  });

  it('shows the supervisor an unclear reply and a tree that has run out, and lets them act', async () => {
    const desk = await openPage(stack.signIn.supervisor);
    const panel = desk.getByRole('region', { name: /Who was reached/ });
    await stack.outbox.reply(phoneOf('tech'), '<i>maybe</i> at 5');
    await panel.getByText(/wrote at .*“<i>maybe<\/i> at 5”/).waitFor();
    await panel.getByRole('button', { name: 'Count as no' }).click();
    await panel.getByText('Felix Oyelaran').waitFor();
    await stack.idle();
    await stack.outbox.reply(phoneOf('tech2'), "can't");
    const banner = desk.locator('header').getByText('Nobody has been reached for Technical Services');
    await banner.waitFor();
    expect(await axeFaults(desk)).toEqual([]);
    await desk.getByRole('link', { name: 'Dispatch', exact: true }).click();
    await desk.getByRole('link', { name: 'Who was reached' }).click();
    await panel.and(desk.locator(':focus-within')).waitFor();

    await panel.getByRole('button', { name: 'Mark reached: Felix Oyelaran' }).click();
    await desk.getByRole('button', { name: 'By radio' }).click();
    await banner.waitFor({ state: 'detached' });

    await panel.getByRole('button', { name: 'Page someone' }).click();
    await desk.getByLabel('Who', { exact: true }).selectOption({ label: 'Someone else, by phone number' });
    await desk.getByLabel('Mobile number').fill('0188');
    await desk.keyboard.press('Enter');
    await desk.getByText('must be a phone number').waitFor();
    await desk.getByLabel('Mobile number').fill('757 555 0188');
    await desk.keyboard.press('Enter');
    await expect.poll(() => textTo('+17575550188', 'down'), { timeout: 30_000 }).toContain('CAD DOWN');

    await panel.getByRole('button', { name: 'Send an update' }).click();
    await desk.getByLabel('Update', { exact: true }).fill('About an hour more.');
    await desk.getByRole('button', { name: 'Send to 5 people' }).click();
    await panel.getByText('sent to 5').waitFor();
  });
});
