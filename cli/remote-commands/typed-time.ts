import { DateTime } from 'luxon';
import { isFuture } from '../../functions/domain/time.ts';
import type { Instant } from '../../functions/domain/values.ts';

const BARE = /^(\d{1,2}):?(\d{2})$/;
const DATED = /^(\d{4}-\d{2}-\d{2})[ T](\d{2}:\d{2})(:\d{2}(\.\d+)?)?(Z|[+-]\d{2}:?\d{2})?$/;

interface Reading {
  flag: string;
  zone: string;
  /** A bare time is the last such time up to this instant, or the next one after it. */
  from: Instant;
  toward: 'past' | 'future';
}

function withDate(hour: string, minute: string, { zone, from, toward }: Reading): string {
  const onDay = (days: number): string =>
    `${DateTime.fromISO(from, { zone }).plus({ days }).toISODate()} ${hour.padStart(2, '0')}:${minute}`;
  const today = DateTime.fromSQL(onDay(0), { zone }).toUTC().toISO() ?? from;
  if (toward === 'past') return onDay(isFuture(today, from) ? -1 : 0);
  return onDay(today > from ? 0 : 1);
}

/** `0412`, `04:12` or `2026-03-14 04:12` on the agency's clock, or any time with its offset. */
export function readTime(written: string, reading: Reading): Instant {
  const { flag, zone } = reading;
  const [, hour, minute] = BARE.exec(written.trim()) ?? [];
  const full = hour && minute ? withDate(hour, minute, reading) : written.trim();
  const [matched, , clock, , , offset] = DATED.exec(full) ?? [];
  const time = DateTime.fromISO(full.replace(' ', 'T'), { zone });
  if (!matched || !time.isValid)
    throw new Error(`${flag}: "${written}" is not a time like 04:12 or "2026-03-14 04:12".`);
  if (!offset && (time.toFormat('HH:mm') !== clock || time.getPossibleOffsets().length > 1)) {
    const example = time.toISO({ suppressSeconds: true, suppressMilliseconds: true });
    throw new Error(`${flag}: the clocks in ${zone} change at ${full}. Give the offset too, as in ${example}.`);
  }
  return time.toJSDate().toISOString();
}
