import { describe, expect, it } from 'vitest';
import { nextSteps } from '../../functions/domain/board/next-steps.ts';
import { busyFloor } from '../support/busy-night.ts';
import { Floor } from '../support/floor.ts';

const steps = (floor) => nextSteps(floor.state, floor.now);
const ids = (floor) => steps(floor).map(({ id }) => id);
const textOf = (floor, id) => steps(floor).find((step) => step.id === id)?.text;

function broadcast(floor) {
  for (const { id } of floor.agency.channels) floor.send({ type: 'ConfirmBroadcast', channelId: id });
}

describe('the next thing to do', () => {
  it('leads through going down, one step at a time', () => {
    const floor = new Floor();
    const each = (items, command) => () => items.map((item) => floor.send(command(item)));
    const send = (command) => () => floor.send(command);
    const fill = (position) => send({ type: 'FillPosition', position, name: position });
    const items = floor.agency.checklists.flatMap(({ id, items }) => items.map((item) => [id, item.id]));
    const procedure = {
      broadcast: () => broadcast(floor),
      lastRunNumber: send({ type: 'LogLastRunNumber', lastRunNumber: '1042' }),
      responseGroup: fill('responseGroup'),
      rollCall: each(floor.agency.lineup, ({ id }) => ({ type: 'AnswerRollCall', unitId: id })),
      runner: fill('runner'),
      dispatchGroup: fill('dispatchGroup'),
      tacChannel: send({ type: 'NameTacChannel', channel: 'TAC 2' }),
      handOver: send({ type: 'HandOverMatrix' }),
      checklists: each(items, ([checklistId, itemId]) => ({ type: 'TickChecklistItem', checklistId, itemId })),
    };
    for (const [id, act] of Object.entries(procedure)) {
      expect(ids(floor)[0]).toBe(id);
      act();
    }
    expect(ids(floor)).toEqual(['awaitCad']);
  });

  it('names what is left on a busy night', () => {
    expect(steps(busyFloor()).map(({ text }) => text)).toEqual([
      'Play the tone and read the script on TAC 2.',
      'Read the Coast Guard request on run 26-018352.',
      'Finish roll call. No answer yet from AIR1.',
      'Verify roll call, and hand the matrix to the Dispatch Group.',
      'Work through 7 checklist items.',
      'Look at 2 items on the review list.',
      'When CAD returns, have dispatchers check that it works. Then report it back.',
    ]);
  });

  it('shortens a long list of units', () => {
    const floor = new Floor();
    floor.send({ type: 'StartRollCall' });
    expect(textOf(floor, 'rollCall')).toBe('Finish roll call. No answer yet from M1, M2, M3, M4, M5, M6 and 10 more.');
  });

  it('asks for a new broadcast and the partner center when the failure becomes total', () => {
    const floor = new Floor();
    broadcast(floor);
    floor.send({ type: 'ChangeScope', scope: 'total' });
    expect(ids(floor).slice(0, 2)).toEqual(['broadcast', 'partnerCentre']);
    floor.send({ type: 'FillPosition', position: 'backupCentre', name: 'Wes Nakamura' });
    expect(ids(floor)).not.toContain('partnerCentre');
  });

  it('stops asking for the last run number once cards have their own', () => {
    const floor = new Floor();
    floor.send({ type: 'OpenCard', fields: { location: '1 Pier Rd' } });
    expect(ids(floor)).not.toContain('lastRunNumber');
  });

  it('says when a planned start has passed', () => {
    const floor = new Floor({ kind: 'planned', plannedStart: '2026-03-14T08:00:00Z' });
    expect(ids(floor)).toEqual(['checklists', 'carryOver', 'awaitStart']);
    floor.pass(3600);
    expect(steps(floor)[0].text).toBe('CAD was due to go down at 04:00. Start the downtime, or move it.');
  });

  it('puts waiting calls before units and back-entry in hybrid time', () => {
    const floor = busyFloor();
    floor.send({ type: 'RestoreCad' });
    expect(ids(floor).slice(0, 5)).toEqual(['broadcast', 'coastGuard', 'waitingCalls', 'moveUnits', 'backEntry']);
    expect(textOf(floor, 'backEntry')).toBe('Enter 14 cards in CAD.');
  });

  it.each([
    [false, ['waitingCalls', 'broadcast', 'backEntry', 'flags', 'checklists', 'review']],
    [true, ['broadcast', 'flags', 'checklists', 'review']],
  ])('keeps waiting calls and owed cards in view after hybrid time, unless it was a drill (%s)', (drill, expected) => {
    const floor = busyFloor({ drill });
    floor.send({ type: 'RestoreCad' });
    floor.send({ type: 'EndHybrid', reason: 'Shift change' });
    expect(ids(floor)).toEqual(expected);
  });

  it('stops asking for the last broadcast once it is old news, but never for the first', () => {
    const floor = new Floor();
    floor.pass(7200);
    expect(ids(floor)).toContain('broadcast');
    floor.send({ type: 'CancelDowntime' });
    floor.pass(3600);
    expect(ids(floor)).toEqual([]);
  });

  it('has nothing left after the all-clear of a false alarm', () => {
    const floor = new Floor();
    floor.send({ type: 'CancelDowntime' });
    expect(ids(floor)).toEqual(['broadcast']);
    broadcast(floor);
    expect(ids(floor)).toEqual([]);
  });
});
