import { describe, expect, it } from 'vitest';
import { cardAlerts, unitAlerts } from '../../functions/domain/board/alerts.ts';
import { sortOpenCards } from '../../functions/domain/cards/views.ts';
import { openFlags } from '../../functions/domain/flags/state.ts';
import { matrix } from '../../functions/domain/units/matrix.ts';
import { Floor } from '../support/floor.ts';

const call = (floor, id, fields = {}) =>
  floor.send({ type: 'OpenCard', id, fields: { location: `${id} Pier Rd`, ...fields } });
const status = (floor, unitId, status, more = {}) => floor.send({ type: 'SetUnitStatus', unitId, status, ...more });
const row = (floor, unitId) => matrix(floor.state, floor.agency).find((each) => each.unitId === unitId);
const waiting = (floor) => sortOpenCards(floor.state).waiting.map(({ id }) => id);
const flagKinds = (floor) => openFlags(floor.state).map(({ kind }) => kind);
const alerts = (floor) =>
  unitAlerts(floor.state, matrix(floor.state, floor.agency), floor.now).map(({ message }) => message);

function m4OnScene() {
  const floor = new Floor({ lastRunNumber: '1042' });
  call(floor, 'a');
  call(floor, 'b');
  floor.send({ type: 'AssignUnit', cardId: 'a', unitId: 'm4' });
  floor.pass(300);
  status(floor, 'M4', 'onScene');
  floor.pass(300);
  return floor;
}

describe('a busy unit', () => {
  it('changes nothing until the dispatcher chooses', () => {
    const floor = m4OnScene();
    const seq = floor.state.seq;
    const { problem } = floor.attempt({ type: 'AssignUnit', cardId: 'b', unitId: 'M4' });
    expect(problem.detail).toBe('M4 is on scene on run 1043. Divert it, or queue this call?');
    expect(problem.choices.map(({ label }) => label)).toEqual(['Divert M4', 'Queue for M4']);
    expect(floor.state.seq).toBe(seq);
  });

  it('leaves its first call waiting again when it is diverted', () => {
    const floor = m4OnScene();
    floor.send({ type: 'AssignUnit', cardId: 'b', unitId: 'M4', whenBusy: 'divert', fromCardId: 'a' });
    expect(row(floor, 'M4')).toMatchObject({ status: 'dispatched', runNumber: '1044' });
    expect(waiting(floor)).toEqual(['a']);
    expect(flagKinds(floor)).toEqual([]);
  });

  it('has finished its first call if it is diverted from the hospital', () => {
    const floor = m4OnScene();
    for (const each of ['transporting', 'atHospital']) status(floor, 'M4', each);
    floor.send({ type: 'AssignUnit', cardId: 'b', unitId: 'M4', whenBusy: 'divert' });
    expect(sortOpenCards(floor.state).toClose.map(({ id }) => id)).toEqual(['a']);
  });

  it('is asked about again if it has moved to another run since the choice', () => {
    const floor = m4OnScene();
    call(floor, 'c');
    floor.send({ type: 'AssignUnit', cardId: 'c', unitId: 'M4', whenBusy: 'divert' });
    const { problem } = floor.attempt({
      type: 'AssignUnit',
      cardId: 'b',
      unitId: 'M4',
      whenBusy: 'divert',
      fromCardId: 'a',
    });
    expect(problem.detail).toContain('on run 1045');
  });

  it('keeps a queued call waiting, and clearing its own card does not touch that one', () => {
    const floor = m4OnScene();
    floor.send({ type: 'AssignUnit', cardId: 'b', unitId: 'M4', whenBusy: 'queue' });
    const queued = floor.state.cards.get('b');
    status(floor, 'M4', 'available');
    expect(floor.state.cards.get('b')).toBe(queued);
    expect(waiting(floor)).toEqual(['b']);
    expect(alerts(floor)).toEqual(['M4 has cleared, and run 1044 is queued for it.']);
  });
});

