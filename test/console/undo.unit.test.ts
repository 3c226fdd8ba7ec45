import { describe, expect, it } from 'vitest';
import { openCards } from '../../functions/domain/cards/state.ts';
import { withSeen } from '../../functions/domain/dispatch/seen.ts';
import { openFlags } from '../../functions/domain/flags/state.ts';
import { matrix } from '../../functions/domain/units/matrix.ts';
import { boardBefore, undoCommands } from '../../web/dispatch/command-line/undo.ts';
import { Desk } from './desk.ts';

/** What a dispatcher sees. */
const seen = ({ state, agency }: Desk) => ({
  cards: openCards(state)
    .map(({ id, fields, responses, queuedFor }) => ({ id, fields, responses, queuedFor }))
    .sort((a, b) => a.id.localeCompare(b.id)),
  units: matrix(state, agency).map(({ unitId, status, cardId, location, answeredAt }) => ({
    ...{ unitId, status, cardId, location, answeredAt },
  })),
  flags: openFlags(state),
});

/** Does a line or a command, and gives a function that undoes it. */
function enter(desk: Desk, line: string | object, answer = {}) {
  desk.pass(300);
  const before = boardBefore(desk.state);
  desk.send({ ...(typeof line === 'string' ? desk.commands(line)[0] : line), ...answer });
  const change = desk.entries.at(-1).changes[0];
  return () => {
    const sender = { user: { username: 'dee', roles: ['dispatcher'] }, agency: desk.agency, now: desk.pass(5) };
    for (const command of undoCommands([{ change, before }], desk.state, sender))
      desk.send(withSeen(desk.state, command));
  };
}

describe('undo', () => {
  it.each([
    ['M4 TX GENERAL'],
    ['M4 AV REFUSAL Station 2'],
    ['M4 OOS flat tire'],
    ['M4 ER 0259'],
    ['M4 1044', { whenBusy: 'divert' }],
    ['M4 1044', { whenBusy: 'queue' }],
    ['M5 1044'],
    ['M8 1044', { anyway: true }],
    ['M5 POST Pier'],
    ['M5 OFF'],
    ['M5 RC OOS'],
    ['M5 ONSITE at Pier'],
    ['ADD M9'],
    ['1044 PRI 1'],
    ['1044 HAZARD dog'],
    ['1043 CLOSE REFUSAL', { clearUnits: true }],
  ])('puts the board back after %s %j', (line, answer = {}) => {
    const desk = new Desk().type('M4 1043', 'M4 OS', 'M8 OOS');
    const before = seen(desk);
    const undo = enter(desk, line, answer);
    expect(seen(desk)).not.toEqual(before);
    undo();
    expect(seen(desk)).toEqual(before);
  });

  it('takes back a diversion from the hospital', () => {
    const desk = new Desk().type('M4 1043', 'M4 TX GENERAL', 'M4 AH');
    const before = seen(desk);
    enter(desk, 'M4 1044', { whenBusy: 'divert' })();
    expect(seen(desk)).toEqual(before);
  });

  it('strikes out a radio line, and keeps a note with a word to disregard it', () => {
    const desk = new Desk();
    enter(desk, 'M5 MSG fueling')();
    enter(desk, '1043 NOTE wrong card')();
    expect(desk.state.radioLog.values()).toMatchObject([{ text: 'fueling', struck: true }]);
    expect(desk.state.cards.get('elm').notes.map(({ text }) => text)).toEqual(['wrong card', 'Disregard: wrong card']);
  });

  it('leaves alone a status that another desk entered first', () => {
    const desk = new Desk().type('M4 1043', 'M4 OS');
    const before = seen(desk);
    enter(desk, 'M4 OS')();
    expect(seen(desk)).toEqual(before);
  });

  it('refuses to wipe out what has been reported since', () => {
    const desk = new Desk();
    const undoDispatch = enter(desk, 'M4 1043');
    const undoArrival = enter(desk, 'M4 OS');
    desk.send({ type: 'CorrectTime', cardId: 'elm', unitId: 'M4', stage: 'onScene', time: desk.pass(30) });
    expect(undoArrival).toThrow('Someone has since corrected');
    expect(undoDispatch).toThrow('M4 has reported since');
  });

  it('voids a card that was opened by mistake, unless another call has been merged into it', () => {
    const desk = new Desk();
    const open = (id: string) => enter(desk, { type: 'OpenCard', id, fields: { location: '3 Ash Ln' } });
    const [undoFirst, undoSecond] = [open('first'), open('second')];
    desk.send({ type: 'MergeCard', cardId: 'oak', intoCardId: 'first' });
    undoSecond();
    expect(undoFirst).toThrow('Another call has been merged with this one');
    expect(['first', 'second'].map((id) => desk.state.cards.get(id).status)).toEqual(['open', 'void']);
  });

  it('refuses to put a unit back on a card once it has gone to another', () => {
    const desk = new Desk().type('M4 1043');
    const undoClearing = enter(desk, 'M4 AV');
    enter(desk, 'M4 1044');
    expect(undoClearing).toThrow('M4 has been sent to run 26-01044 since');
  });
});
