import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeInBrowser, PHONE } from '../support/browser.ts';
import { startTestStack } from '../support/stack.ts';
import {
  commandsTo,
  eventually,
  expectUsable,
  heading,
  inDialog,
  press,
  see,
  seedNight,
  signedIn,
  visit,
} from './support.ts';

// The tests follow one another through the same night.
describeInBrowser("the review list, crews' runs and back-entry", () => {
  let stack;
  let page;
  let id;
  let send;

  const card = (cardId) => stack.api.supervisor.get(`/downtimes/${id}/cards/${cardId}`);

  beforeAll(async () => {
    stack = await startTestStack();
    id = await seedNight(stack);
    send = commandsTo(stack, id);
    page = await signedIn(stack.signIn.supervisor, '/flags');
  });

  afterAll(() => stack?.stop());

  it('lists a late entry that could not be applied, whole, until it is resolved', async () => {
    await send({ type: 'DeliverPoliceCard', cardId: 'hip', to: '<i>x</i>', late: true });
    await heading(page, 'To look at (3)');
    const item = page.getByRole('listitem').filter({ hasText: 'The entry "deliver police card" arrived late' });
    await item.getByText('<i>x</i>').waitFor();
    expect(await item.getByRole('link', { name: 'Open run 26-018351' }).getAttribute('href')).toBe(
      '/dispatch?card=hip',
    );
    await expectUsable(page);
    await press(item, 'Resolve');
    await inDialog(page).getByLabel('What was done').fill('Meant for another run');
    await press(inDialog(page), 'Resolve');
    await heading(page, 'To look at (2)');
    await see(page, /Resolved by supervisor at .*: Meant for another run/);
  });

  it("lets a supervisor at a hospital look up any unit's runs (K4)", async () => {
    await visit(page, '/runs');
    await page.getByRole('combobox', { name: 'Unit' }).selectOption('M4');
    await see(page, '46 Osprey Way');
    expect(await page.getByRole('heading', { name: /^Run / }).allTextContents()).toEqual([
      'Run 26-018349',
      'Run 26-018343',
    ]);
  });

  it('shows a crew only its own runs, and says when they are out of date', async () => {
    const phone = await signedIn(stack.signIn.crew, '/runs?unit=M4', { viewport: PHONE });
    await see(phone, 'Fuel on the road');
    expect(await phone.getByRole('heading', { name: /^Run / }).allTextContents()).toEqual(['Run 26-018348']);
    await phone.context().setOffline(true);
    await see(phone, 'Out of date.');
    await see(phone, 'Shore Dr & Inlet Ave');
    await expectUsable(phone);
    await phone.context().setOffline(false);
    await see(phone, /Up to date at/);
    await phone.context().close();
  });

  it('moves units to CAD and back, and asks about one that is on a run (R2)', async () => {
    await send({ type: 'RestoreCad' });
    await visit(page, '/hybrid');
    await page.getByRole('checkbox', { name: 'M3 on scene' }).click();
    await press(page, 'Move 1 to CAD');
    await see(page, 'M3 is on run 26-018347, which should finish on paper.');
    await press(page, 'Move to CAD anyway');
    await page.getByText('In CAD (1)', { exact: true }).click();
    await page.getByRole('checkbox', { name: 'M3', exact: true }).click();
    await press(page, 'Put 1 back on paper');
    await see(page, '16 of 16 on paper');
  });

  it('sorts the queue into the classes of R3', async () => {
    expect(await page.getByRole('heading', { name: /^Begun/ }).allTextContents()).toEqual([
      'Begun before the outage, still active (1)',
      'Begun before the outage, finished during it (1)',
      'Begun during the outage, finished (4)',
      'Begun during the outage, still active (8)',
    ]);
  });

  it('copies a field where there is no clipboard API, as on a LAN without HTTPS', async () => {
    await page.evaluate(() => Object.defineProperty(navigator, 'clipboard', { value: undefined }));
    await press(page, /^26-018343/);
    await press(page, /^Caller name/);
    await see(page, 'You are entering this card.');
    const search = page.getByRole('searchbox', { name: 'Find a card' });
    await search.press('ControlOrMeta+V');
    expect(await search.inputValue()).toBe('Marta Villanueva');
    await search.fill('');
  });

  it('goes on to the next card that nobody has, and can undo', async () => {
    await send({ type: 'ClaimBackEntry', cardId: 'carried-transfer', operator: 'K. Adeyemi' });
    await see(page.getByRole('button', { name: /^26-018341/ }), 'K. Adeyemi');
    await press(page, 'Mark as entered in CAD');
    await heading(page, 'Run 26-018339');
    // The second half of a double click, landing on the next card.
    await page.getByRole('button', { name: 'Mark as entered in CAD' }).dispatchEvent('click', { detail: 2 });
    await eventually(async () => (await card('chest-pain')).entered).toMatchObject({ by: 'supervisor' });
    await press(page, /^26-018343/);
    await press(page, 'Undo');
    await eventually(async () => (await card('chest-pain')).entered).toBeUndefined();
    expect((await card('carried-fall')).entered).toBeUndefined();
  });

  it('draws only the start of a long queue, and finds any card in it', async () => {
    const commands = Array.from({ length: 400 }, (_, index) => ({
      type: 'OpenCard',
      id: `many-${index}`,
      fields: { location: `${index} Long Rd`, disposition: 'CANCELLED' },
    }));
    await stack.api.supervisor.post(`/downtimes/${id}/command-batches`, { commands });
    await heading(page, 'Begun during the outage, finished (404)');
    expect(await page.getByRole('list', { name: 'during the outage, finished' }).getByRole('listitem').count()).toBe(
      20,
    );
    await page.getByRole('searchbox', { name: 'Find a card' }).fill('399 long rd');
    await page.getByRole('button', { name: /399 Long Rd/ }).waitFor();
  });

  it("keeps an earlier downtime's cards in reach during the next one", async () => {
    await send({ type: 'EndHybrid', reason: 'Shift change' });
    await stack.declare();
    await page.getByRole('link', { name: '414 cards to enter in CAD' }).click();
    await heading(page, 'Run 26-018339');
    await press(page, 'Mark as entered in CAD');
    await eventually(async () => (await card('carried-fall')).entered).toBeDefined();
  });
});