describe('a call never drops off the waiting list unserved', () => {
  it.each([
    ['clears before it arrives', ['enRoute', 'available']],
    ['breaks down on the way', ['enRoute', 'outOfService']],
    ['breaks down with the patient aboard', ['onScene', 'transporting', 'outOfService']],
  ])('when its only unit %s', (_name, statuses) => {
    const floor = new Floor();
    call(floor, 'a');
    floor.send({ type: 'AssignUnit', cardId: 'a', unitId: 'M1' });
    for (const each of statuses) status(floor, 'M1', each);
    expect(waiting(floor)).toEqual(['a']);
  });

  it('when the ambulance breaks down and only the engine that was first on scene has cleared', () => {
    const floor = new Floor();
    call(floor, 'a');
    for (const unitId of ['E3', 'M1']) floor.send({ type: 'AssignUnit', cardId: 'a', unitId });
    for (const unitId of ['E3', 'M1']) status(floor, unitId, 'onScene');
    status(floor, 'M1', 'transporting');
    status(floor, 'E3', 'available');
    floor.pass(60);
    status(floor, 'M1', 'outOfService');
    expect(waiting(floor)).toEqual(['a']);
  });

  it('when it was canceled and is then reopened', () => {
    const floor = new Floor();
    call(floor, 'a');
    floor.send({ type: 'CloseCard', cardId: 'a', disposition: 'CANCELLED' });
    floor.send({ type: 'ReopenCard', cardId: 'a' });
    expect(waiting(floor)).toEqual(['a']);
  });

  it('when it is merged into a card that was already dealt with', () => {
    const floor = m4OnScene();
    status(floor, 'M4', 'available', { disposition: 'NO PATIENT' });
    floor.send({ type: 'CloseCard', cardId: 'a' });
    floor.pass(600);
    floor.send({ type: 'MergeCard', cardId: 'b', intoCardId: 'a' });
    expect(floor.state.cards.get('a').status).toBe('open');
  });
});

describe('waiting calls', () => {
  it('go by priority, rank and age, with ungraded calls after the most urgent', () => {
    const floor = new Floor();
    for (const [id, priority] of [['old3', '3'], ['old1', '1'], ['new1', '1'], ['ranked3', '3'], ['ungraded']]) {
      call(floor, id, { priority });
      floor.pass(10);
    }
    floor.send({ type: 'PlanResponse', cardId: 'ranked3', fields: { rank: 1 } });
    expect(waiting(floor)).toEqual(['old1', 'new1', 'ungraded', 'ranked3', 'old3']);
  });
});

describe('run numbers', () => {
  it.each([
    ['00999', ['01000', '01001']],
    ['26-004599', ['26-004600', '26-004601']],
    ['E99', ['E100', 'E101']],
    ['20260314000000000041', ['20260314000000000042', '20260314000000000043']],
    [undefined, ['DT1-001', 'DT1-002']],
  ])('count on from %s', (lastRunNumber, expected) => {
    const floor = new Floor({ lastRunNumber });
    expect([call(floor, 'a').runNumber, call(floor, 'b').runNumber]).toEqual(expected);
  });

  it('pass over a number that a carried-over card holds', () => {
    const floor = new Floor({ lastRunNumber: '0410' });
    floor.send({ type: 'OpenCard', origin: 'carriedOver', fields: { cadNumber: '411' } });
    expect(call(floor, 'a').runNumber).toBe('0412');
  });

  it("switch to CAD's series once its last number is found", () => {
    const floor = new Floor();
    call(floor, 'a');
    floor.send({ type: 'LogLastRunNumber', lastRunNumber: '500' });
    expect(call(floor, 'b').runNumber).toBe('501');
    expect(floor.state.cards.get('a').runNumber).toBe('DT1-001');
  });
});

