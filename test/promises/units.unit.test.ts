import { describe, expect, it } from 'vitest';
import { unitsStillOut } from '../../functions/domain/declaration/still-out.ts';
import { addSeconds } from '../../functions/domain/time.ts';
import { callSignKey } from '../../functions/domain/units/call-signs.ts';
import { rollCallOf } from '../../functions/domain/units/roll-call.ts';
import { Desk, withM4 } from './desk.ts';

describe('a unit on two calls is an alarm until someone has chosen', () => {
  const ways = {
    'a late dispatch': (desk) => desk.assign('M4', 'b', { late: true }),
    'a paper card': (desk) =>
      desk.do('RecordPaperCard', { runNumber: '1044', responses: [{ unitId: 'm-4', times: { onScene: desk.now } }] }),
    'a status that was taken back': (desk) => {
      desk.status('M4', 'available');
      desk.assign('M4', 'b');
      desk.do('CorrectTime', { cardId: 'a', unitId: 'M4', stage: 'available', time: null });
    },
  };
  it.each(Object.keys(ways))('after %s', (way) => {
    const desk = withM4(['enRoute']);
    desk.call('b');
    ways[way](desk);
    expect(desk.alerts('twoCalls')).toEqual(['M4 is on runs 1043 and 1044. Ask which it is on.']);
    expect(desk.row('M4')).toMatchObject({ runNumber: '1044', otherRunNumbers: ['1043'], free: false });
    expect(desk.asks('SetUnitStatus', { unitId: 'M4', status: 'available' }).code).toBe('which-call');
    desk.do('ChooseCall', { unitId: 'M4', cardId: 'a' });
    expect([desk.alerts('twoCalls'), desk.row('M4').cardId, desk.waiting()]).toEqual([[], 'a', ['b']]);
  });

  it('and two desks that choose differently do not leave it on neither', () => {
    const desk = withM4();
    desk.call('b');
    desk.assign('M4', 'b', { late: true });
    for (const cardId of ['a', 'b']) desk.do('ChooseCall', { unitId: 'M4', cardId, late: true });
    expect([desk.row('M4').cardId, desk.flags().at(-1)]).toEqual(['a', 'notApplied']);
  });
});

