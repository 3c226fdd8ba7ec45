import { invalidField } from '../../functions/domain/problem.ts';
import { addSeconds, localDate, localDateTime } from '../../functions/domain/time.ts';
import type { Instant } from '../../functions/domain/values.ts';
import { parseTypedTime } from '../ui/typed-time.ts';

/** A date and a time of day, as typed. */
export interface Moment {
  date: string;
  time: string;
  /** What it was filled in from. Left untouched, it keeps its seconds and its side of a clock change. */
  was?: Instant;
}

const DAY = 86_400;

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
  const [, hour, minute] = /^([01]?\d|2[0-3])[:.]?([0-5]\d)$/.exec(time.trim()) ?? [];
  if (!minute) throw invalidField(field, 'needs a time on the 24-hour clock, such as 0230');
  if (date && !/^[12]\d{3}-\d\d-\d\d$/.test(date)) throw invalidField(field, 'needs a year of four digits');
  const dates = date ? [date] : [from, addSeconds(from, DAY)].map((at) => localDate(at, zone));
  const found = dates
    .map((day) => parseTypedTime(`${day} ${hour}:${minute}`, zone, was ?? from))
    .find((at) => at && (date || at > from));
  if (!found) throw invalidField(field, 'is a time that the clocks skip on that night');
  return found;
}
