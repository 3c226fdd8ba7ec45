import { describe, expect, it } from 'vitest';
import { isSettled, summarize } from '../../functions/domain/declaration/summary.ts';
import { openFlags } from '../../functions/domain/flags/state.ts';
import { scriptOf } from '../../functions/domain/lifecycle/script.ts';
import { Floor } from '../support/floor.ts';

const moveAll = (floor, more = {}) => floor.send({ type: 'MoveUnits', unitIds: floor.state.units.keys(), ...more });

describe('the lifecycle', () => {
  it('adds up time down and time in hybrid across a second failure', () => {
    const floor = new Floor();
    floor.pass(3600);
    floor.send({ type: 'RestoreCad' });
    floor.send({ type: 'MoveUnits', unitIds: ['M1'] });
    floor.pass(300);
    floor.send({ type: 'ReportCadFailedAgain' });
    expect(floor.state.units.get('M1').mode).toBe('paper');
    floor.pass(600);
    floor.send({ type: 'RestoreCad' });
    floor.pass(900);
    moveAll(floor);
    expect(summarize(floor.state, floor.pass(9999))).toMatchObject({
      phase: 'review',
      downSeconds: 4200,
      hybridSeconds: 1200,
    });
    expect(floor.state.notices.map(({ kind }) => kind)).toEqual(['down', 'restored', 'down', 'restored', 'normal']);
  });

  it('announces a second failure by its own scope, not that of the first', () => {
    const floor = new Floor({ scope: 'total' });
    floor.send({ type: 'RestoreCad' });
    floor.send({ type: 'ReportCadFailedAgain' });
    expect(floor.state.notices.map(({ kind }) => kind)).toEqual(['total', 'restored', 'down']);
  });

  it('does not take an old offline declaration for a second failure', () => {
    const floor = new Floor();
    const at = floor.pass(10);
    floor.pass(600);
    floor.send({ type: 'RestoreCad' });
    floor.send({ type: 'JoinDeclaration', kind: 'unplanned', at });
    expect(floor.state.phase).toBe('hybrid');
  });

  it('does not stand down while a call waits on paper, and does once CAD has it', () => {
    const floor = new Floor();
    floor.send({ type: 'OpenCard', id: 'a', fields: { description: 'Fall' } });
    floor.send({ type: 'RestoreCad' });
    moveAll(floor);
    expect(floor.state.phase).toBe('hybrid');
    floor.send({ type: 'MarkEnteredInCad', cardId: 'a', anyway: true });
    expect(floor.state.phase).toBe('review');
  });

  it('ends hybrid time when the last unit on paper goes off duty', () => {
    const floor = new Floor();
    floor.send({ type: 'RestoreCad' });
    moveAll(floor, { unitIds: floor.state.units.keys().filter((id) => id !== 'Z1') });
    floor.send({ type: 'SetUnitStatus', unitId: 'Z1', status: 'offDuty' });
    expect(floor.state.phase).toBe('review');
  });

  it('keeps and flags a call that is entered just after the end', () => {
    const floor = new Floor();
    floor.send({ type: 'CancelDowntime' });
    floor.send({ type: 'OpenCard', fields: { location: '1 Elm St' } });
    expect(openFlags(floor.state).map(({ kind }) => kind)).toEqual(['afterDowntime']);
    expect(summarize(floor.state, floor.now).owedToCad).toBe(1);
  });

  it('owes CAD nothing that was carried over for work that is called off, but still owes it a new call', () => {
    const floor = new Floor({ kind: 'planned' });
    floor.send({ type: 'OpenCard', origin: 'carriedOver', fields: { cadNumber: '1001' } });
    floor.send({ type: 'OpenCard', id: 'new', fields: { location: '1 Elm St' } });
    floor.send({ type: 'CallOffDowntime' });
    expect([floor.state.backEntryCardIds.keys(), floor.state.openCardIds.keys()]).toEqual([['new'], ['new']]);
    expect(isSettled(summarize(floor.state, floor.now))).toBe(false);
  });

  it('corrects when CAD went down, but not to after it came back', () => {
    const floor = new Floor();
    floor.pass(600);
    floor.send({ type: 'RestoreCad' });
    floor.send({ type: 'CorrectOutageTime', downAt: '2026-03-14T02:50:00-04:00' });
    expect(summarize(floor.state, floor.now).downSeconds).toBe(1200);
    floor.pass(600);
    expect(floor.attempt({ type: 'CorrectOutageTime', downAt: floor.now }).problem.errors[0].field).toBe('downAt');
  });

  it('wraps the script of a drill, and gives the time on a 24-hour clock', () => {
    const { state, agency } = new Floor({ drill: true, scope: 'total' });
    expect(scriptOf(state.notices[0], state, agency)).toMatch(
      /^This is a drill\. Seabright.* as of 03:00\..* This is a drill\.$/,
    );
  });
});
