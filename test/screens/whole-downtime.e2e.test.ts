import { afterAll, beforeAll, expect, it } from 'vitest';
import { TONES } from '../../web/tone/patterns.ts';
import { describeInBrowser, openPage, PHONE } from '../support/browser.ts';
import { exampleAgency } from '../support/floor.ts';
import { startTestStack } from '../support/stack.ts';
import { eventually, expectUsable, heading, inDialog, listenTo, press, see, signedIn, visit } from './support.ts';

// Each test is one step of the same downtime, so they run in order.
describeInBrowser('a whole downtime, with two consoles and a phone', () => {
  let stack;
  let boss;
  let desk;
  let phone;
  let ears;
  let downtimeId;

  const phase = async () => (await stack.api.supervisor.get(`/downtimes/${downtimeId}`)).phase;
  const screen = (page, name) => page.getByRole('navigation', { name: 'Screens' }).getByRole('link', { name }).click();

  async function linkTexted(kind) {
    const text = () => stack.outbox.messages().find((each) => each.kind === kind && each.to === '+17575550101');
    await eventually(text).toBeDefined();
    return text().body.match(/http\S+/)[0];
  }

  async function radio(line) {
    const commandLine = desk.locator('#command-line');
    await commandLine.fill(line);
    await commandLine.press('Enter');
    await eventually(() => commandLine.inputValue()).toBe('');
  }

  beforeAll(async () => {
    const agency = exampleAgency();
    // A slow machine must not escalate the page before the phone has answered it.
    const timers = { ...agency.timers, acknowledgeSeconds: 3600 };
    stack = await startTestStack({ agency: { ...agency, timers, paging: { textsPerSecond: 20, repeats: 1 } } });
    boss = await signedIn(stack.signIn.commander, '/supervisor');
    desk = await signedIn(stack.signIn.dispatcher);
    phone = await openPage(`${stack.url}/icon.svg`, { viewport: PHONE, hasTouch: true });
    ears = [await listenTo(boss), await listenTo(desk)];
  });

  afterAll(() => stack?.stop());

  it('is declared in two clicks, and the tone sounds on both consoles', async () => {
    await heading(boss, 'No downtime is open');
    await expectUsable(boss);
    await desk.keyboard.press('Escape');
    await press(boss, 'Declare CAD down');
    await expectUsable(boss);
    await press(boss, 'Declare and page');
    for (const ear of ears) {
      await ear.hears(TONES.down);
      await ear.isLoud();
    }
    await expectUsable(desk);
    for (const page of [boss, desk]) {
      await press(page, 'Silence');
      await see(page, /^CAD is down, as of \d\d:\d\d\.$/);
    }
    await eventually(async () => (await stack.api.supervisor.get('/downtimes')).items).toHaveLength(1);
    downtimeId = (await stack.api.supervisor.get('/downtimes')).items[0].id;
  });

  it('is broadcast on every channel, from both consoles (D3)', async () => {
    await see(boss, 'Play the tone and read the script on EMS Dispatch, EMS Command, Fire Dispatch, TAC 2.');
    await desk.getByRole('link', { name: /Read the script on/ }).click();
    await see(desk, 'No call details will reach pagers or mobile terminals.');
    expect(await desk.getByRole('button', { name: 'CAD is back' }).count()).toBe(0);
    for (const name of ['EMS Dispatch', 'Fire Dispatch'])
      await desk.getByRole('checkbox', { name, exact: true }).click();
    for (const name of ['EMS Command', 'TAC 2']) await boss.getByRole('checkbox', { name, exact: true }).click();
    await see(boss, '4 of 4 channels');
    await see(boss, /^\d\d:\d\d dispatcher$/);
    await press(boss, /Log CAD's last/);
    await inDialog(boss).getByLabel('Last run number').fill('1042');
    await press(inDialog(boss), 'Save');
    await desk.getByText('1043', { exact: true }).waitFor();
  });

  it('is acknowledged on the phone (D4)', async () => {
    await phone.goto(await linkTexted('down'));
    await see(phone, 'Dana Okafor');
    await expectUsable(phone);
    await press(phone, 'Acknowledge');
    await see(phone, /Acknowledged at/);
    await boss
      .locator('tr, li')
      .filter({ hasText: 'Dana Okafor' })
      .getByText(/Acknowledged/)
      .first()
      .waitFor();
    await expectUsable(boss);
  });

  it('takes a call and its radio traffic, which the crew sees on the phone', async () => {
    await screen(desk, 'Dispatch');
    await press(desk, /^New call/);
    await desk.locator('[name="location"]:focus').waitFor();
    await desk.keyboard.type('12 Sandpiper Rd');
    await desk.keyboard.press('Enter');
    await see(boss, '1 call waiting, 0 active');
    await see(desk, '1043');
    for (const line of ['M1 D 1043', 'M1 ER', 'M1 OS', 'M1 TX GENERAL']) await radio(line);
    await see(boss, '0 calls waiting, 1 active');
    await expectUsable(desk);

    await phone.goto(stack.signIn.crew);
    await heading(phone, 'Run 1043');
    await see(phone, '12 Sandpiper Rd');
    await see(phone, 'Seabright General');
    await see(phone, 'Clear the hospital as soon as you can.');
    await expectUsable(phone);
  });

  it('goes into hybrid time once CAD is seen to work (R1, R2)', async () => {
    await press(boss, /^CAD is back/);
    await press(boss, 'CAD works: begin hybrid time');
    for (const ear of ears) await ear.hears(TONES.back);
    await heading(boss, 'Hybrid time');
    await expectUsable(boss);
    await screen(boss, 'Back to CAD');
    await press(boss, 'Select the 15 not on a run');
    await press(boss, 'Move 15 to CAD');
    await see(boss, '1 of 16 on paper');
    await heading(boss, 'Begun during the outage, still active (1)');
    for (const line of ['M1 AH', 'M1 AV STABLE']) await radio(line);
    await heading(boss, 'Begun during the outage, finished (1)');
  });

  it('has its card entered in CAD, and checked by the crew (R3, R5)', async () => {
    await boss.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await press(boss, /^Address 12 Sandpiper Rd/);
    await eventually(() => boss.evaluate(() => navigator.clipboard.readText())).toBe('12 Sandpiper Rd');
    await screen(desk, 'Back to CAD');
    await press(desk, /^1043/);
    await see(desk, 'commander is entering this card');
    await expectUsable(desk);
    await boss.getByRole('textbox', { name: 'CAD number' }).fill('C-7781');
    await boss.keyboard.press('Enter');
    await see(desk, /commander entered this in CAD at \d\d:\d\d, as C-7781/);

    await see(phone, 'C-7781');
    await press(phone, 'EMR is checked');
    await see(phone, /EMR checked by M1/);
    await see(boss, '1 of 1 checked');
  });

  it('is back to normal when the last unit moves (R4)', async () => {
    await desk.getByRole('checkbox', { name: /^M1 / }).click();
    await press(desk, 'Move 1 to CAD');
    await press(desk, 'Move, and end hybrid time');
    await see(boss, /^Operations are normal, as of/);
    await screen(boss, 'Supervisor');
    await see(boss, 'The tactical channel is released.');
    await eventually(phase).toBe('review');
  });

  it('is surveyed on the phone (A1)', async () => {
    await visit(boss, `/downtimes/${downtimeId}/review?tab=survey`);
    await press(boss, 'Send now');
    await press(boss, 'Send it');
    await phone.goto(await linkTexted('survey'));
    await phone
      .getByRole('group', { name: 'How well did radio traffic flow?' })
      .getByText('2', { exact: true })
      .click();
    await phone.getByLabel('What should change before the next outage?').fill('A second radio operator');
    await expectUsable(phone);
    await press(phone, 'Send my answers');
    await see(phone, 'Your answers are recorded.');
    await see(boss, /^1 of \d+ answered$/);
    await expectUsable(boss);
    await press(boss, 'Close it now');
    await press(boss, 'Close the survey');
    await see(boss, /Closed on/);
  });

  it('gets its report and its plan, and closes (A2, A3)', async () => {
    const tab = (name) =>
      boss.getByRole('navigation', { name: 'Parts of the review' }).getByRole('link', { name }).click();
    await tab(/Report/);
    await see(boss, 'A second radio operator');
    await expectUsable(boss);

    await tab(/plan/i);
    await press(boss, 'Add an action');
    const dialog = inDialog(boss);
    await dialog.getByLabel('Issue').fill('One dispatcher could not keep up with the radio');
    await dialog.getByLabel('Corrective action').fill('Put a second operator on the downtime roster');
    await dialog.getByLabel('Owner').selectOption('division');
    await dialog.getByLabel('Due date').fill(`${new Date().getFullYear() + 1}-06-30`);
    await press(boss, 'Save action');
    await press(boss, 'Approve the plan');
    await press(boss, 'Approve it');
    await see(boss, 'Approved by commander');
    await expectUsable(boss);
    await press(boss, 'Set status of action 1');
    await dialog.getByLabel('Status').selectOption('done');
    await press(boss, 'Save status');
    await eventually(phase).toBe('closed');
    expect(await stack.api.commander.get(`/downtimes/${downtimeId}/report`)).toMatchObject({
      incidents: 1,
      unitResponses: 1,
      transports: 1,
    });
    await eventually(() => stack.executions().map(({ status }) => status)).toEqual(['SUCCEEDED']);
  });
});
