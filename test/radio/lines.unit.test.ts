import { describe, expect, it } from 'vitest';
import { execute } from '../../functions/domain/downtime/execute.ts';
import { fork } from '../../functions/domain/log/state.ts';
import { busyChannel, heard } from './channel.ts';
import { LINES } from './lines.ts';

const desk = busyChannel();

describe('radio traffic', () => {
  it.each(LINES)('$kind: $line', ({ line, reading }) => {
    expect(heard(desk, line)).toBe(reading);
  });

  it('gives commands that the rules apply, with no flag', () => {
    const sender = { user: { username: 'dee', roles: ['dispatcher'] }, agency: desk.agency, now: desk.now };
    const faults = LINES.filter(({ reading }) => !/^(\?|show)|MoveUnits/.test(reading)).flatMap(({ line }) => {
      const draft = fork(desk.state);
      return desk
        .commands(line)
        .map((command, index) => execute(draft, { ...command, id: `try${index}` }, sender).result)
        .filter(({ outcome, flagged }) => outcome !== 'applied' || flagged)
        .map(({ problem }) => `${line}: ${problem?.detail ?? 'flagged'}`);
    });
    expect(faults).toEqual([]);
  });
});
