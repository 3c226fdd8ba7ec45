import { expect, it } from 'vitest';
import { withSeen } from '../../functions/domain/dispatch/seen.ts';
import { boardBefore, undoCommands } from '../../web/dispatch/command-line/undo.ts';
import { Desk, withM4 } from './desk.ts';

/** The commands that take back the desk's last entry. */
function undoOfLast({ entries, state, agency, now }: Desk, before) {
  const sender = { user: { username: 'dee', roles: ['dispatcher'] }, agency, now };
  return undoCommands([{ change: entries.at(-1).changes[0], before }], state, sender);
}

it('undoing an edit puts back what it replaced, though its desk never showed that', () => {
  const desk = withM4([], { hazard: 'Dog', priority: '3' });
  const before = boardBefore(desk.state);
  const edit = withSeen(desk.state, { type: 'EditCard', cardId: 'a', fields: { hazard: 'Ice', priority: '1' } });
  desk.edit('a', { hazard: 'Dog, gun', priority: '2' });
  desk.send({ ...edit, at: desk.pass(10), late: true });
  for (const command of undoOfLast(desk, before)) desk.send(command);
  expect(desk.card('a').fields).toMatchObject({ hazard: 'Dog, gun', priority: '2' });
});

it.each([60, -60, -300])(
  'an offline undo leaves a time that another desk entered %i seconds off its own',
  (seconds) => {
    const [offline, desk] = [withM4(), withM4()];
    const before = boardBefore(offline.state);
    offline.pass(600);
    const status = { id: 'mine', at: offline.now };
    offline.status('M4', 'onScene', status);
    desk.pass(600 + seconds);
    desk.status('M4', 'onScene');
    const { onScene } = desk.card('a').responses[0].times;
    desk.pass(600);
    desk.status('M4', 'onScene', { ...status, late: true });
    for (const command of undoOfLast(offline, before)) desk.send({ ...command, late: true });
    expect(desk.card('a').responses[0].times.onScene).toBe(onScene);
    expect(desk.flags()).toContain('notApplied');
  },
);

it('an offline undo takes back a status that was dated ahead, which the server has under another time', () => {
  const [offline, desk] = [withM4(), withM4()];
  const before = boardBefore(offline.state);
  const status = { id: 'mine', at: desk.pass(60) };
  offline.status('M4', 'available', status);
  desk.status('M4', 'available', { ...status, late: true });
  for (const command of undoOfLast(offline, before)) desk.send({ ...command, late: true });
  expect(desk.row('M4').cardId).toBe('a');
});

it('an offline undo finds its own time on a dispatch that another desk had entered first', () => {
  const desk = withM4();
  desk.assign('M4', 'a', { id: 'again', late: true });
  desk.status('M4', 'available', { late: true });
  const address = { cardId: 'a', unitId: 'M4', responseId: 'again' };
  desk.do('CorrectTime', { ...address, stage: 'available', time: null, seen: desk.now, late: true });
  expect(desk.row('M4').cardId).toBe('a');
});

it('a unit on two calls that goes out of service is not freed by leaving the one at the hospital', () => {
  const desk = withM4(['onScene', 'transporting', 'atHospital']);
  desk.call('b');
  desk.assign('M4', 'b', desk.ago(0));
  desk.status('M4', 'outOfService', { cardId: 'b' });
  expect(desk.row('M4').status).toBe('outOfService');
});

it('CAD’s last number from an earlier failure is not counted on from', () => {
  const desk = new Desk();
  for (const type of ['RestoreCad', 'ReportCadFailedAgain', 'RestoreCad', 'ReportCadFailedAgain']) desk.do(type);
  desk.do('ReportCadFailedAgain', { lastRunNumber: '1050', ...desk.ago(15) });
  expect(desk.flags()).toEqual(['notApplied']);
  expect(desk.call('a').runNumber).toBe('DT1-001');
});

it('a unit last heard on a call must give its status, though CAD has failed again since', () => {
  const desk = new Desk();
  desk.status('M4', 'onScene', desk.ago(0));
  for (const type of ['RestoreCad', 'ReportCadFailedAgain']) desk.do(type);
  desk.do('AnswerRollCall', { unitId: 'M4' });
  expect(desk.row('M4').status).toBe('unverified');
  desk.status('M4', 'available');
  expect(desk.row('M4').status).toBe('available');
});

it.each([
  { type: 'CloseCard', disposition: 'CANCELLED' },
  { type: 'VoidCard', reason: 'Mistake' },
])('an offline desk’s $type does not clear a unit that it never saw on the card', (ending) => {
  const desk = withM4();
  const entry = withSeen(desk.state, { ...ending, cardId: 'a', clearUnits: true });
  desk.assign('M5', 'a');
  desk.send({ ...entry, at: desk.pass(10), late: true });
  expect(desk.flags()).toEqual(['notApplied']);
  expect(desk.row('M5').cardId).toBe('a');
});

it.each(['outOfService', 'offDuty'])('a late %s from a card that the unit is not on still counts', (status) => {
  const desk = new Desk();
  desk.call('a');
  desk.status('M4', status, { cardId: 'a', late: true });
  expect(desk.state.units.get('M4').status).toBe(status);
  expect(desk.waiting()).toEqual(['a']);
});

it('striking out a hazard that someone has since written on from is questioned', () => {
  const desk = withM4([], { hazard: 'Ice / Dog, gun' });
  const edit = { cardId: 'a', fields: { hazard: 'Ice' }, seen: { hazard: 'Ice / Dog' } };
  expect(desk.asks('EditCard', edit).code).toBe('edited-meanwhile');
});
