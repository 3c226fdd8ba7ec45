import { describe, expect, it } from 'vitest';
import { validateAgency } from '../../functions/domain/agency/validate.ts';
import { timelineOf } from '../../functions/domain/cards/milestones.ts';
import { openCards } from '../../functions/domain/cards/state.ts';
import { sortOpenCards } from '../../functions/domain/cards/views.ts';
import { openMaydays } from '../../functions/domain/radio/state.ts';
import { crewRuns } from '../../functions/domain/units/crew-runs.ts';
import { currentRun } from '../../functions/domain/units/lookup.ts';
import { matrix } from '../../functions/domain/units/matrix.ts';
import { tickOf } from '../../web/dispatch/command-line/tick.ts';
import { boardBefore, undoCommands } from '../../web/dispatch/command-line/undo.ts';
import { Desk } from '../console/desk.ts';
import { exampleAgency } from '../support/floor.ts';
import { busyChannel, heard } from './channel.ts';

/** Types a line a minute later, as the console does. */
function enter(desk: Desk, line: string, more = {}) {
  desk.pass(60);
  const entry = desk.commands(line).map((command) => {
    const before = boardBefore(desk.state);
    desk.send({ ...command, ...more });
    return { command, before, change: desk.entries.at(-1).changes[0] };
  });
  const undo = () => {
    const sender = { user: { username: 'dee', roles: ['dispatcher'] }, agency: desk.agency, now: desk.pass(5) };
    for (const command of undoCommands(entry, desk.state, sender)) desk.send(command);
  };
  return { tick: tickOf(entry, desk), undo };
}

const row = (desk, unitId) => matrix(desk.state, desk.agency).find((each) => each.unitId === unitId);
const waiting = (desk) => sortOpenCards(desk.state).waiting.map(({ runNumber }) => runNumber.slice(-4));

describe('the tick', () => {
  it.each([
    [
      'm5 arrived at hospital 45218',
      'done',
      'M5 is at hospital, Seabright General since 14:21, run 26-01049 (5 Surf Dr); end mileage 45218',
    ],
    ['m4 os', 'unchanged', 'No change. M4 is on scene since 14:02, run 26-01043 (12 Elm St)'],
    ['1044 priority 3', 'unchanged', 'No change. Run 26-01044 (9 Oak Ave) is waiting, priority 3'],
    [
      'm3 mayday',
      'done',
      'The mayday from M3 is sounding; M3 is available at Station 3 since 03:00; radio log: “MAYDAY”',
    ],
    ['1044 priority 1', 'done', 'Run 26-01044 has priority 1'],
    ['m4 er 1401', 'done', 'M4 is on scene since 14:02, run 26-01043 (12 Elm St); en route at 14:01'],
    [
      'm4 oos flat tire',
      'done',
      'M4 is out of service at 12 Elm St (flat tire) since 14:21; run 26-01043 (12 Elm St) is waiting',
    ],
    ['m6 at patient', 'done', 'M6 is at patient since 14:21, run 26-01046 (2 Gull Ln); on scene at 14:21'],
    [
      'm5 divert bayside',
      'done',
      'M5 is transporting to Bayside Medical Center since 14:03, run 26-01049 (5 Surf Dr); diverted from Seabright General at 14:21',
    ],
  ])('after %s is %s', (line, tone, says) => {
    expect(enter(busyChannel(), line).tick).toEqual({ tone, says });
  });

  it('says that a status is flagged, and what stands, when a newer word overrules it', () => {
    const { tick } = enter(busyChannel(), 'm8 av 1355');
    expect(tick.tone).toBe('flagged');
    expect(tick.says).toMatch(/M8 is out of service.*“available” at 13:55 is only in the radio log/);
  });

  it('says queued, and not dispatched, when that was the choice', () => {
    expect(enter(busyChannel(), 'm4 1044', { whenBusy: 'queue' }).tick.says).toBe(
      'M4 is on scene since 14:02, run 26-01043 (12 Elm St); run 26-01044 is queued for M4',
    );
  });
});

describe('a tick that sends a unit', () => {
  it('begins with the hazard of the call', () => {
    const desk = busyChannel();
    desk.type('1047 hazard gun in house');
    for (const line of ['m3 1047', 'swap m1 m2'])
      expect(enter(desk, line).tick.says).toMatch(/^HAZARD on run 26-01047: gun in house; M/);
    expect(enter(desk, 'm3 er').tick.says).not.toContain('HAZARD');
  });
});

