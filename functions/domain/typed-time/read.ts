import { isFuture } from '../time.ts';
import { quoted, Unreadable } from '../unreadable.ts';
import type { Instant } from '../values.ts';
import { DAY_MS, orderShownBy, startOfDay } from './dates.ts';
import { WallClock } from './wall-clock.ts';
import { readWrittenTime } from './written.ts';

export interface TimeContext {
  zone: string;
  /** A time with no day is the one nearest to this, so `2358` typed at 00:03 is yesterday's. */
  near: Instant;
  /** Or else the last such time up to `near`, or the next one after it. */
  toward?: 'past' | 'future';
  /** Of autumn's two like hours, one that has passed by now is preferred. */
  now?: Instant;
  /** Refuse a time that autumn repeats, where nobody will see which of the two was taken. */
  certain?: boolean;
}

/** A time as anyone types it, in a field, on a command line or after a flag. Throws `Unreadable` with the cause. */
export function readTypedTime(typed: string, { zone, near, toward, now, certain }: TimeContext): Instant {
  const text = typed.trim().replace(/\s+/g, ' ');
  const time = readWrittenTime(text, orderShownBy(text) === 'dayFirst' ? 'dayFirst' : 'monthFirst', Date.parse(near));
  const [clock, from] = [new WallClock(zone), Date.parse(near)];
  const today = startOfDay(from + clock.offsetAt(from));
  const days = time.day === undefined ? [today - DAY_MS, today, today + DAY_MS] : [time.day];
  const fits = (at: Instant): boolean => {
    if (time.day !== undefined) return true;
    const apart = Math.abs(Date.parse(at) - from);
    if (!toward) return apart <= DAY_MS / 2;
    return apart <= DAY_MS && (toward === 'past' ? !isFuture(at, near) : at > near);
  };
  const [best, ...others] = days
    .flatMap((day) => clock.momentsMeant(day + time.clock, time))
    .sort((a, b) => Math.abs(a - from) - Math.abs(b - from))
    .map((at) => new Date(at).toISOString())
    .filter(fits);
  if (!best) throw clock.neverCame(text, time);
  const twin = others.find((at) => Math.abs(Date.parse(at) - Date.parse(best)) < DAY_MS / 2);
  if (twin && certain) {
    throw new Unreadable(
      `${quoted(text)} comes twice: the clocks in ${zone} change then. Give the offset too, as in ${clock.write(best)}.`,
    );
  }
  return twin && now && isFuture(best, now) && !isFuture(twin, now) ? twin : best;
}