describe('a unit on no card', () => {
  it.each([
    ['enRoute', undefined],
    ['outOfService', 'M2 is out of service.'],
    ['offDuty', 'M2 is off duty.'],
  ])('that is %s is asked about only if it cannot be expected to go', (offCard, doubt) => {
    const floor = new Floor();
    call(floor, 'a');
    status(floor, 'M2', offCard);
    expect(floor.attempt({ type: 'AssignUnit', cardId: 'a', unitId: 'M2' }).problem?.detail).toBe(doubt);
  });
});

describe('statuses', () => {
  it('keep the first time when two dispatchers enter the same traffic', () => {
    const floor = m4OnScene();
    status(floor, 'M4', 'transporting');
    const first = floor.now;
    floor.pass(20);
    status(floor, 'M4', 'transporting', { destination: 'GENERAL' });
    expect(row(floor, 'M4')).toMatchObject({ since: first, location: 'GENERAL' });
  });

  it('show a unit as overdue until it is heard from', () => {
    const floor = m4OnScene();
    floor.pass(1500);
    expect(alerts(floor)).toEqual(['M4 has been on scene for 30 min on run 1043.']);
    floor.send({ type: 'LogRadioMessage', unitId: 'M4', text: 'Still working' });
    expect(alerts(floor)).toEqual([]);
  });

  it('put a unit back on its card when a wrong "available" is taken back', () => {
    const floor = m4OnScene();
    status(floor, 'M4', 'available');
    floor.send({ type: 'CorrectTime', cardId: 'a', unitId: 'M4', stage: 'available', time: null });
    expect(row(floor, 'M4')).toMatchObject({ status: 'onScene', cardId: 'a' });
  });

  it('refuse a time in the future, and a call sign that is not in the lineup', () => {
    const floor = m4OnScene();
    const future = floor.attempt({
      type: 'SetUnitStatus',
      unitId: 'M4',
      status: 'available',
      at: '2026-03-14T09:00:00Z',
    });
    expect(future.problem.errors).toEqual([{ field: 'at', message: 'is in the future' }]);
    expect(floor.attempt({ type: 'SetUnitStatus', unitId: 'M44', status: 'available' }).problem.detail).toContain(
      'M44 is not in the lineup',
    );
  });
});

