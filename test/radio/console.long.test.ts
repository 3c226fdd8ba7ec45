import { afterAll, beforeAll, expect, it } from 'vitest';
import { eventually, openBoard, typeKeys } from '../console/actions.ts';
import { axeFaults, describeInBrowser, openPage } from '../support/browser.ts';
import { startTestStack } from '../support/stack.ts';

describeInBrowser('radio traffic, by keyboard', () => {
  let stack;
  let page;
  const tick = () => page.locator('.command-outcome').innerText();
  const maydays = (screen) => screen.locator('.mayday').allInnerTexts();

  beforeAll(async () => {
    stack = await startTestStack();
    const id = await stack.declare({ kind: 'unplanned', lastRunNumber: '26-01042' });
    await stack.api.supervisor.sendBatch(id, [{ type: 'OpenCard', fields: { location: '12 Elm St' } }]);
    page = await openBoard(stack.signIn.dispatcher);
    await page.keyboard.press('/');
  });
  afterAll(() => stack?.stop());

  it('asks about a slip, takes the answer by its number, and says what the board holds', async () => {
    await typeKeys(page, 'm4 1043\n1043\nm4 staged\nmedic four 10-23\nm4 at patient\nm4 tx genral code 3\n');
    await page.locator('.command-offers').waitFor();
    expect(await axeFaults(page)).toEqual([]);
    await typeKeys(page, '1\n');
    await eventually(tick).toMatch(/^✓ M4 is transporting to Seabright General since .*transport code 3$/);
    await typeKeys(page, 'm4 divert baysdie\t\n');
    await eventually(tick).toMatch(/^✓ M4 is transporting to Bayside.*diverted from Seabright General/);
  });

  it('keeps a mayday through a loss of the network, and shows it on another desk until it is cleared', async () => {
    const other = await openPage(stack.signIn.supervisor);
    await page.context().setOffline(true);
    await typeKeys(page, 'm4 mayday crashed\n');
    await eventually(() => maydays(page)).toEqual([expect.stringContaining('No other desk has this')]);
    await eventually(tick).toMatch(/^… Offline/);
    await page.context().setOffline(false);
    await eventually(() => maydays(other)).toEqual([expect.stringMatching(/MAYDAY M4.*crashed/)]);
    await typeKeys(page, 'm4 mayday clear\n');
    await eventually(() => maydays(other)).toEqual([]);
  });
});