describe('undo', () => {
  const seen = ({ state, agency }) => ({
    cards: Object.fromEntries(openCards(state).map(({ id, fields, responses }) => [id, { fields, responses }])),
    units: matrix(state, agency).map(({ overdueAt: _heardSince, ...rest }) => rest),
    maydays: openMaydays(state).map(({ id }) => id),
    radioLog: state.radioLog.values().filter(({ struck, text }) => !struck && !text?.endsWith('Entered by mistake')),
  });

  it.each([
    'm6 staged',
    'm6 at patient, 2 patients',
    'm7 in quarters',
    'm3 in quarters',
    'm2 disregard',
    'm5 divert bayside code 3',
    'm7 divert bayside',
    'swap m1 m2',
    'swap m1 m3',
    'm4 tx general code 3 45210',
    'm3 oos flat tire',
    'm3 er 1044',
    'm3 rc at patient 5th and main',
    'm4 mayday',
    'm6 os, e3 disregard',
  ])('takes back all of %s, and leaves no line of it standing in the radio log', (line) => {
    const desk = busyChannel();
    const before = seen(desk);
    const { undo } = enter(desk, line);
    expect(seen(desk)).not.toEqual(before);
    undo();
    expect(seen(desk)).toEqual(before);
  });

  it('sounds a mayday again that was cleared by mistake', () => {
    const desk = busyChannel().type('m4 mayday');
    const before = seen(desk);
    const { undo } = enter(desk, 'm4 mayday clear');
    expect(openMaydays(desk.state)).toEqual([]);
    undo();
    expect(seen(desk)).toEqual(before);
  });

  it('takes back a move to CAD', () => {
    const desk = busyChannel();
    desk.send({ type: 'RestoreCad' });
    const { tick, undo } = enter(desk, 'm3 to cad');
    expect(tick.says).toBe('M3 is in CAD');
    undo();
    expect(row(desk, 'M3').mode).toBe('paper');
  });

  it('leaves the whole line alone where part of it cannot be taken back', () => {
    const desk = busyChannel();
    const { undo } = enter(desk, 'm6 os police');
    expect(undo).toThrow('A police card cannot be taken back');
    expect(row(desk, 'M6').status).toBe('onScene');
  });
});

