import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { countsOf } from '../../client/import-cards.ts';
import { cardByNumber } from '../../functions/domain/cards/lookup.ts';
import { sortOpenCards } from '../../functions/domain/cards/views.ts';
import { readActiveIncidents } from '../../functions/files/sheets/calls.ts';
import { Floor } from '../support/floor.ts';
import { csv, importInto } from './support.ts';

const HEADINGS = 'run,unit,address,date,received,dispatched,enRoute,onScene,available,disposition,notes';
const sheet = (...rows) => csv(HEADINGS, ...rows.map((row) => row.replace('@', '3/14/26')));
const flags = (floor) => floor.state.flags.values().map(({ kind, message }) => `${kind}: ${message}`);

/** It is 13:00, ten hours after CAD went down. */
function laterThatDay() {
  const floor = new Floor({ lastRunNumber: '00411' });
  floor.pass(10 * 3600);
  return floor;
}

/** Run 00412: received at 03:00:20, M4 sent at 03:01:40 and on scene at 03:09:10. */
function withLiveCard(more = {}) {
  const floor = new Floor({ lastRunNumber: '00411' });
  floor.pass(20);
  floor.send({ type: 'OpenCard', id: 'live', fields: { location: '12 Peña Boulevard' }, ...more });
  floor.pass(80);
  floor.send({ type: 'AssignUnit', cardId: 'live', unitId: 'M4' });
  floor.pass(450);
  floor.send({ type: 'SetUnitStatus', unitId: 'M4', status: 'onScene' });
  floor.pass(3600);
  return floor;
}

describe('a card from paper', () => {
  it('keeps its number, is closed and owed to CAD, and brings its unit into the lineup', async () => {
    const floor = laterThatDay();
    const plan = await importInto(floor, sheet('00412,X9,1 Elm,@,0310,0311,0312,0320,0340,Refusal'));
    expect(plan.joining).toEqual(['X9']);
    const card = cardByNumber(floor.state, '412');
    expect(card).toMatchObject({
      runNumber: '00412',
      origin: 'paper',
      status: 'closed',
      ended: { at: '2026-03-14T07:40:00.000Z' },
    });
    expect(floor.state.backEntryCardIds.has(card.id)).toBe(true);
    expect(flags(floor)).toEqual([]);
    expect(floor.send({ type: 'OpenCard', fields: { location: 'Next' } }).runNumber).toBe('00413');
  });

  it('is recorded and flagged when out of order, overlapping, incomplete or in the future', async () => {
    const floor = laterThatDay();
    await importInto(
      floor,
      sheet(
        '1,M1,a,@,0310,0311,0312,0309,0340,x',
        '2,M1,b,@,0330,0331,0332,0335,0350,x',
        '3,M2,c,@,0400,0401,,,,x',
        '4,,d,@,2300,,,,,x',
      ),
    );
    expect(floor.state.cards.size).toBe(4);
    expect(flags(floor)).toEqual([
      'outOfOrder: M1 on run 1: on scene at 03:09 is before en route at 03:12.',
      'overlap: M1 is on runs 1 and 2 at the same time.',
      "incomplete: Run 3 was closed without M2's available time.",
      'futureTime: Run 4 has a time in the future, 2026-03-14 23:00:00. Check its date.',
    ]);
  });

  it('is not flagged for what its sheet holds for no card', async () => {
    const floor = laterThatDay();
    await importInto(floor, csv('run,unit,received,dispatched,transporting', '1,M1,3/14/26 0310,0311,0330'));
    expect(flags(floor)).toEqual([]);
  });

  it('goes on the board while it may still need a unit, and closes with its later copy', async () => {
    const floor = laterThatDay();
    await importInto(floor, sheet('1,,a,@,1255', '2,M1,b,@,1240,1241'));
    const { waiting, active } = sortOpenCards(floor.state);
    expect([waiting, active].map(([card]) => card.runNumber)).toEqual(['1', '2']);
    await importInto(floor, sheet('2,M1,b,@,1240,1241,1242,1247,1258,Refusal'));
    expect(cardByNumber(floor.state, '2').status).toBe('closed');
  });

  it('stays waiting when its unit has broken down, whatever a later copy adds', async () => {
    const floor = laterThatDay();
    await importInto(floor, sheet('1,M1,a,@,1240,1241'));
    floor.send({ type: 'SetUnitStatus', unitId: 'M1', status: 'outOfService' });
    await importInto(floor, sheet('1,M1,a,@,1240,1241,1242'));
    expect(sortOpenCards(floor.state).waiting).toMatchObject([{ runNumber: '1' }]);
  });

  it('lets a unit go twice, and counts a repeated row once', async () => {
    const floor = laterThatDay();
    const trips = ['1,M1,a,@,0310,0311,,,0315,x', '1,M1,a,@,0310,0330,,0335,0350,x'];
    await importInto(floor, sheet(...trips, trips[0]));
    await importInto(floor, sheet('1,M1,a,@,0310,0330,0331,0335,0350,x'));
    expect(cardByNumber(floor.state, '1').responses.map(({ times }) => times.enRoute)).toEqual([
      undefined,
      '2026-03-14T07:31:00.000Z',
    ]);
    expect(flags(floor)).toEqual([]);
  });

  it('is flagged when its own rows disagree', async () => {
    const floor = laterThatDay();
    await importInto(floor, sheet('1,M1,4 Elm,@,0310,0311,,,0315,x', '1,M2,9 Oak,@,0310,0311,,,0315,x'));
    expect(flags(floor)).toEqual([expect.stringContaining('location is "4 Elm" here and "9 Oak" on the other copy')]);
  });
});

