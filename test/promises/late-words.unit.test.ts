import { expect, it } from 'vitest';
import { cardAlerts } from '../../functions/domain/board/alerts.ts';
import { sortOpenCards } from '../../functions/domain/cards/views.ts';
import { withSeen } from '../../functions/domain/dispatch/seen.ts';
import { matrix } from '../../functions/domain/units/matrix.ts';
import { Floor } from '../support/floor.ts';

it.each([
  { type: 'CloseCard', disposition: 'CANCELLED' },
  { type: 'VoidCard', reason: 'Mistake' },
  { type: 'MarkEnteredInCad', anyway: true },
])('an offline desk’s $type does not end a call that was merged in while it was away', (ending) => {
  const floor = new Floor();
  floor.send({ type: 'OpenCard', id: 'seen', fields: { location: '12 Elm St' } });
  const entry = withSeen(floor.state, { ...ending, cardId: 'seen' });
  floor.send({ type: 'OpenCard', id: 'unseen', fields: { location: '14 Elm St' } });
  floor.send({ type: 'MergeCard', cardId: 'unseen', intoCardId: 'seen' });
  expect(floor.send({ ...entry, at: floor.pass(300), late: true }).flagged).toBe(true);
  expect(sortOpenCards(floor.state).waiting).toMatchObject([{ id: 'seen' }]);
});

it('a unit that is heard on scene again is not freed by an earlier "available" that arrives late', () => {
  const floor = new Floor();
  floor.send({ type: 'OpenCard', id: 'a', origin: 'onSite', unitId: 'M4', fields: { location: '12 Elm St' } });
  const cleared = floor.pass(300);
  floor.send({ type: 'SetUnitStatus', unitId: 'M4', status: 'onScene', at: floor.pass(300) });
  floor.send({ type: 'SetUnitStatus', unitId: 'M4', cardId: 'a', status: 'available', at: cleared, late: true });
  expect(matrix(floor.state, floor.agency).find(({ unitId }) => unitId === 'M4').status).toBe('unverified');
});

it('a crew that is put back on a call is to be told of a hazard that was added while it was off it', () => {
  const floor = new Floor();
  floor.send({ type: 'OpenCard', id: 'a', unitId: 'M4', fields: { location: '12 Elm St' } });
  floor.send({ type: 'SetUnitStatus', unitId: 'M4', status: 'available' });
  floor.send({ type: 'EditCard', cardId: 'a', fields: { hazard: 'Gun' } });
  expect(cardAlerts(floor.state)).toEqual([]);
  floor.send({ type: 'CorrectTime', cardId: 'a', unitId: 'M4', stage: 'available', time: null });
  expect(cardAlerts(floor.state)).toMatchObject([{ kind: 'crewChange', message: expect.stringContaining('Gun') }]);
});

it('a crew that an offline desk read the wrong priority to is to be told the right one', () => {
  const floor = new Floor();
  floor.send({ type: 'OpenCard', id: 'a', unitId: 'M4', fields: { location: '12 Elm St', priority: '1' } });
  floor.send({ type: 'TellCrew', cardId: 'a', unitId: 'M4', seen: { priority: '3' }, late: true });
  expect(cardAlerts(floor.state)).toMatchObject([{ message: expect.stringContaining('priority 1 (was 3)') }]);
});

it('a merged call waits when its unit turns out to have cleared before it came in', () => {
  const floor = new Floor();
  floor.send({ type: 'OpenCard', id: 'a', origin: 'onSite', unitId: 'M4', fields: { location: '12 Elm St' } });
  const cleared = floor.pass(300);
  floor.send({ type: 'OpenCard', id: 'b', at: floor.pass(300), fields: { location: '12 Elm St' } });
  floor.send({ type: 'MergeCard', cardId: 'b', intoCardId: 'a' });
  floor.send({ type: 'SetUnitStatus', unitId: 'M4', cardId: 'a', status: 'available', at: cleared, late: true });
  expect(sortOpenCards(floor.state).waiting).toMatchObject([{ id: 'a' }]);
});

it('an "available" from a fast clock frees no unit, even when it arrives with the status before it', () => {
  const floor = new Floor();
  floor.send({ type: 'OpenCard', id: 'a', unitId: 'M4', fields: { location: '12 Elm St' } });
  floor.pass(60);
  for (const status of ['onScene', 'available'])
    floor.send({ type: 'SetUnitStatus', unitId: 'M4', cardId: 'a', status, at: '2026-03-14T07:20:00Z', late: true });
  expect(matrix(floor.state, floor.agency).find(({ unitId }) => unitId === 'M4').status).toBe('unverified');
});
