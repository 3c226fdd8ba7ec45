import { describe, expect, it } from 'vitest';
import { nextSteps } from '../../functions/domain/board/next-steps.ts';
import { checklistsDue } from '../../functions/domain/command-post/checklists.ts';
import { summarize } from '../../functions/domain/declaration/summary.ts';
import { backEntryClass, backEntryQueue } from '../../functions/domain/hybrid/back-entry.ts';
import { scriptOf } from '../../functions/domain/lifecycle/script.ts';
import { figuresOf } from '../../functions/domain/report/figures.ts';
import { Floor } from '../support/floor.ts';

const steps = (floor: Floor) => nextSteps(floor.state, floor.now).map(({ id }) => id);
const script = ({ state, agency }: Floor) => scriptOf(state.notices.at(-1), state, agency);
const items = (floor: Floor) => checklistsDue(floor.state).flatMap((list) => list.items.map(({ id }) => id));
const call = (floor: Floor, location: string, more = {}) =>
  floor.send({ type: 'OpenCard', fields: { location }, ...more });
const owed = (floor: Floor) => backEntryQueue(floor.state).map((card) => [card.fields.location, backEntryClass(card)]);

describe('an outage of the mobile terminals (D7)', () => {
  it('has its own scripts, and asks for no pads, run numbers or back-entry', () => {
    const floor = new Floor({ scope: 'terminals' });
    call(floor, '12 Gull Lane');
    expect(script(floor)).toContain('CAD is down to mobile terminals as of 03:00. Dispatch still has CAD');
    expect(steps(floor)).toEqual([
      ...['broadcast', 'responseGroup', 'rollCall', 'dispatchGroup', 'tacChannel', 'checklists', 'awaitCad'],
    ]);
    expect(items(floor)).not.toContain('pads');
    expect(() => floor.send({ type: 'LogLastRunNumber', lastRunNumber: '1042' })).toThrow('CAD issues run numbers');

    floor.send({ type: 'RestoreCad' });
    expect(script(floor)).toContain('CAD is reaching mobile terminals again');
    expect(steps(floor)).not.toContain('backEntry');
    expect(summarize(floor.state, floor.now)).toMatchObject({ terminalsOnly: true, cards: 1, owedToCad: 0 });
  });

  it.each([
    { type: 'ChangeScope', scope: 'cad' },
    { type: 'JoinDeclaration', kind: 'unplanned' },
    { type: 'ReportCadFailedAgain' },
  ])('is raised by $type, and then owes CAD what was still open', (command) => {
    const floor = new Floor({ scope: 'terminals' });
    floor.send({ type: 'CloseCard', cardId: call(floor, '1 Done St').cardId, incompleteReason: 'CAD has it' });
    call(floor, '2 Open St');
    const raisedAt = floor.pass(600);
    floor.send(command);
    expect(script(floor)).toContain('CAD is down as of 03:10');
    expect(steps(floor)).toEqual(expect.arrayContaining(['salvage', 'lastRunNumber', 'runner']));
    expect(items(floor)).toContain('pads');

    floor.send({ type: 'LogLastRunNumber', lastRunNumber: '1042' });
    expect(call(floor, '3 New St').runNumber).toBe('1043');
    expect(owed(floor)).toEqual([
      ['2 Open St', 'beforeActive'],
      ['3 New St', 'duringActive'],
    ]);
    const { deskFailedAt, downtime } = figuresOf(floor.state, floor.now);
    expect([deskFailedAt, downtime.terminalsOnly]).toEqual([raisedAt, undefined]);
  });

  it('is never what a second voice lowers a full outage to', () => {
    const floor = new Floor();
    floor.send({ type: 'JoinDeclaration', kind: 'unplanned', scope: 'terminals' });
    expect(floor.state.downtime.scope).toBe('cad');
  });

  it("after a full outage, still owes that outage's cards, and leaves CAD's numbers to CAD", () => {
    const floor = new Floor({ lastRunNumber: '1042' });
    const during = floor.pass(60);
    floor.pass(600);
    floor.send({ type: 'ChangeScope', scope: 'terminals' });
    call(floor, '1 Late St', { at: during, late: true });
    expect(call(floor, '2 New St').runNumber).toMatch(/^DT1-/);
    expect(owed(floor)).toEqual([['1 Late St', 'duringActive']]);
  });
});