describe('what a line records', () => {
  it("keeps each time on the crew's run", () => {
    const desk = busyChannel();
    for (const line of [
      'm2 staged',
      'm2 at patient',
      'm2 tx general',
      'm2 divert bayside',
      'm2 ah',
      'm2 av',
      'm2 in quarters',
    ])
      enter(desk, line);
    const at = (minute) => `2026-03-14T18:${minute}:00.000Z`;
    expect(crewRuns(desk.state, 'M2')[0]).toMatchObject({
      milestones: { staged: at(21), atPatient: at(22), diverted: at(24), inQuarters: at(27) },
      times: { onScene: at(22), transporting: at(23), available: at(26) },
      divertedFrom: 'Seabright General',
      fields: { destination: 'Bayside Medical Center' },
    });
    expect(row(desk, 'M2')).toMatchObject({ milestone: 'inQuarters', location: 'Station 2', free: true });
  });

  it('leaves a call waiting once its last unit is disregarded, and not before', () => {
    const desk = busyChannel().type('e3 disregard');
    expect(waiting(desk)).toEqual(['1044']);
    expect(waiting(desk.type('m6 disregard'))).toEqual(['1046', '1044']);
  });

  it('swaps two calls with neither left waiting, and does not swap late what has changed since', () => {
    const desk = busyChannel();
    const [swap] = desk.commands('swap m1 m2');
    desk.pass(60);
    desk.type('swap m1 m3');
    expect(desk.send({ ...swap, late: true }).flagged).toBe(true);
    enter(desk, 'swap m2 m3');
    expect(['M1', 'M2', 'M3'].map((id) => row(desk, id).runNumber)).toEqual([undefined, '26-01045', '26-01047']);
    expect(waiting(desk)).toEqual(['1044']);
  });

  it('keeps a mayday from a unit that is not in the lineup, sent late, and adds no unit', () => {
    const desk = busyChannel();
    enter(desk, 'r12 mayday trapped', { late: true });
    expect(openMaydays(desk.state)).toMatchObject([{ unitId: 'R12', text: 'trapped' }]);
    expect(row(desk, 'R12')).toBeUndefined();
    expect(openMaydays(desk.type('r12 mayday clear').state)).toEqual([]);
  });

  it('makes a partial card of an answer to roll call over the API, with no time made up', () => {
    const desk = new Desk();
    const { cardId } = desk.send({ type: 'AnswerRollCall', unitId: 'M3', status: 'onScene', location: '5th and Main' });
    const { origin, fields, responses } = desk.state.cards.get(cardId);
    expect([origin, fields.location, responses[0].times]).toEqual([
      'carriedOver',
      '5th and Main',
      { onScene: desk.now },
    ]);
  });

  it('downgrades no call on a crew’s bare “priority 3”', () => {
    const desk = busyChannel();
    desk.type('1043 priority 1');
    expect(heard(desk, 'm4 priority 3')).toBe('? m4 "priority 3"');
    expect(heard(desk, 'm4 downgrade to priority 3')).toBe('EditCard 1043 priority=3');
  });

  it('lists staged and at patient among the stages, as they happened', () => {
    const desk = busyChannel();
    for (const line of ['m2 staged', 'm2 os', 'm2 at patient', 'm2 tx general']) enter(desk, line);
    expect(timelineOf(currentRun(desk.state, 'M2').response).map(({ words }) => words)).toEqual([
      ...['dispatched', 'en route', 'staged', 'on scene', 'at patient', 'transporting'],
    ]);
  });

  it('logs one answer to roll call for a unit that gives its status with it', () => {
    const desk = busyChannel();
    desk.type('rollcall', 'm3 rc av');
    desk.send({ type: 'AnswerRollCall', unitId: 'A11', status: 'available' });
    const events = desk.entries.flatMap(({ changes }) => changes).flatMap((change) => change.events);
    expect(events.filter(({ type }) => type === 'RollCallAnswered').map(({ unitId }) => unitId)).toEqual(['M3', 'A11']);
  });

  it('counts any word as an answer to roll call, and asks before starting another', () => {
    const desk = busyChannel().type('rollcall', 'm2 code 3', 'm6 staged', 'm3 ok');
    expect(matrix(desk.state, desk.agency).flatMap(({ unitId, answeredAt }) => (answeredAt ? unitId : []))).toEqual([
      'M2',
      'M3',
      'M6',
    ]);
    expect(heard(desk, 'rollcall')).toBe('? rollcall again');
  });
});

describe("an agency's own words", () => {
  it('asks about a 10-code where the agency lists none, and reads it as the agency says otherwise', () => {
    const said = (radioWords) => heard(new Desk('seabright-beach', { radioWords }).type('m4 1043'), 'm4 10-23');
    expect(said(undefined)).toBe('? m4 on scene');
    expect(said([{ say: '10-23', means: 'staged' }])).toBe('M4 staged');
  });

  it('reads a code, a disposition and a call sign by their nicknames', () => {
    const radioWords = [
      { say: 'emergent', means: 'code 3' },
      { say: 'signal 9', means: 'REFUSAL' },
      { say: 'the bird', means: 'AIR1' },
    ];
    const desk = new Desk('seabright-beach', { radioWords }).type('the bird 1043');
    expect(heard(desk, 'the bird er emergent')).toBe('AIR1 enRoute; AIR1 EditResponse responseCode=3');
    expect(heard(desk, 'air1 av signal 9')).toBe('AIR1 available disposition=REFUSAL');
  });

  it('reads call signs that are only digits, and those that are abbreviated', () => {
    const desk = new Desk('larch-county').type('add 71', '71 1043', 'm4 1044');
    expect(heard(desk, '71 os 1043')).toBe('71 onScene');
    expect(row(desk, 'MEDIC 4').runNumber).toBe('26-01044');
    expect(heard(desk, 'm1 av')).toBe('? MEDIC 1 av');
  });

  it.each([
    [[{ say: '10-8', means: 'free' }], 'radioWords[0].means: "free" is not'],
    [[{ say: 'Mayday', means: 'ok' }], 'always sounds the alarm'],
    [['10-8', '10 8'].map((say) => ({ say, means: 'available' })), '"10 8" is used twice'],
  ])('refuses %j', (radioWords, message) => {
    expect(() => validateAgency({ ...exampleAgency(), radioWords })).toThrow(message);
  });
});