describe('late facts', () => {
  it('put a unit on two runs, with a flag, rather than ask', () => {
    const floor = m4OnScene();
    expect(floor.send({ type: 'AssignUnit', cardId: 'b', unitId: 'M4', late: true }).flagged).toBe(true);
    expect(flagKinds(floor)).toEqual(['overlap']);
    expect(floor.state.cards.get('a').responses[0].times.available).toBeUndefined();
  });

  it('land on the run that the unit was on at the time, and leave its present status alone', () => {
    const floor = m4OnScene();
    status(floor, 'M4', 'available');
    floor.pass(60);
    floor.send({ type: 'AssignUnit', cardId: 'b', unitId: 'M4' });
    status(floor, 'M4', 'enRoute', { at: '2026-03-14T07:01:00Z', late: true });
    expect(floor.state.cards.get('a').responses[0].times.enRoute).toBe('2026-03-14T07:01:00.000Z');
    expect(row(floor, 'M4')).toMatchObject({ status: 'dispatched', cardId: 'b' });
  });

  it('never override a newer status', () => {
    const floor = new Floor();
    floor.pass(600);
    status(floor, 'M2', 'outOfService');
    status(floor, 'M2', 'available', { at: '2026-03-14T07:05:00Z', late: true });
    expect(row(floor, 'M2').status).toBe('outOfService');
  });

  it('keep the newer of two edits to one field, and list the other', () => {
    const floor = m4OnScene();
    floor.send({ type: 'EditCard', cardId: 'a', fields: { apartment: '4B' } });
    floor.send({
      type: 'EditCard',
      cardId: 'a',
      fields: { apartment: '4D', age: 70 },
      at: '2026-03-14T07:02:00Z',
      late: true,
    });
    expect(floor.state.cards.get('a').fields).toMatchObject({ apartment: '4B', age: 70 });
    expect(openFlags(floor.state)[0].message).toBe(
      'Two people changed apartment on run 1043. It is now "4B"; the other was "4D".',
    );
  });

  it('are kept whole on the review list when no rule can place them', () => {
    const floor = new Floor();
    floor.send({ type: 'AddNote', cardId: 'missing', text: 'Gate code 1234', late: true });
    expect(openFlags(floor.state)).toMatchObject([{ kind: 'notApplied', command: { text: 'Gate code 1234' } }]);
  });

  it('do not close a card under a unit that was sent afterward', () => {
    const floor = new Floor();
    call(floor, 'a');
    const at = floor.pass(60);
    floor.pass(60);
    floor.send({ type: 'AssignUnit', cardId: 'a', unitId: 'M1' });
    floor.send({ type: 'CloseCard', cardId: 'a', disposition: 'CANCELLED', clearUnits: true, at, late: true });
    expect(row(floor, 'M1').cardId).toBe('a');
    expect(flagKinds(floor)).toEqual(['notApplied']);
  });

  it('keep a call whose receipt is timed in the future, with a flag', () => {
    const floor = new Floor();
    const receivedAt = '2026-03-15T07:00:00Z';
    expect(floor.attempt({ type: 'OpenCard', fields: { location: 'x' }, receivedAt }).problem.errors[0].field).toBe(
      'receivedAt',
    );
    expect(floor.send({ type: 'OpenCard', fields: { location: 'x' }, receivedAt, late: true }).runNumber).toBe(
      'DT1-001',
    );
    expect(flagKinds(floor)).toEqual(['futureTime']);
  });
});

describe('duplicates', () => {
  it.each([
    [{ location: '12 Peña Blvd.' }, { location: '12 pena boulevard' }, 1],
    [{ location: 'MARKET ST/5TH ST' }, { location: '5 and Market' }, 1],
    [{ location: 'a1', callbackNumber: '(757) 555-0100' }, { location: 'b2', callbackNumber: '555 0100' }, 1],
    [{ location: '12 Elm St' }, { location: '21 Elm St' }, 0],
    [{ location: '12 N Elm St' }, { location: '12 South Elm St' }, 0],
  ])('compares %o with %o', (first, second, count) => {
    const floor = new Floor();
    call(floor, 'a', first);
    call(floor, 'b', second);
    expect(cardAlerts(floor.state)).toHaveLength(count);
  });

  it('move units, notes and hazards to the surviving card, which takes later traffic too', () => {
    const floor = m4OnScene();
    floor.send({ type: 'EditCard', cardId: 'a', fields: { hazard: 'Dog' } });
    floor.send({ type: 'EditCard', cardId: 'b', fields: { hazard: 'Weapon' } });
    floor.send({ type: 'MergeCard', cardId: 'a', intoCardId: 'b' });
    floor.send({ type: 'AddNote', cardId: 'a', text: 'Back door' });
    expect(floor.state.cards.get('b')).toMatchObject({
      fields: { hazard: 'Weapon / Dog' },
      notes: [{ text: 'Before the merge, run 1043 had location: a Pier Rd' }, { text: 'Back door' }],
    });
    expect(row(floor, 'M4')).toMatchObject({ status: 'onScene', cardId: 'b' });
    expect(floor.state.backEntryCardIds.keys()).toEqual(['b']);
  });

  it('clear a unit that was on both cards with one status', () => {
    const floor = m4OnScene();
    floor.send({ type: 'AssignUnit', cardId: 'b', unitId: 'M4', late: true });
    floor.send({ type: 'MergeCard', cardId: 'a', intoCardId: 'b' });
    status(floor, 'M4', 'available');
    expect(row(floor, 'M4').status).toBe('available');
  });
});
