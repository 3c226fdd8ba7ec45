import { afterAll, beforeAll, expect, it } from 'vitest';
import { axeFaults, describeInBrowser } from '../support/browser.ts';
import { startTestStack } from '../support/stack.ts';
import { eventually, field, openBoard, panel, typeKeys } from './actions.ts';

describeInBrowser('the card, the call lists and the matrix', () => {
  let stack;
  let id;
  let page;
  const card = async (search) => (await stack.api.dispatcher.list(`/downtimes/${id}/cards?search=${search}`))[0];
  const otherDesk = (...commands) => stack.api.supervisor.sendBatch(id, commands);
  const call = (cardId, fields, more = {}) => ({ type: 'OpenCard', id: cardId, fields, ...more });
  const row = (unitId) => panel(page, 'Units').getByRole('button', { name: new RegExp(`^${unitId}\\b(?! is here)`) });

  beforeAll(async () => {
    stack = await startTestStack();
    id = await stack.declare({ lastRunNumber: '26-01042' });
    await otherDesk(
      call('elm', { location: '12 Elm St', priority: '2' }, { unitId: 'M4', note: 'Daughter is on 757.555.0142' }),
    );
    page = await openBoard(stack.signIn.dispatcher);
  });
  afterAll(() => stack?.stop());

  it('carries a call over with its age and all of its units', async () => {
    await page.getByRole('button', { name: 'Carry over from CAD' }).click();
    await typeKeys(page, '26-01040\n?\nm1 e7\nOn\n\n8 Salvage Row');
    await page.keyboard.press('Enter');
    await eventually(async () => (await card('Salvage'))?.responses.map((each) => Object.keys(each.times))).toEqual([
      ['onScene'],
      ['onScene'],
    ]);
    expect((await card('Salvage')).notes[0].text).toContain('received time was not known');
  });

  it('reads an age in months, before and after the call is saved', async () => {
    await page.keyboard.press('F2');
    await field(page, 'Age').fill('about 6 mo');
    await field(page, 'Address').fill('7 Alder Ct');
    await typeKeys(page, '\n\n3');
    await eventually(async () => (await card('Alder'))?.fields).toMatchObject({
      ...{ age: 6, ageUnit: 'months', ageApproximate: true, priority: '3', takenBy: 'dispatcher' },
    });
    await field(page, 'Age').fill('82 yof');
    await page.keyboard.press('Enter');
    await eventually(async () => (await card('Alder')).fields).toMatchObject({ age: 82, gender: 'Female' });
    expect((await card('Alder')).fields).not.toHaveProperty('ageApproximate');
  });

  it('shows the supervisor’s rank and plan in the list and at the head of the card', async () => {
    const cardId = (await card('Alder')).id;
    await otherDesk({ type: 'PlanResponse', cardId, fields: { rank: 1, emsResponse: 'BLS only' } });
    await panel(page, 'Waiting').getByText('Plan: EMS: BLS only').waitFor();
    await panel(page, 'Waiting').getByText('Rank 1').waitFor();
    await panel(page, 'Run').getByText('rank 1, EMS: BLS only').waitFor();
  });

  it('finds a phone number in a note, and asks about mileage that runs backward', async () => {
    await field(page, 'Search all cards').fill('(757) 555-0142');
    await panel(page, 'Cards found').getByText('Daughter is on').waitFor();
    await page.keyboard.press('Enter');
    await field(page, 'Start mileage').fill('45,210');
    await typeKeys(page, '\n4,521\n');
    await page.getByRole('dialog').getByText('is less than the start, 45,210').waitFor();
    await page.keyboard.press('Escape');
    await page.getByText(/^Not saved\./).waitFor();
    await field(page, 'End mileage').fill('45,218');
    await page.keyboard.press('Enter');
    await eventually(async () => (await card('Elm')).responses[0].fields).toMatchObject({
      startMileage: 45210,
      endMileage: 45218,
    });
  });

  it('shows each unit’s run, or why it cannot be sent', async () => {
    await otherDesk(
      { type: 'SetUnitStatus', unitId: 'M2', status: 'outOfService', text: 'flat tire' },
      { type: 'AssignUnit', unitId: 'M1', cardId: 'elm', late: true },
      { type: 'SetUnitStatus', unitId: 'M3', status: 'onScene', late: true },
      { type: 'ReportMilestone', unitId: 'M4', milestone: 'staged' },
    );
    await eventually(() => row('M4').innerText()).toMatch(/Staged.*26-01043 12 Elm St/s);
    expect(await row('M2').innerText()).toContain('flat tire');
    expect(await row('M1').innerText()).toMatch(/Two calls.*26-01043 and 26-01040/s);
    expect(await row('M3').innerText()).toContain('Unverified');
  });

  it('keeps a new priority 1 call in sight, however the list is scrolled', async () => {
    const waiting = panel(page, 'Waiting');
    await otherDesk(...Array.from({ length: 20 }, (_, index) => call(`old${index}`, { location: `${index} Oak Rd` })));
    await waiting.getByText('19 Oak Rd').scrollIntoViewIfNeeded();
    await otherDesk(call('arrest', { location: '3 Keel Street', priority: '1' }));
    await waiting.getByRole('status').getByText('Priority 1: 3 Keel Street').waitFor();
    expect(await axeFaults(page)).toEqual([]);
    await waiting.getByText('3 Keel Street', { exact: true }).scrollIntoViewIfNeeded();
    await eventually(() => waiting.getByRole('status').innerText()).toBe('');
  });
});
