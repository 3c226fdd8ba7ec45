import { expect, it } from 'vitest';
import { timeAfterFlag } from '../../cli/remote-commands/time-flag.ts';

// 00:10 on March 14 in New York.
const read = (written: string, toward = 'past') =>
  timeAfterFlag(toward === 'past' ? '--at' : '--start', written, 'America/New_York', '2026-03-14T04:10:00.000Z');

it.each([
  ['0005', 'past', '2026-03-14T04:05:00.000Z'],
  ['0:11', 'past', '2026-03-14T04:11:00.000Z'],
  ['23:58', 'past', '2026-03-14T03:58:00.000Z'],
  ['200', 'future', '2026-03-14T06:00:00.000Z'],
  ['00:05', 'future', '2026-03-15T04:05:00.000Z'],
  ['2026-01-05 02:00', 'past', '2026-01-05T07:00:00.000Z'],
  ['2026-11-01T01:30-05:00', 'future', '2026-11-01T06:30:00.000Z'],
])('reads %s, toward the %s', (written, toward, instant) => expect(read(written, toward)).toBe(instant));

it.each([
  ['2560', 'is not a time'],
  ['tomorrow', 'is not a time'],
  ['2026-02-30 10:00', 'is not a day'],
  ['2026-03-08 02:30', 'the clocks in America/New_York change'],
  ['2026-11-01 01:30', 'the clocks in America/New_York change'],
])('refuses %s', (written, cause) => expect(() => read(written)).toThrow(cause));
