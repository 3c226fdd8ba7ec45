import { afterEach, beforeEach, expect, it } from 'vitest';
import { axeFaults, describeInBrowser } from '../support/browser.ts';
import { startCable } from '../support/cable.ts';
import { startTestStack } from '../support/stack.ts';
import { eventually, field, openBoard, panel, precached, storedText, takeCall, typeLine } from './actions.ts';

const HOUR_MS = 3_600_000;

describeInBrowser('a console with no network', () => {
  let stack;
  let cable;
  let page;
  const cards = (id) => stack.api.dispatcher.list(`/downtimes/${id}/cards`);
  const places = async (id) => (await cards(id)).map(({ fields }) => fields.location);

  // The server is five hours behind the browser, so a time that was not corrected would show.
  beforeEach(async () => {
    stack = await startTestStack({ clock: { start: new Date(Date.now() - 5 * HOUR_MS).toISOString() } });
    cable = await startCable(stack.url);
  });
  afterEach(async () => {
    await page?.context().close();
    cable.stop();
    await stack.stop();
  });

  it('takes 20 cards across a reload and an expired sign-in, and syncs each once with its true time', async () => {
    const id = await stack.declare({ lastRunNumber: '1000' });
    const link = async (expiresInSeconds) =>
      `${cable.url}/#token=${await stack.token({ username: 'desk2', roles: ['dispatcher'], expiresInSeconds })}`;
    page = await openBoard(await link(3000));
    await precached(page);
    cable.unplug();
    await page.getByText(/This board is \d+ (s|min).* old/).waitFor();

    const taken = [];
    for (let number = 1; number <= 20; number += 1) {
      const from = Date.parse(stack.clock.now());
      await takeCall(page, `${number} Tide Street`);
      taken.push({ from, to: Date.parse(stack.clock.now()) });
      if (number !== 10) continue;
      await typeLine(page, 'M4 D');
      await typeLine(page, 'M4 ER');
      await panel(page, 'Active').getByText('M4 ER').waitFor();
      await page.reload();
      await page.getByText('12 entries are saved here, unsent').waitFor();
      await panel(page, 'Active').getByText('M4 ER').waitFor();
    }
    const provisional = /^Run ([A-Z]{2}-\d+) Provisional$/.exec(
      (await panel(page, 'Run').locator('h2').innerText()).trim(),
    )[1];
    expect(await axeFaults(page)).toEqual([]);

    const offlineUntil = stack.clock.now();
    await stack.clock.advance(3600);
    cable.plugIn();
    await page.getByText('your sign-in has expired').waitFor();
    expect(await cards(id)).toEqual([]);
    const secondTab = await page.context().newPage();
    await secondTab.goto(await link(3000));

    await page.getByText('Online', { exact: true }).waitFor();
    await panel(page, 'Run 1020').waitFor();
    const synced = await cards(id);
    expect(synced.map(({ runNumber, fields }) => `${runNumber} ${fields.location}`)).toEqual(
      taken.map((_, index) => `${1001 + index} ${index + 1} Tide Street`),
    );
    // The console knows the server's clock only to within a round trip.
    for (const [index, { from, to }] of taken.entries()) {
      expect(Date.parse(synced[index].receivedAt)).toBeGreaterThan(from - 10_000);
      expect(Date.parse(synced[index].receivedAt)).toBeLessThan(to + 10_000);
    }
    expect(synced[9].responses).toHaveLength(1);
    expect(Date.parse(synced[9].responses[0].times.enRoute)).toBeLessThan(Date.parse(offlineUntil) + 10_000);
    await page.getByLabel('Search all cards').fill(provisional);
    await panel(page, 'Cards found 1').getByText('20 Tide Street').waitFor();
  });

  it('records a clash with another desk, and puts it on the review list', async () => {
    const id = await stack.declare();
    page = await openBoard(cable.to(stack.signIn.dispatcher));
    cable.unplug();
    await page.getByText('Offline.', { exact: true }).waitFor();
    await stack.api.supervisor.sendBatch(id, [
      { type: 'OpenCard', fields: { location: 'Theirs' }, unitId: 'M4', at: stack.clock.now() },
    ]);
    await takeCall(page, 'Mine');
    await typeLine(page, 'M4 D');
    await panel(page, 'Active').getByText('M4 D').waitFor();
    cable.plugIn();
    await eventually(() => stack.api.dispatcher.list(`/downtimes/${id}/flags`)).toMatchObject([{ kind: 'overlap' }]);
    await page.getByRole('link', { name: 'Review list 1' }).waitFor();
    expect((await cards(id)).map(({ responses }) => responses[0].unitId)).toEqual(['M4', 'M4']);
  });

  it('offers to send again a card that the server has lost', async () => {
    const id = await stack.declare();
    page = await openBoard(cable.to(stack.signIn.dispatcher), { serviceWorkers: 'block' });
    await takeCall(page, '7 Lost Lane');
    await panel(page, 'Run DT1-001').waitFor();
    await eventually(() => storedText(page)).toMatch(/CardOpened/);
    // As from a backup made just after the declaration.
    await page.route('**/log?*', async (route) => {
      const log = await (await route.fetch()).json();
      await route.fulfill({ json: { ...log, entries: log.entries.filter(({ seq }) => seq === 1) } });
    });
    await page.reload();
    await page.getByText(/The server has lost run DT1-001.*7 Lost Lane/).waitFor();
    await page.unrouteAll({ behavior: 'wait' });
    await page.getByRole('button', { name: 'Send again' }).click();
    await panel(page, 'Waiting 1').getByText('7 Lost Lane').waitFor();
    expect(await places(id)).toEqual(['7 Lost Lane']);
  });

  it('holds calls until a downtime is declared, and keeps them out of a drill', async () => {
    page = await openBoard(cable.to(stack.signIn.dispatcher));
    await takeCall(page, '1 Early Road');
    await page.getByText('1 call is held at this desk').waitFor();
    await field(page, 'What happened').pressSequentially('Fell');
    const drill = await stack.declare({ drill: true });
    await page.getByRole('button', { name: 'Show drill 1' }).waitFor();

    const outage = await stack.declare();
    await panel(page, 'Run DT2-001').waitFor();
    await page.keyboard.type(' from a ladder\n');
    await eventually(() => cards(outage)).toMatchObject([
      { fields: { location: '1 Early Road', description: 'Fell from a ladder' } },
    ]);
    expect(await cards(drill)).toEqual([]);
  });

  it('says loudly that a real outage replaced the drill, and offers its last calls', async () => {
    const drill = await stack.declare({ drill: true });
    page = await openBoard(cable.to(stack.signIn.dispatcher));
    await page.getByText('Nothing on this board is a real call.').waitFor();
    cable.unplug();
    const outage = await stack.declare();
    await takeCall(page, '2 Real Street');
    cable.plugIn();

    await page.getByText('REAL OUTAGE. This is no longer a drill.').waitFor();
    expect(await axeFaults(page)).toEqual([]);
    await page.getByRole('button', { name: 'Real call' }).click();
    await eventually(() => places(outage)).toEqual(['2 Real Street']);
    await eventually(() => places(drill)).toEqual(['2 Real Street']);
  });

  it("queues a supervisor's declaration, with the calls taken after it", async () => {
    page = await openBoard(cable.to(stack.signIn.supervisor));
    await precached(page);
    await page.getByText('No downtime', { exact: true }).waitFor();
    cable.unplug();
    await page.goto(`${cable.url}/supervisor`);
    await page.getByRole('button', { name: 'Declare CAD down' }).first().click();
    await page.getByRole('dialog').getByRole('button', { name: 'Declare and page' }).click();
    await page.getByRole('link', { name: 'Dispatch', exact: true }).click();
    await page.getByText('nobody has been paged').first().waitFor();
    await takeCall(page, '3 Dark Lane');
    cable.plugIn();

    await panel(page, 'Run DT1-001').waitFor();
    const downtimes = await stack.api.supervisor.list('/downtimes');
    expect(downtimes).toMatchObject([{ phase: 'down', cards: 1 }]);
  });

  it('keeps a role in each tab, and on signing out warns and then clears every tab', async () => {
    const id = await stack.declare();
    page = await openBoard(cable.to(stack.signIn.dispatcher));
    await takeCall(page, '4 Secret Street');
    await eventually(() => places(id)).toHaveLength(1);
    const secondTab = await page.context().newPage();
    await secondTab.goto(cable.to(stack.signIn.supervisor));
    await secondTab.waitForURL('**/supervisor');
    await precached(page);
    cable.unplug();
    await page.reload();
    await field(page, 'Command line').waitFor();
    await takeCall(page, '5 Secret Street');
    expect(await storedText(page)).toMatch(/4 Secret Street/);

    const signOut = async (answer) => {
      await page.locator('summary', { hasText: 'dispatcher' }).click();
      await page.getByRole('button', { name: 'Sign out' }).click();
      await page
        .getByRole('dialog', { name: '1 entry has not reached the server' })
        .getByText('5 Secret Street')
        .waitFor();
      await page.getByRole('button', { name: answer }).click();
    };
    await signOut('Cancel');
    expect(await storedText(page)).toMatch(/5 Secret Street/);
    await signOut('Erase and sign out');
    for (const tab of [page, secondTab]) {
      await tab.getByText('Sign in with your link').waitFor();
      expect(await storedText(tab)).not.toMatch(/Secret|eyJ|555-?01|\/api\//);
    }
  });
});