describe('a card that was tracked at two sites (D5)', () => {
  it('fills blanks with no false alarm from minutes, spelling or dropped zeros', async () => {
    const floor = withLiveCard();
    const plan = await importInto(floor, sheet('412,m4,12 pena blvd.,@,0300,0302,0301,0309,0340,Refusal,Dog in yard'));
    expect(countsOf(plan)).toMatchObject({ new: 0, merged: 1, flagged: 0 });
    const { responses, notes, fields, status } = floor.state.cards.get('live');
    expect(responses).toMatchObject([
      {
        times: {
          dispatched: '2026-03-14T07:01:40.000Z',
          enRoute: '2026-03-14T07:01:40.000Z',
          available: '2026-03-14T07:40:00.000Z',
        },
        fields: { disposition: 'Refusal' },
      },
    ]);
    expect([fields.location, notes[0].text, status]).toEqual(['12 Peña Boulevard', 'Dog in yard', 'open']);
  });

  it('keeps its own value where the two disagree, and shows the other once', async () => {
    const floor = withLiveCard();
    await importInto(floor, sheet('412,M4,21 Peña Blvd,@,0300,0301,,0315'));
    await importInto(floor, sheet('412,M4,21 Peña Blvd,@,0300,0301,0303,0315'));
    expect(flags(floor)).toEqual([
      'disagreement: Two copies of run 00412 disagree: location is "12 Peña Boulevard" here and "21 Peña Blvd" on the other copy; M4 was on scene at 03:09:10 here and 03:15:00 on the other copy.',
    ]);
    const { responses, notes } = floor.state.cards.get('live');
    expect(responses[0].times.onScene).toBe('2026-03-14T07:09:10.000Z');
    expect(notes).toHaveLength(1);
  });

  it('does not call it an overlap when a unit is sent in the minute that it cleared', async () => {
    const floor = withLiveCard();
    floor.send({ type: 'SetUnitStatus', unitId: 'M4', status: 'available', at: '2026-03-14T07:30:45Z' });
    await importInto(floor, sheet('500,M4,a,@,0329,0330,,,0350,x'));
    expect(flags(floor)).toEqual([]);
  });

  it('is found by its provisional number', async () => {
    const floor = withLiveCard({ provisionalNumber: 'K-7' });
    expect(countsOf(await importInto(floor, sheet('k-7,E7,,@,0300,0302,,,0320,x')))).toMatchObject({
      new: 0,
      merged: 1,
    });
    expect(floor.state.cards.get('live').responses.map(({ unitId }) => unitId)).toEqual(['M4', 'E7']);
  });

  it.each([
    ['the same call', '900,M4,12 Pena Blvd,@,0300,,0303', 1],
    ['another address', '900,M4,3 Oak St,@,0300', 2],
    ['another time', '900,M4,12 Pena Blvd,@,0400', 2],
  ])('is found by its CAD number only for the same call: %s', async (_, row, cards) => {
    const floor = withLiveCard();
    floor.send({ type: 'EditCard', cardId: 'live', fields: { cadNumber: '900' } });
    await importInto(floor, sheet(row));
    expect(floor.state.cards.size).toBe(cards);
  });

  it('says so when it is void here', async () => {
    const floor = withLiveCard();
    floor.send({ type: 'VoidCard', cardId: 'live', reason: 'Slip', clearUnits: true });
    await importInto(floor, sheet('412,,,@,0300'));
    expect(flags(floor)).toEqual([expect.stringContaining('void here')]);
  });

  it('adds nothing the second time, even after a correction', async () => {
    const floor = laterThatDay();
    const typed = sheet('1,M1,a,@,0310,0311,0312,0309,0340,x,A note');
    await importInto(floor, typed);
    floor.send({
      type: 'CorrectTime',
      cardId: cardByNumber(floor.state, '1').id,
      unitId: 'M1',
      stage: 'onScene',
      time: '2026-03-14T07:19:00Z',
    });
    expect(await importInto(floor, typed)).toMatchObject({ commands: [], cards: [{ outcome: 'unchanged' }] });
  });
});

describe("CAD's active incidents (D1)", () => {
  it('go on the board with their CAD numbers and units', async () => {
    const floor = new Floor();
    await importInto(
      floor,
      readFileSync(new URL('../../examples/sheets/active-incidents.csv', import.meta.url)),
      readActiveIncidents,
    );
    const { waiting, active } = sortOpenCards(floor.state);
    expect(waiting).toMatchObject([{ runNumber: '04100', origin: 'carriedOver', fields: { cadNumber: '04100' } }]);
    expect(active.map(({ responses }) => responses.map(({ unitId }) => unitId))).toEqual([['M8', 'E7'], ['A14']]);
    expect(floor.attempt({ type: 'AssignUnit', cardId: waiting[0].id, unitId: 'M8' }).problem.code).toBe('unit-busy');
  });

  it('may be no more than a number', async () => {
    const floor = new Floor();
    await importInto(floor, csv('Incident #,Unit', '77,M1'), readActiveIncidents);
    expect(cardByNumber(floor.state, '77')).toMatchObject({
      status: 'open',
      notes: [{ text: expect.stringContaining('not known') }],
    });
  });
});
