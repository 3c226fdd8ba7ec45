import type { Agency } from '../agency/schema.ts';
import { addSeconds, localTime, secondsBetween } from '../time.ts';
import type { Instant } from '../values.ts';
import type { PageAnswer } from './events.ts';

/** When someone says that they will be there: after so long, or at the next of these minutes of the day. */
export type Delay = { seconds: number } | { minutesOfDay: number[] };

const COUNTS: Record<string, number> = {
  ...{ a: 1, an: 1, one: 1, two: 2, three: 3, four: 4, five: 5, six: 6, seven: 7, eight: 8, nine: 9, ten: 10 },
  ...{ twelve: 12, fifteen: 15, twenty: 20, thirty: 30, forty: 40, 'forty five': 45, sixty: 60, ninety: 90 },
  ...{ 'a couple': 2, couple: 2, 'a few': 3, few: 3, half: 0.5, 'half a': 0.5, 'half an': 0.5, 'a half': 0.5 },
};
const UNIT_SECONDS: Record<string, number> = { m: 60, h: 3600, d: 86_400 };
const DAY_MINUTES = 1440;

const LONGEST_FIRST = Object.keys(COUNTS).sort((a, b) => b.length - a.length);
const COUNT = `\\d{1,3}(?:\\.\\d+)?|\\.\\d+|(?:${LONGEST_FIRST.join('|')})(?= )`;
const LEAD = '(?:(?:in|within|about|around|approx|eta|is|like|give me|need) )*';

const form = (pattern: string): RegExp => new RegExp(`^${pattern}(?: or so)?(?: out| away)?(?: |$)`);
const countOf = (written = ''): number => COUNTS[written] ?? Number(written);

function clock(hour: number, minute: number, half: string | undefined, twentyFour: boolean): Delay | undefined {
  if (hour > (half ? 12 : 23) || minute > 59) return undefined;
  const morning = (hour % 12) * 60 + minute;
  if (half) return { minutesOfDay: [half.startsWith('p') ? morning + 720 : morning] };
  return { minutesOfDay: twentyFour || hour > 12 ? [hour * 60 + minute] : [morning, morning + 720] };
}

const timeOfDay = ([, hour = '', colon, minute, half]: (string | undefined)[]): Delay | undefined =>
  clock(Number(hour), Number(minute ?? 0), half, hour.startsWith('0') || (!colon && hour.length === 2 && !!minute));

/** Of a range, such as "2-3 hours", the far end is taken. */
const FORMS: [RegExp, (match: (string | undefined)[]) => Delay | undefined][] = [
  [form('(?:right )?now'), () => ({ seconds: 0 })],
  [form(`${LEAD}(?:an |1 |one )?hour and a half`), () => ({ seconds: 5400 })],
  [
    form(`${LEAD}(\\d{1,2}) ?(?:h|hrs?|hours?)(?: and)? ?(\\d\\d?)(?: ?(?:m|mins?|minutes?))?`),
    ([, hours, minutes]) => ({ seconds: Number(hours) * 3600 + Number(minutes) * 60 }),
  ],
  [
    form(`${LEAD}(?:(?:${COUNT})(?: to | or |-))?(${COUNT})(?: of)? ?(m|mins?|minutes?|h|hrs?|hours?|days?)`),
    ([, count, unit = '']) => ({ seconds: Math.round(countOf(count) * (UNIT_SECONDS[unit.charAt(0)] ?? 0)) }),
  ],
  [form('(?:(?:at|by|around|about|eta) )+(\\d{1,2})(:)?(\\d\\d)?(?: ?(am|pm))'), timeOfDay],
  // "ETA 1:30" may be an hour and a half, and "ETA 120" two hours, so neither is read.
  [form('(?:(?:at|by|around|about|eta) )+(\\d\\d)(:)?(\\d\\d)'), timeOfDay],
  [form('(?:at|by)(?: about| around)? (\\d{1,2})(:)?(\\d\\d)?'), timeOfDay],
  // "In 20" is minutes, but "in 2" could as well be hours.
  [form('(?:in|eta)(?: about)? (?:\\d\\d?-)?([5-9]|[1-9]\\d)'), ([, minutes]) => ({ seconds: Number(minutes) * 60 })],
];

/** The delay that these plain words begin with, and the words that follow it. */
export function delayAtStartOf(words: string): { delay: Delay; rest: string } | undefined {
  for (const [pattern, read] of FORMS) {
    const match = pattern.exec(words);
    const delay = match && read(match);
    if (delay) return { delay, rest: words.slice(match[0].length) };
  }
  return undefined;
}

/** A time of day that has only just gone by means now, not tomorrow. */
const JUST_PAST_MINUTES = 10;

function minutesUntil(minuteOfDay: number, from: Instant, zone: string, mostPast: number): number {
  const [hour = 0, minute = 0] = localTime(from, zone).split(':').map(Number);
  return ((minuteOfDay - hour * 60 - minute + mostPast + DAY_MINUTES) % DAY_MINUTES) - mostPast;
}

export function arrivalOf(delay: Delay, now: Instant, zone: string): Instant {
  if ('seconds' in delay) return addSeconds(now, delay.seconds);
  const arrivals = delay.minutesOfDay.map((minuteOfDay) => {
    const minutes = minutesUntil(minuteOfDay, now, zone, JUST_PAST_MINUTES);
    if (minutes <= 0) return now;
    const byTheClock = addSeconds(now, minutes * 60);
    // The clocks may change in between.
    return addSeconds(byTheClock, minutesUntil(minuteOfDay, byTheClock, zone, DAY_MINUTES / 2) * 60);
  });
  return arrivals.sort()[0] ?? now;
}

/** What a delay, said at that time, adds to a yes. */
export function expectation(
  delay: Delay | undefined,
  at: Instant,
  zone: string,
  { timers }: Agency,
): Pick<PageAnswer, 'expectedAt' | 'delayed'> {
  const expectedAt = delay ? arrivalOf(delay, at, zone) : at;
  const long = secondsBetween(at, expectedAt) > timers.longDelaySeconds;
  return { ...(expectedAt > at && { expectedAt }), ...(long && { delayed: true }) };
}
