import { afterAll, beforeAll, expect, it } from 'vitest';
import { axeFaults, describeInBrowser } from '../support/browser.ts';
import { busyNight } from '../support/busy-night.ts';
import { startTestStack } from '../support/stack.ts';
import { eventually, field, openBoard, panel, takeCall, typeKeys, typeLine } from './actions.ts';

describeInBrowser('the dispatch screen', () => {
  let stack;
  let id;
  let page;
  const card = async (search) => (await stack.api.dispatcher.list(`/downtimes/${id}/cards?search=${search}`))[0];
  const otherDesk = (command) => stack.api.supervisor.sendBatch(id, [command]);
  const focused = () => page.evaluate(() => document.activeElement.name || document.activeElement.id);

  beforeAll(async () => {
    stack = await startTestStack();
    const { declaration, commands } = busyNight();
    id = await stack.declare(declaration);
    await stack.api.supervisor.post(`/downtimes/${id}/command-batches`, { commands });
    page = await openBoard(stack.signIn.dispatcher);
  });
  afterAll(() => stack?.stop());

  it('takes the token out of the address, and fits one screen', async () => {
    expect(page.url()).toBe(`${stack.url}/dispatch`);
    expect(
      await page.evaluate(() =>
        [...document.querySelectorAll('html, main')].map((each) => each.scrollHeight - each.clientHeight),
      ),
    ).toEqual([0, 0]);
  });

  it('takes a call from the first key to its close by keyboard alone', async () => {
    const { keyboard } = page;
    await keyboard.press('n');
    const afterKey = Date.now();
    await keyboard.type('77 Quay Lane', { delay: 150 });
    const beforeEnter = Date.now();
    await typeKeys(page, '\n2B\t3\t \t757-555-0177\tE\t\t\tFall\nSlipped on the stairs\n');
    await keyboard.press('Escape');
    await typeKeys(page, 'pri 2\nm2 d\nm2 er\nm2 os\nm2 tx b\t\nm2 ah\nm2 av stable\nclose\n');

    await eventually(async () => (await card('Quay'))?.status).toBe('closed');
    const { fields, responses, receivedAt, missing } = await card('Quay');
    expect(fields).toEqual({
      ...{ location: '77 Quay Lane', apartment: '2B', addressVerified: true, callbackNumber: '757-555-0177' },
      ...{ source: 'E-911', callType: 'Fall', description: 'Slipped on the stairs', priority: '2' },
      ...{ callTakerId: 'dispatcher', takenBy: 'dispatcher' },
    });
    expect(Object.keys(responses[0].times)).toHaveLength(6);
    expect(responses[0].fields).toMatchObject({ destination: 'Bayside Medical Center', disposition: 'STABLE' });
    expect(missing).toEqual([]);
    expect(Date.parse(receivedAt)).toBeLessThan((afterKey + beforeEnter) / 2);
  });

  it('leaves typing and focus alone while another console edits the same card', async () => {
    await takeCall(page, '5 Mast Row');
    await field(page, 'What happened').pressSequentially('Chest pain since');
    const other = await openBoard(stack.signIn.supervisor);
    await panel(other, 'Waiting').getByText('5 Mast Row').click();
    await field(other, 'Hazard to crews').fill('<i>Dog</i>');
    await field(other, 'What happened').fill('Short of breath');
    await other.keyboard.press('Enter');
    await takeCall(other, '6 Keel Street');

    await panel(page, 'Waiting').getByText('6 Keel Street').waitFor();
    expect(await field(page, 'Hazard to crews').inputValue()).toBe('<i>Dog</i>');
    expect(await focused()).toBe('description');
    await page.keyboard.type(' noon\n');
    await page.getByText('Someone has just changed description to "Short of breath"').waitFor();
    await page.getByRole('button', { name: 'Use mine' }).click();
    await eventually(() => card('Mast')).toMatchObject({
      fields: { description: 'Chest pain since noon', hazard: '<i>Dog</i>' },
    });
    await other.context().close();
  });

  it('points out a likely duplicate while typing, and keeps a half-typed call through a reload', async () => {
    await page.keyboard.press('F2');
    await page.keyboard.type('311 cannery street');
    await page.getByText(/Possible duplicate.*Large dog/).waitFor();
    await field(page, 'Age').fill('old');
    const reloadedAt = new Date().toISOString();
    await page.reload();
    expect(await field(page, 'Address').inputValue()).toBe('311 cannery street');
    await page.keyboard.press('Enter');

    await page.getByText(/^Type an age/).waitFor();
    const second = async () =>
      (await stack.api.dispatcher.list(`/downtimes/${id}/cards`)).find(
        ({ fields }) => fields.location === '311 cannery street',
      );
    await eventually(async () => (await second())?.receivedAt < reloadedAt).toBe(true);
    await panel(page, 'Run').getByRole('button', { name: 'Merge', exact: true }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Merge' }).click();
    await eventually(async () => (await second()).mergedInto).toBe('overdose');
  });

  it('changes nothing for a busy unit until the dispatcher queues or diverts, and can undo that', async () => {
    const { runNumber } = await card('Mast');
    await typeLine(page, `M4 D ${runNumber}`);
    await page.getByText(/M4 is on scene on run .* Divert it, or queue this call\?/).waitFor();
    await page.keyboard.type('M4 ER\n');
    expect(await page.getByRole('dialog').count()).toBe(1);
    await page.getByRole('button', { name: 'Queue for M4' }).click();
    await eventually(async () => (await card('Mast')).queuedFor).toBe('M4');
    expect((await card('Osprey')).waiting).toBe(false);

    await typeLine(page, `M4 D ${runNumber}`);
    await page.getByRole('dialog').waitFor();
    await page.keyboard.type('1\n');
    await eventually(async () => (await card('Osprey')).waiting).toBe(true);
    expect(await focused()).toBe('command-line');

    await typeLine(page, 'undo');
    await eventually(async () => (await card('Osprey')).waiting).toBe(false);
    expect((await card('Mast')).responses).toEqual([]);
  });

  it('puts to the user a choice that only the server knew was needed', async () => {
    const [mine, theirs] = [await card('Mast'), await card('Keel')];
    // The other desk gets in just ahead. The entry stays a live choice, however slow this machine is.
    const desk = await openBoard(stack.signIn.dispatcher, { serviceWorkers: 'block' });
    await desk.route(
      '**/command-batches',
      async (route) => {
        await otherDesk({ type: 'AssignUnit', cardId: theirs.id, unitId: 'A12' });
        const commands = route
          .request()
          .postDataJSON()
          .commands.map((command) => ({ ...command, late: false }));
        await route.continue({ postData: JSON.stringify({ commands }) });
      },
      { times: 1 },
    );
    await typeLine(desk, `A12 ${mine.runNumber}`);
    await desk.getByText(`Not recorded. A12 is dispatched on run ${theirs.runNumber}`).waitFor();
    await desk.reload();
    await desk.getByRole('button', { name: 'Queue for A12' }).click();
    await eventually(async () => (await card('Mast')).queuedFor).toBe('A12');
    await desk.context().close();
  });

  it('corrects a time, asks only for what a card lacks, and keeps the history', async () => {
    await typeLine(page, 'A12 ER');
    await typeLine(page, 'A12 AV');
    await panel(page, 'To close').or(panel(page, 'Waiting')).getByText('6 Keel Street').click();
    await field(page, 'En route').fill('');
    await page.getByRole('button', { name: 'History' }).click();
    await page.getByText(/A12 en route time: emptied, was/).waitFor();
    await page.getByRole('button', { name: 'Close card' }).click();
    await field(page, 'A12 disposition').fill('canc');
    await page.keyboard.press('Enter');
    await eventually(() => card('Keel')).toMatchObject({
      status: 'closed',
      responses: [{ fields: { disposition: 'CANCELLED' } }],
    });
  });

  it('opens an on-site, a carry-over and a card from a numbered pad, and ranks a call', async () => {
    const desk = await openBoard(stack.signIn.supervisor);
    await panel(desk, 'Units').getByRole('button', { name: /^A13/ }).click();
    await desk.getByRole('button', { name: 'On-site…' }).click();
    await panel(desk, 'New on-site').waitFor();
    await typeKeys(desk, '\nCarousel\n');
    await eventually(() => card('Carousel')).toMatchObject({ origin: 'onSite', responses: [{ unitId: 'A13' }] });

    await desk.getByRole('main').getByText('Actions', { exact: true }).click();
    await desk.getByRole('button', { name: 'Carry over a CAD incident' }).click();
    await typeKeys(desk, '00412\n\nA14\nOn\n\n8 Salvage Row\n');
    await desk.getByText('When did CAD receive it?').waitFor();
    await typeKeys(desk, '2020-01-01 0300\n');
    await eventually(() => card('Salvage')).toMatchObject({
      ...{ origin: 'carriedOver', runNumber: '00412', receivedAt: '2020-01-01T08:00:00.000Z', waiting: false },
      responses: [{ unitId: 'A14', times: { onScene: expect.any(String) } }],
    });

    await desk.keyboard.press('F2');
    await field(desk, 'Run number').fill('P-77');
    await typeKeys(desk, '\n9 Paper Street\n');
    await field(desk, 'Rank (1 goes first)').fill('1');
    await desk.keyboard.press('Enter');
    await eventually(() => card('Paper')).toMatchObject({ runNumber: 'P-77', fields: { rank: 1 } });
    await desk.context().close();
  });

  it('swallows a click on a button that has just slid under the pointer', async () => {
    const desk = await openBoard(stack.signIn.dispatcher);
    // The click must come within a person's reaction time, however slow this machine is.
    await desk.evaluate(() => Object.assign(performance, { now: () => 0 }));
    const first = panel(desk, 'Waiting').getByRole('button').first();
    await first.hover();
    await stack.api.supervisor.sendBatch(id, [
      {
        type: 'OpenCard',
        id: 'first',
        fields: { location: '1 First Place' },
        receivedAt: new Date(Date.now() - 3_600_000).toISOString(),
      },
      { type: 'PlanResponse', cardId: 'first', fields: { rank: 1 } },
    ]);
    await first.getByText('1 First Place').waitFor();
    await desk.mouse.down();
    await desk.mouse.up();
    await desk.getByText('The board moved as you clicked').waitFor();
    expect(await panel(desk, 'Start here').count()).toBe(1);
    await desk.context().close();
  });

  it('has no serious accessibility fault in either theme', async () => {
    await typeLine(page, 'find airfield');
    await panel(page, 'Cards found').getByText('Seabright Airfield').click();
    await page.getByText('Coast Guard, next step:').waitFor();
    expect(await axeFaults(page)).toEqual([]);
    await panel(page, 'Active').getByText('311 Cannery St').click();
    await field(page, 'Command line').fill('M3 ');
    expect(await axeFaults(page)).toEqual([]);
    await page.keyboard.press('Enter');
    await page.getByRole('dialog').waitFor();
    expect(await axeFaults(page)).toEqual([]);
  });
});
