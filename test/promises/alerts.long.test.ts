import { afterAll, beforeAll, expect, it } from 'vitest';
import { eventually, openBoard, panel, takeCall } from '../console/actions.ts';
import { axeFaults, describeInBrowser } from '../support/browser.ts';
import { startTestStack } from '../support/stack.ts';

describeInBrowser("the board's promises, at a desk", () => {
  let stack;
  let id;
  let page;
  const board = () => stack.api.dispatcher.get(`/downtimes/${id}/board`);
  const kinds = async () => (await board()).alerts.map(({ kind }) => kind);
  const press = (name) => panel(page, 'Alerts').getByRole('button', { name, exact: true }).first().click();
  async function otherDesk(...commands) {
    const results = await stack.api.supervisor.sendBatch(id, commands);
    expect(results.filter(({ outcome }) => outcome !== 'applied')).toEqual([]);
  }

  beforeAll(async () => {
    stack = await startTestStack();
    id = await stack.declare({ lastRunNumber: '1042' });
    await otherDesk(
      { type: 'OpenCard', id: 'a', fields: { location: '12 Elm St', priority: '1' } },
      { type: 'OpenCard', id: 'b', fields: { location: '9 Oak Rd', priority: '2' } },
      { type: 'AssignUnit', cardId: 'a', unitId: 'M4' },
    );
    page = await openBoard(stack.signIn.dispatcher);
  });
  afterAll(() => stack?.stop());

  it('shows a hazard whole, and keeps each alarm until it is dealt with', async () => {
    const hazard = 'Man with a shotgun in the upstairs bedroom, stage at the corner until police say that it is safe';
    await otherDesk(
      { type: 'EditCard', cardId: 'a', fields: { hazard, priority: '3' } },
      { type: 'AssignUnit', cardId: 'b', unitId: 'm-4', late: true },
    );
    const message = panel(page, 'Alerts').getByText(hazard);
    await message.waitFor();
    expect(await message.evaluate((each) => each.scrollWidth - each.clientWidth)).toBe(0);
    expect(await kinds()).toEqual(['twoCalls', 'crewChange']);
    expect(await axeFaults(page)).toEqual([]);
    await press('On 1043');
    await panel(page, 'Waiting').getByText('9 Oak Rd').waitFor();
    await press('Crew told');
    await eventually(kinds).toEqual([]);
  });

  it('lists what was left to CAD when it fails again', async () => {
    await otherDesk(
      ...(await board()).matrix.map(({ unitId }) => ({ type: 'AnswerRollCall', unitId })),
      { type: 'RestoreCad' },
      { type: 'MarkEnteredInCad', cardId: 'a', anyway: true },
      { type: 'MarkEnteredInCad', cardId: 'b', anyway: true },
      { type: 'MoveUnits', unitIds: ['M1', 'M2', 'M4'] },
    );
    await stack.declare();
    await panel(page, 'Alerts').getByText('Get a status from M1, M2, M4').waitFor();
    await page.keyboard.press('Escape');
    expect(await panel(page, 'Units').innerText()).not.toContain('Roll call complete');
    await press('Finished');
    await eventually(kinds).toEqual(['handedToCad', 'unverifiedUnits']);
    await press('Put back');
    await panel(page, 'Waiting').getByText('9 Oak Rd').waitFor();
    await press('Start roll call');
    await eventually(async () => (await board()).rollCall.unanswered.length).toBe(16);
  });

  it('does not take a declaration with a used id for the first one', async () => {
    const answer = await stack.api.supervisor.fetch('POST', '/downtimes', { id: 'a', kind: 'unplanned' });
    expect(answer.status).toBe(409);
  });

  it('shows no unit as free that is still on a card of the downtime before', async () => {
    await otherDesk(
      { type: 'AssignUnit', cardId: 'b', unitId: 'M5' },
      { type: 'RestoreCad' },
      { type: 'EndHybrid', reason: 'M5 finishes on paper' },
    );
    await page.getByText('Finish its cards here').waitFor();
    await takeCall(page, '3 Quay Ln');
    expect(await panel(page, 'Units').getByRole('button', { name: /^M5/ }).first().innerText()).toContain('Unverified');
    id = await stack.declare();
    expect((await board()).matrix.flatMap(({ unitId, free }) => (free ? [] : unitId))).toEqual(['M5']);
  });
});