describe('a unit is available only on its latest word', () => {
  it.each([
    [['onScene'], 'a Pier Rd'],
    [['enRoute'], undefined],
    [[], 'Station 4'],
  ])('and where it cleared, after %j', (statuses, location) => {
    expect(withM4([...statuses, 'available']).row('M4')).toMatchObject({ status: 'available', location });
  });

  it.each([
    [60, false],
    [3600, true],
  ])('which is not an "available" dated %i seconds ahead', (seconds, late) => {
    const desk = withM4(['onScene']);
    for (const unitId of ['M4', 'M5']) {
      desk.status(unitId, 'available', { at: addSeconds(desk.now, seconds), late });
      expect(desk.row(unitId)).toMatchObject({ since: desk.now, free: !late });
      desk.status(unitId, 'outOfService', { text: 'Flat tire' });
    }
    desk.do('EditResponse', { cardId: 'a', unitId: 'M4', fields: { disposition: 'REFUSAL' } });
    for (const unitId of ['M4', 'M5'])
      expect(desk.row(unitId)).toMatchObject({ status: 'outOfService', note: 'Flat tire' });
  });

  it("nor a paper card's time in the future", () => {
    const desk = new Desk();
    const times = { dispatched: desk.now, available: addSeconds(desk.now, 7200) };
    desk.do('RecordPaperCard', { runNumber: '900', responses: [{ unitId: 'M4', times }] });
    expect(desk.row('M4')).toMatchObject({ status: 'unverified', since: desk.now });
    desk.status('M4', 'outOfService');
    expect(desk.row('M4').status).toBe('outOfService');
  });

  it('so a word that is struck out, moved or withdrawn stops counting', () => {
    const desk = new Desk();
    desk.call('a');
    desk.status('M4', 'outOfService');
    const entryId = `${desk.status('M4', 'available').id}.0`;
    const after = (type, fields) => desk.do(type, fields) && desk.row('M4').status;
    expect(after('CorrectRadioEntry', { entryId, struck: true })).toBe('outOfService');
    expect(after('CorrectRadioEntry', { entryId, struck: false })).toBe('available');
    expect(after('CorrectRadioEntry', { entryId, time: desk.card('a').receivedAt })).toBe('outOfService');
    desk.assign('M4', 'a', { anyway: true });
    expect(after('WithdrawAssignment', { cardId: 'a', unitId: 'M4' })).toBe('outOfService');
  });

  it('however many words there have been, of which it keeps only a few', () => {
    const desk = new Desk();
    for (let post = 0; post < 50; post += 1) desk.status('M4', 'available', { location: `Post ${post}` });
    desk.status('M4', 'outOfService', desk.ago(400));
    expect(desk.row('M4')).toMatchObject({ status: 'available', location: 'Post 49' });
    expect([desk.flags(), desk.state.hearings.get('M4').words.length]).toEqual([['outOfOrder'], 16]);
  });

  it('and not after a late "on scene", with or without a card', () => {
    const desk = withM4(['available']);
    desk.status('M4', 'onScene', { cardId: 'a', late: true });
    desk.status('M5', 'onScene', { late: true });
    expect(['M4', 'M5'].map((unitId) => desk.row(unitId).status)).toEqual(['unverified', 'unverified']);
    desk.status('M4', 'available', { cardId: 'a' });
    expect(desk.row('M4').free).toBe(true);
  });

  it('and not while it is on a card of the downtime before', () => {
    const [earlier, desk] = [withM4(), new Desk()];
    desk.record(unitsStillOut([earlier.state], earlier.now));
    expect([desk.row('M4').status, desk.row('M5').status]).toEqual(['unverified', 'available']);
    earlier.do('CancelDowntime', { despiteCards: true });
    expect(unitsStillOut([earlier.state], earlier.now)).toEqual([]);
  });

  it('so a queued unit that breaks down has not cleared', () => {
    const desk = withM4();
    desk.call('b');
    desk.assign('M4', 'b', { whenBusy: 'queue' });
    desk.status('M4', 'outOfService');
    expect([desk.alerts('queuedUnitFree'), desk.alerts('queuedUnitLost')]).toEqual([
      [],
      ['Run 1044 is queued for M4, which is out of service. Send another unit.'],
    ]);
  });
});

describe('one unit has one row', () => {
  it.each(['M-3', 'm 3', 'M.3', 'M03', 'Medic 3', 'medic-03'])('spelled %s', (id) => {
    const desk = new Desk();
    const { length } = desk.rows();
    desk.do('LoadLineup', { units: [{ id, crew: 'Ruiz' }] });
    desk.status(id, 'outOfService', { late: true });
    expect(desk.rows()).toHaveLength(length);
    expect(desk.row('M3')).toMatchObject({ status: 'outOfService', crew: 'Ruiz' });
  });

  it('in a log that has two spellings', () => {
    const desk = new Desk();
    desk.record([
      { type: 'UnitsJoined', units: [{ id: 'M-3' }] },
      { type: 'UnitStatusChanged', unitId: 'M-3', status: 'outOfService' },
    ]);
    expect([desk.row('M-3'), desk.row('M3').status]).toEqual([undefined, 'outOfService']);
  });

  it('and different units keep theirs', () => {
    expect(new Set(['1-11', '11-1', '111', 'M3', 'M30', 'M3A', 'M-'].map(callSignKey)).size).toBe(7);
    const desk = new Desk();
    desk.do('LoadLineup', { units: [{ id: 'R1' }, { id: 'R-1' }] });
    desk.status('R-1', 'outOfService');
    expect([desk.row('R1').status, desk.row('R-1').status]).toEqual(['available', 'outOfService']);
  });
});

