import { describe, expect, it } from 'vitest';
import { shiftSummary } from '../../functions/domain/board/shift-summary.ts';
import { busyFloor } from '../support/busy-night.ts';

const at = (time) => new Date(`2026-03-14T${time}:00-04:00`).toISOString();
const summary = (floor, from, to) => shiftSummary(floor.state, { from: at(from), to: at(to) }, floor.now);
const ids = (cards) => cards.map(({ id }) => id);

describe('the shift summary', () => {
  it('counts the whole night', () => {
    const shift = summary(busyFloor(), '00:00', '06:00');
    expect(shift).toMatchObject({ downSeconds: 95 * 60, hybridSeconds: 0, responses: 14, transports: 5 });
    expect(shift.byPriority).toEqual([
      { priority: '1', calls: 4 },
      { priority: '2', calls: 4 },
      { priority: '3', calls: 6 },
    ]);
    expect(shift.byUnit.slice(0, 2)).toEqual([
      { unitId: 'A11', responses: 2, transports: 1 },
      { unitId: 'A12', responses: 2, transports: 0 },
    ]);
    expect(ids(shift.coastGuard)).toEqual(['cutter', 'airlift']);
  });

  it('puts a call on the boundary in the later shift alone, and hands over what was open', () => {
    const floor = busyFloor();
    const first = summary(floor, '03:00', '03:52');
    expect(ids(first.calls)).toEqual(['carried-fall', 'carried-transfer', 'chest-pain', 'refusal', 'seizure', 'alarm']);
    expect(ids(first.openAtEnd)).toEqual(['carried-fall', 'carried-transfer', 'chest-pain', 'seizure', 'alarm']);
    expect(first.coastGuard).toEqual([]);
    expect(summary(floor, '03:52', '05:00').calls[0].id).toBe('overdose');
  });

  it('keeps a Coast Guard call from the shift before while it is open (G5)', () => {
    const shift = summary(busyFloor(), '04:31', '05:00');
    expect(ids(shift.calls)).toEqual(['stroke', 'collision-again']);
    expect(ids(shift.coastGuard)).toEqual(['cutter', 'airlift']);
  });

  it('leaves out void and merged cards, and counts ungraded calls apart', () => {
    const floor = busyFloor();
    floor.send({ type: 'MergeCard', cardId: 'collision-again', intoCardId: 'collision' });
    floor.send({ type: 'VoidCard', cardId: 'hip', reason: 'Opened by mistake' });
    floor.send({ type: 'OpenCard', fields: { location: '1 Pier Rd' } });
    expect(summary(floor, '00:00', '06:00').byPriority.map(({ calls }) => calls)).toEqual([4, 3, 5, 1]);
  });

  it('clips down and hybrid time to the period', () => {
    const floor = busyFloor();
    floor.send({ type: 'RestoreCad' });
    floor.pass(3600);
    expect(summary(floor, '04:00', '05:00')).toMatchObject({ downSeconds: 35 * 60, hybridSeconds: 25 * 60 });
  });
});
