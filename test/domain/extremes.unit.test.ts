import { describe, expect, it } from 'vitest';
import { momentOf } from '../../functions/domain/calendar.ts';
import { entrySchema } from '../../functions/domain/log/entry.ts';
import { localDateTime } from '../../functions/domain/time.ts';
import { WallClock } from '../../functions/domain/typed-time/wall-clock.ts';
import { instant } from '../../functions/domain/values.ts';
import { busyFloor } from '../support/busy-night.ts';
import { EXTREMES } from '../support/extremes.ts';
import { expectNothingSpoiled } from './every-page.ts';

it('spoils nothing with every command in the year 0026', () => expectNothingSpoiled(EXTREMES['the year 0026']));

describe('a far-off time', () => {
  it.each([
    ['0026-03-14T07:00:00.000Z', 'UTC', '0026-03-14 07:00:00', 'Mar 14, 0026 07:00'],
    ['0000-06-01T12:00:00.000Z', 'UTC', '0000-06-01 12:00:00', 'Jun 1, 0000 12:00'],
    ['0999-03-14T07:00:00.000Z', 'America/New_York', '0999-03-14 02:03:58', 'Mar 14, 0999 02:03'],
    ['0000-01-01T00:00:00.000Z', 'America/New_York', '0000-01-01 00:00:00', 'Jan 1, 0000 00:00'],
    ['9999-12-31T23:59:59.000Z', 'Pacific/Guam', '9999-12-31 23:59:59', 'Dec 31, 9999 23:59'],
    ['+010000-01-01T23:58:59.000Z', 'UTC', '9999-12-31 23:59:59', 'Dec 31, 9999 23:59'],
  ])('%s shows in %s as %s', (at, zone, shown, words) => {
    expect([localDateTime(at, zone), momentOf(at, zone)]).toEqual([shown, words]);
  });

  it.each(['0026-03-14T07:00:00.000Z', '1883-11-18T16:00:00.000Z', '9999-12-31T12:00:00.000Z'])(
    '%s is exported as the same instant',
    (at) => {
      expect(instant.parse(new WallClock('America/New_York').write(at))).toBe(at);
    },
  );

  it('is kept within the years that sort as text', () => {
    expect(instant.parse('9999-12-31T23:59:59-23:59')).toBe('9999-12-31T23:59:59.999Z');
    expect(instant.parse('0000-01-01T00:00:00+23:59')).toBe('0000-01-01T00:00:00.000Z');
  });

  it('does not keep an archive out, though an earlier release stored it beyond those years', () => {
    const [entry] = busyFloor().entries;
    for (const at of ['+010000-01-01T23:58:59.000Z', '-000001-12-31T00:01:00.000Z'])
      expect(entrySchema.parse({ ...entry, changes: [{ ...entry.changes[0], at }] }).changes[0].at).toBe(at);
  });
});