describe('roll call', () => {
  it('is answered by any word, but not by a dispatch or by a word from before it', () => {
    const desk = withM4();
    desk.do('StartRollCall');
    desk.status('M4', 'enRoute');
    desk.do('LogRadioMessage', { unitId: 'M5', text: 'Need fuel' });
    desk.assign('M6', 'a');
    desk.status('M7', 'available', desk.ago(35));
    const answered = desk.rows().filter(({ answeredAt }) => answeredAt);
    expect(answered.map(({ unitId }) => unitId)).toEqual(['M4', 'M5']);
    expect(desk.asks('StartRollCall').detail).toBe('Roll call began at 03:00, and 2 of 16 have answered.');
  });

  it('keeps the answers given after a start that arrives late', () => {
    const desk = new Desk();
    desk.do('StartRollCall');
    for (const unitId of ['M1', 'M2']) desk.do('AnswerRollCall', { unitId });
    desk.do('StartRollCall', desk.ago(5));
    expect([desk.row('M1').answeredAt !== undefined, desk.row('M2').answeredAt !== undefined]).toEqual([false, true]);
  });
});

describe('when CAD fails again', () => {
  function failedAgain() {
    const desk = withM4(['onScene']);
    for (const unitId of desk.state.units.keys()) desk.do('AnswerRollCall', { unitId });
    desk.call('b');
    desk.do('RestoreCad');
    for (const cardId of ['a', 'b']) desk.do('MarkEnteredInCad', { cardId, anyway: true });
    desk.do('MoveUnits', { unitIds: ['M1', 'M2'] });
    expect(desk.rows().flatMap(({ unitId, free }) => (free ? [] : unitId))).toEqual(['M1', 'M2', 'M4']);
    desk.do('ReportCadFailedAgain');
    return desk;
  }

  it('units that were in it are unverified until they answer or give a status', () => {
    const desk = failedAgain();
    desk.do('MoveUnits', { unitIds: ['M3'], ...desk.ago(5) });
    desk.status('M1', 'available', desk.ago(15));
    desk.do('LogRadioMessage', { unitId: 'M2', text: 'Go ahead' });
    const unverified = () => desk.rows().flatMap(({ unitId, status }) => (status === 'unverified' ? unitId : []));
    expect(unverified()).toEqual(['M1', 'M2', 'M3', 'M4']);
    expect(rollCallOf(desk.state)).toEqual({ startedAt: expect.any(String), unanswered: unverified() });
    desk.call('c');
    expect(desk.asks('AssignUnit', { cardId: 'c', unitId: 'M1' }).detail).toContain('was in CAD');
    desk.do('StartRollCall');
    desk.do('AnswerRollCall', { unitId: 'M1' });
    desk.status('M2', 'available');
    expect(desk.alerts('unverifiedUnits')).toEqual(['Get a status from M3, M4. Until then, not counted as free.']);
  });

  it('the calls that were left to it are listed until each is checked or put back', () => {
    const desk = failedAgain();
    expect(desk.alerts('handedToCad')).toEqual([
      'Run 1043 at a Pier Rd was left to CAD with M4. Find out whether it still needs one.',
      'Run 1044 at b Pier Rd was left to CAD with no unit. Find out whether it still needs one.',
    ]);
    desk.do('CheckHandedCall', { cardId: 'b' });
    desk.do('ReopenCard', { cardId: 'a' });
    expect([desk.alerts('handedToCad'), desk.row('M4').status]).toEqual([[], 'onScene']);
  });

  it('a call that is put back does not count on a unit that has moved on', () => {
    const desk = failedAgain();
    desk.status('M4', 'available');
    desk.do('ReopenCard', { cardId: 'a' });
    expect([desk.waiting(), desk.row('M4').free]).toEqual([['a'], true]);
  });
});
