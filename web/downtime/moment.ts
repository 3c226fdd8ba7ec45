import { invalidField } from '../../functions/domain/problem.ts';
import { localDateTime } from '../../functions/domain/time.ts';
import { readTypedTime } from '../../functions/domain/typed-time/read.ts';
import type { Instant } from '../../functions/domain/values.ts';

/** A date and a time of day, as typed. */
export interface Moment {
  date: string;
  time: string;
  /** What it was filled in from. Left untouched, it keeps its seconds and its side of a clock change. */
  was?: Instant;
}

export function toMoment(at: Instant | undefined, zone: string): Moment {
  const stamp = at ? localDateTime(at, zone) : '';
  return { date: stamp.slice(0, 10), time: stamp.slice(11, 16), was: at };
}

/** Undefined if nothing was typed. With no date, it is the next time that the clocks read this after `from`. */
export function fromMoment(
  { date, time, was }: Moment,
  field: string,
  zone: string,
  from: Instant,
): Instant | undefined {
  if (!date && !time.trim()) return undefined;
  if (was && localDateTime(was, zone).startsWith(`${date} ${time}:`)) return was;
  if (date && !/^[12]\d{3}-\d\d-\d\d$/.test(date)) throw invalidField(field, 'needs a year of four digits');
  try {
    return readTypedTime(`${date} ${time}`, { zone, near: (date && was) || from, toward: 'future' });
  } catch (error) {
    throw invalidField(field, (error as Error).message);
  }
}
