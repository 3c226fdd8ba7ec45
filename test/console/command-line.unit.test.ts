import { describe, expect, it } from 'vitest';
import { completions } from '../../web/dispatch/command-line/complete.ts';
import { parseTypedTime } from '../../web/ui/typed-time.ts';
import { Desk } from './desk.ts';

/** 14:20 in New York, with M4 sent to run 1043 at 14:10:40. */
function afternoon() {
  const desk = new Desk();
  desk.now = '2026-03-14T18:10:40.000Z';
  desk.type('M4 D 1043').now = '2026-03-14T18:20:00.000Z';
  return desk;
}

const AT_1412 = '2026-03-14T18:12:00.000Z';
const m4 = (status, more = {}) => ({ type: 'SetUnitStatus', unitId: 'M4', cardId: 'elm', status, ...more });
const m5 = (status, more = {}) => ({ type: 'SetUnitStatus', unitId: 'M5', status, ...more });
const sendM5 = (cardId, more = {}) => ({ type: 'AssignUnit', unitId: 'M5', cardId, ...more });

describe('the command line', () => {
  it.each([
    ['M4 ER', m4('enRoute')],
    ['  m4   en route ', m4('enRoute')],
    ['M4 OS 1412', m4('onScene', { at: AT_1412 })],
    ['M4 OS 14:12 note two dogs', m4('onScene', { at: AT_1412, text: 'two dogs' })],
    ['M4 OS 905', m4('onScene', { at: '2026-03-14T13:05:00.000Z' })],
    ['M4 TX GENERAL', m4('transporting', { destination: 'Seabright General' })],
    ['M4 TX bay 1412', m4('transporting', { destination: 'Bayside Medical Center', at: AT_1412 })],
    ['M4 TX 1412 tide', m4('transporting', { destination: "Tidewater Children's", at: AT_1412 })],
    ['M4 TX to "Norfolk Trauma"', m4('transporting', { destination: 'Norfolk Trauma' })],
    ['M4 AV ref', m4('available', { disposition: 'REFUSAL' })],
    ['M4 AV no patient Station 4', m4('available', { disposition: 'NO PATIENT', location: 'Station 4' })],
    ['M4 AV 1412 REFUSAL', m4('available', { disposition: 'REFUSAL', at: AT_1412 })],
    ['M4 AV scene', m4('available', { location: '12 Elm St' })],
    ['M4 AV Station 101', m4('available', { location: 'Station 101' })],
    ['M5 POST 1200 Main St', m5('enRoute', { location: '1200 Main St' })],
    ['M5 out of service flat tire', m5('outOfService', { text: 'flat tire' })],
    ['M5 D 26-01044', sendM5('oak')],
    ['M5 44', sendM5('oak')],
    ['M5 kr417', sendM5('elm')],
    ['1044 M5 1412', sendM5('oak', { at: AT_1412 })],
    ['M5 RC Station 2', { type: 'AnswerRollCall', unitId: 'M5', location: 'Station 2' }],
    ['M4 NOTE gate code 1412', { type: 'AddNote', cardId: 'elm', text: 'M4: gate code 1412' }],
    ['M5 NOTE fueling @1412', { type: 'LogRadioMessage', unitId: 'M5', text: 'fueling', at: AT_1412 }],
    [
      'M5 ONSITE 5th and Main',
      { type: 'OpenCard', origin: 'onSite', unitId: 'M5', fields: { location: '5th and Main' } },
    ],
    ['1044 PRI life', { type: 'EditCard', cardId: 'oak', fields: { priority: '1' } }],
    ['1044 CLOSE canc', { type: 'CloseCard', cardId: 'oak', disposition: 'CANCELLED' }],
    ['LAST 26-02000', { type: 'LogLastRunNumber', lastRunNumber: '26-02000' }],
  ])('reads %s', (line, command) => {
    const desk = afternoon();
    expect(desk.commands(line)).toEqual([command]);
    expect(desk.attempt(command).outcome).toBe('applied');
  });

  it.each([
    ['M44 ER', 'M44 is not a unit'],
    ['M4 OS 1430', '14:30 is in the future'],
    ['M4 OS 2575', '2575 is not a time'],
    ['M4 banana', '“banana” is not understood'],
    ['M4 constructor', '“constructor” is not understood'],
    ['M5 D', 'Add the run number'],
    ['M4 POST Station 2', 'M4 is on run 26-01043'],
    ['1043 PRI 9', 'The priorities are 1, 2, 3'],
  ])('says what is wrong with %s', (line, says) => {
    expect(afternoon().read(line)).toMatchObject({ kind: 'unclear', says: expect.stringContaining(says) });
  });

  it('never reads a mistyped run number as a time for the card on the screen', () => {
    const desk = afternoon();
    desk.shownId = 'oak';
    expect(desk.commands('M5 D')).toEqual([sendM5('oak')]);
    expect(desk.read('M5 D 1049')).toEqual({ kind: 'unclear', says: 'There is no run 1049.', choices: [] });
  });

  it('asks which run is meant when last digits fit two', () => {
    const desk = afternoon().type('LAST 26-01142');
    desk.send({ type: 'OpenCard', fields: { location: 'Pier' } });
    expect(desk.read('M5 43').says).toBe('43 could be run 26-01043 or 26-01143.');
  });

  it('offers each code that one letter could start', () => {
    const offered = afternoon()
      .read('1044 CLOSE S')
      .choices.map(({ line }) => line);
    expect(offered.slice(0, 2)).toEqual(['1044 CLOSE STABLE', '1044 CLOSE SERIOUS']);
  });

  it('takes several units at once', () => {
    for (const line of ['M5 E7 1044', 'M5,E7 1044', 'M5, E7 D 1044'])
      expect(afternoon().commands(line)).toEqual([sendM5('oak'), { ...sendM5('oak'), unitId: 'E7' }]);
  });

  it('knows call signs with spaces, however they are typed', () => {
    const desk = new Desk('larch-county').type('medic 1 1043', 'MEDSTAR1 D 1043', 'Medic1 er');
    expect(desk.state.cards.get('elm').responses.map(({ unitId, times }) => [unitId, 'enRoute' in times])).toEqual([
      ['MEDIC 1', true],
      ['MEDSTAR 1', false],
    ]);
  });

  it('does not flag a time in the same minute as the one before it', () => {
    const desk = afternoon().type('M4 ER 1410');
    expect(desk.state.cards.get('elm').responses[0].times.enRoute).toBe('2026-03-14T18:10:40.000Z');
    expect(desk.state.flags.size).toBe(0);
  });

  it('says in words what it will do', () => {
    expect(afternoon().read('m4 tx gen 1412').steps[0].says).toBe(
      'M4 transporting to Seabright General at 14:12, run 26-01043 (12 Elm St)',
    );
  });

  it.each([
    ['ai', 'AIR1 '],
    ['m4 t', 'm4 TX '],
    ['M4 TX b', 'M4 TX BAYSIDE '],
    ['M4 AV no p', 'M4 AV NO PATIENT '],
    ['medic 4 div', 'medic 4 DIVERT '],
    ['m4 divert to b', 'm4 divert to BAYSIDE '],
    ['M5 D ', 'M5 D 26-01044 '],
  ])('completes "%s"', (line, completed) => {
    expect(completions(line, afternoon().context)[0].line).toBe(completed);
  });

  it('completes a call sign across its space', () => {
    expect(completions('medstar ', new Desk('larch-county').context)[0].line).toBe('MEDSTAR 1 ');
  });
});

describe('a typed time', () => {
  it.each([
    ['2358', '2026-03-15T04:03:00.000Z', '2026-03-15T03:58:00.000Z', 'just before midnight'],
    ['0001', '2026-03-15T03:59:30.000Z', '2026-03-15T04:01:00.000Z', 'just after midnight'],
    ['0110', '2026-11-01T05:50:00.000Z', '2026-11-01T05:10:00.000Z', 'in the first of the repeated hours'],
    ['0110', '2026-11-01T06:20:00.000Z', '2026-11-01T06:10:00.000Z', 'in the second of the repeated hours'],
    ['0158', '2026-03-08T07:05:00.000Z', '2026-03-08T06:58:00.000Z', 'across the spring change'],
    ['0230', '2026-03-08T07:05:00.000Z', undefined, 'that the spring change skipped'],
    ['2026-03-10 14:12:30', '2026-03-15T04:00:00.000Z', '2026-03-10T18:12:30.000Z', 'with its date'],
    ['2026-02-30 1412', '2026-03-15T04:00:00.000Z', undefined, 'on no real date'],
  ])('%s at %s is %s: %s', (typed, now, meant) => {
    expect(parseTypedTime(typed, 'America/New_York', now, now)).toBe(meant);
  });
});
