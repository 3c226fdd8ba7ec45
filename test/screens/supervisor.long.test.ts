import { afterAll, beforeAll, expect, it } from 'vitest';
import { TONES } from '../../web/tone/patterns.ts';
import { describeInBrowser, openPage, PHONE } from '../support/browser.ts';
import { exampleAgency } from '../support/floor.ts';
import { startTestStack } from '../support/stack.ts';
import { commandsTo, eventually, expectUsable, heading, inDialog, listenTo, press, see, signedIn } from './support.ts';

// The tests follow one another on the same stack.
describeInBrowser("the supervisor's screen and the tone", () => {
  let stack;
  let page;
  let ear;

  const latest = async () => (await stack.api.supervisor.get('/downtimes')).items[0];
  const commandPost = async () => stack.api.supervisor.get(`/downtimes/${(await latest()).id}/command-post`);
  const shows = (summary) => eventually(latest).toMatchObject(summary);

  async function answer(fields, action) {
    for (const [label, value] of Object.entries(fields)) await inDialog(page).getByLabel(label).fill(value);
    await press(inDialog(page), action);
  }

  beforeAll(async () => {
    stack = await startTestStack();
    page = await signedIn(stack.signIn.supervisor);
    ear = await listenTo(page);
  });

  afterAll(() => stack?.stop());

  it("plans a downtime in the agency's zone, moves it and calls it off", async () => {
    await press(page, 'Plan a downtime');
    await answer({ 'Start: date': '2099-07-01', 'Start: time': 'soonish' }, 'Send advance notice');
    await see(page, /is not a time\. Write it like 2358/);
    await answer({ 'Start: time': '0200', 'End: time': '0330' }, 'Send advance notice');
    await shows({ phase: 'planned', plannedStart: '2099-07-01T06:00:00.000Z', plannedEnd: '2099-07-01T07:30:00.000Z' });
    await see(page, /Downtime 1, declared by/);
    await expectUsable(page);
    await press(page, 'Reschedule');
    await answer({ 'Start: time': '2:45' }, 'Send the new time');
    await shows({ plannedStart: '2099-07-01T06:45:00.000Z' });
    await press(page, 'Call off');
    await answer({}, 'Call it off');
    await shows({ phase: 'calledOff' });
    expect(await ear.played()).toEqual([]);
  });

  it('starts a planned downtime, and gives the all-clear for a false alarm', async () => {
    await press(page, 'Plan a downtime');
    await answer({}, 'Send advance notice');
    await see(page, /Downtime 2, declared by/);
    await press(page, 'Start now');
    await answer({}, 'Start and page');
    await shows({ phase: 'down' });
    await press(page, 'False alarm');
    await answer({}, 'Send the all-clear');
    await shows({ phase: 'cancelled' });
    await page.reload();
    await see(page, 'disregard the CAD down notice');
    await page.getByRole('checkbox', { name: 'TAC 2' }).click();
    await eventually(async () => (await commandPost()).notices.at(-1).covered).toMatchObject([{ channelId: 'tac2' }]);
  });

  it('sounds and looks different in a drill, and gives way to a real outage', async () => {
    await press(page, 'Start a drill');
    await answer({}, 'Sound the drill');
    await ear.hears(TONES.drill);
    await see(page, /^DRILL: CAD is down/);
    await see(page, /^This is a drill\. .* This is a drill\.$/);
    await expectUsable(page);
    await shows({ drill: true });
    await press(page, 'Declare a real outage');
    await answer({ 'Last run number': '26-A' }, 'Declare and page');
    await see(page, 'Must end in a digit');
    await answer({ 'Last run number': '' }, 'Declare and page');
    await ear.hears(TONES.down);
    await shows({ number: 4, drill: false, phase: 'down' });
    await see(page, /Downtime 4, declared by/);
  });

  it('keeps an alarm through a reload until it is silenced, and never after', async () => {
    await page.reload();
    await see(page, /^CAD is down, as of/);
    await page.getByRole('button', { name: 'Silence' }).waitFor();
    await page.keyboard.press('Escape');
    await page.reload();
    await see(page, /^CAD is down, as of/);
    await heading(page, 'CAD is down');
    expect(await page.getByRole('button', { name: 'Silence' }).count()).toBe(0);
    expect(await ear.played()).toEqual([]);
    await press(page, /^Play the tone$/);
    await ear.hears(TONES.down);
  });

  it('says when the browser blocks the tone, and sounds it after one click', async () => {
    // Playwright's scripts count as a user's gesture, so nothing may touch this tab until the banner is up.
    const tab = await (await openPage(`${stack.url}/icon.svg`)).context().newPage();
    await tab.addInitScript(() =>
      new MutationObserver(() => document.body?.textContent?.includes('blocking') && console.info('blocked')).observe(
        document,
        { childList: true, subtree: true },
      ),
    );
    const blocked = tab.waitForEvent('console', (message) => message.text() === 'blocked');
    await tab.goto(stack.signIn.admin);
    await blocked;
    const other = await listenTo(tab);
    await see(tab, 'This browser is blocking the alert tone.');
    await see(tab, /^CAD is down, as of/);
    await press(tab, 'Turn on and test sound');
    await other.hears(TONES.down);
    await other.isLoud();
    expect(await tab.getByText('blocking the alert tone').count()).toBe(0);
    await tab.context().close();
  });

  it('sets up the groups and hands over the matrix (K1, K2, K4, D6)', async () => {
    for (const { name } of exampleAgency().channels) await page.getByRole('checkbox', { name, exact: true }).click();
    await see(page.locator('.next-step'), 'Log the last run number');
    await press(page, 'Not needed');
    await see(page.locator('.next-step'), 'Name who leads the Response Group');
    await press(page, 'Name: Response Group supervisor');
    await answer({ Name: 'Dana Okafor' }, 'Save');
    await press(page, 'Name: Runner');
    await answer({ Name: 'T. Brandvold' }, 'Save');
    await press(page, 'Name: Dispatch Group supervisor');
    await answer({ Name: 'Grace Whitlock', 'Checked in with': 'R. Castellan' }, 'Save');
    await press(page, 'Name: Supervisor at hospital');
    await answer({ Name: 'Luis Marchetti', 'Hospital (optional)': 'Seabright General' }, 'Save');
    await press(page, 'Name: TAC channel');
    await answer({}, 'Save');
    await press(page, 'Start: Roll call');
    await press(page, 'Hand over: Matrix');
    await answer({}, 'Hand over');
    await press(page, 'Take the matrix anyway');
    await press(page, 'Release T. Brandvold');
    await page.getByRole('checkbox', { name: 'Set up the Response Group' }).click();
    await eventually(async () => (await commandPost()).checklists[0].items[0].done).toMatchObject({ by: 'supervisor' });
    expect(await commandPost()).toMatchObject({
      tacChannel: 'TAC 2',
      matrixHolder: { name: 'Grace Whitlock', handedOver: true },
      positions: [
        { position: 'responseGroup', name: 'Dana Okafor' },
        { position: 'dispatchGroup', name: 'Grace Whitlock', checkedInWith: 'R. Castellan' },
        { position: 'hospital', name: 'Luis Marchetti', place: 'Seabright General' },
        { position: 'streetOperations', name: 'Dana Okafor' },
      ],
    });
  });

  it('is told of a Coast Guard request, and relays it (G1)', async () => {
    const { id } = await latest();
    const fields = { location: 'Fuel pier', coastGuard: 'emergency' };
    await commandsTo(stack, id)({ type: 'OpenCard', id: 'cutter', fields });
    await press(page, 'I have read this');
    await press(page, 'Log a relay');
    await answer({ 'Relayed to': 'Seabright General', 'What was said': 'One patient by boat' }, 'Save');
    await eventually(() => stack.api.supervisor.get(`/downtimes/${id}/cards/cutter`)).toMatchObject({
      supervisorTold: { name: 'supervisor' },
      notes: [{ relayedTo: 'Seabright General', text: 'One patient by boat' }],
    });
    await page.setViewportSize(PHONE);
    await expectUsable(page);
  });

  it('records the cause and the true start, and raises the scope (D5)', async () => {
    await press(page, 'Edit: Cause');
    await answer({ Cause: 'Power cut' }, 'Save');
    await press(page, 'Correct: CAD down');
    await answer({ 'CAD went down: date': '2099-01-05' }, 'Save');
    await see(page, 'out of order');
    await answer({ 'CAD went down: date': '2024-01-05', 'CAD went down: time': '2358' }, 'Save');
    await press(page, 'Raise to total: Scope');
    await press(page, 'Raise to total failure');
    await ear.hears(TONES.total);
    await see(page, 'Send a supervisor to the partner center');
    await shows({ scope: 'total', reason: 'Power cut', outages: [{ downAt: '2024-01-06T04:58:00.000Z' }] });
  });

  it('goes down again in hybrid time, and ends it only with a reason', async () => {
    const restore = async () => {
      await press(page, /^CAD is back/);
      await press(page, 'CAD works');
      await shows({ phase: 'hybrid' });
    };
    await restore();
    await press(page, 'CAD failed again');
    await answer({}, 'Declare and page');
    await shows({ number: 4, phase: 'down', scope: 'cad', outages: [{}, {}] });
    await page.getByRole('button', { name: 'Silence' }).waitFor();
    await restore();
    await press(page, /^End hybrid time$/);
    await see(page, /Still on paper: M1, .* Still waiting for a unit: run DT4-001\./);
    await answer({ 'Reason for the override': 'Terminals need a restart' }, 'End hybrid time');
    await shows({ phase: 'review', owedToCad: 1 });
  });
});
