import { describe, expect, it } from 'vitest';
import { joiningCommands, readCarryOver } from '../../web/dispatch/card/carry-over.ts';
import { Floor } from '../support/floor.ts';

/** CAD went down at 03:00, and it is 03:10. */
function read(typed) {
  const floor = new Floor();
  return readCarryOver((name) => typed[name] ?? '', floor.state, floor.pass(600));
}

describe('a call carried over from CAD', () => {
  it('keeps its age, its units and their status', () => {
    expect(read({ receivedAt: '2340', unitId: 'm4 e7', unitStatus: 'onScene', unitSince: '0251' })).toEqual({
      receivedAt: '2026-03-14T03:40:00.000Z',
      units: { ids: ['M4', 'E7'], status: 'onScene', since: '2026-03-14T06:51:00.000Z' },
    });
  });

  it('is as old as the outage, and says so, when nobody knows its time', () => {
    expect(read({ receivedAt: '?' })).toEqual({
      receivedAt: '2026-03-14T07:00:00.000Z',
      note: expect.stringContaining('not known'),
    });
  });

  it.each([
    [{}, 'receivedAt'],
    [{ receivedAt: 'soon' }, 'receivedAt'],
    [{ receivedAt: '2026-03-14 09:00' }, 'receivedAt'],
    [{ receivedAt: '0240', unitId: 'M4' }, 'unitStatus'],
    [{ receivedAt: '0240', unitStatus: 'enRoute' }, 'unitId'],
    [{ receivedAt: '0240', unitId: 'M4', unitStatus: 'enRoute', unitSince: '0230' }, 'unitSince'],
  ])('with %j asks for %s', (typed, field) => {
    expect(() => read(typed)).toThrow(expect.objectContaining({ field }));
  });

  it('makes up no dispatch time for a further unit', () => {
    const floor = new Floor();
    const since = floor.now;
    floor.pass(600);
    floor.send({ type: 'OpenCard', id: 'a', origin: 'carriedOver', receivedAt: since, fields: { cadNumber: '7' } });
    for (const command of joiningCommands('a', 'E7', 'onScene', since)) floor.send(command);
    expect(floor.state.cards.get('a').responses.map(({ times }) => times)).toEqual([{ onScene: since }]);
    expect(floor.state.flags.size).toBe(0);
  });
});
