import { quoted, Unreadable } from '../unreadable.ts';
import { DAY_MS, type DateOrder, readDay } from './dates.ts';

/** A time as it was written. A zone is needed to make an instant of it, and perhaps a day. */
export interface WrittenTime {
  day?: number;
  /** Milliseconds after midnight. */
  clock: number;
  /** It says AM or PM. */
  halved?: boolean;
  /** Minutes ahead of UTC, if the text says. */
  offset?: number;
  /** The offset came from a name such as EST, which people also write when they mean local time. */
  named?: boolean;
}

const NAMED_OFFSETS = new Map(
  Object.entries({ E: -5, C: -6, M: -7, P: -8, AK: -9, H: -10 }).flatMap(([name, hours]): [string, number][] => [
    [`${name}ST`, hours * 60],
    [`${name}DT`, hours * 60 + 60],
  ]),
);

const CLOCK = new RegExp(
  [
    '^(?:(?<hour>\\d{1,2})[:.h](?<minute>\\d{2})(?:[:.]?(?<second>\\d{2})(?<fraction>[.,:]\\d{1,9})?)?',
    '|(?<digits>\\d{3,6}|\\d\\d?(?= *[ap])))',
    ' *(?:(?<half>[ap])\\.? ?(?:m\\.?)?|h|hrs?\\.?|hours)?',
    ' *(?:(?<utc>z|utc|gmt)? *(?:(?<sign>[-+−])(?<ahead>\\d{1,2}):?(?<aheadMinutes>\\d{2})?)?|(?<name>[a-z]{1,2}[sd]t))$',
  ].join(''),
  'i',
);

/** `105` is 01:05, and `9 pm` is an hour. */
function splitDigits(digits: string): string[] {
  if (digits.length <= 2) return [digits];
  return digits.padStart(digits.length > 4 ? 6 : 4, '0').match(/../g) ?? [];
}

function readClock(text: string): WrittenTime | undefined {
  const parts = CLOCK.exec(text.replace(/^noon$/i, '1200').replace(/^midnight$/i, '0000'))?.groups;
  if (!parts) return undefined;
  const { digits, half, fraction, utc, sign, name } = parts;
  const written = digits ? splitDigits(digits) : [parts.hour, parts.minute, parts.second];
  const [hour = 0, minute = 0, second = 0] = written.map((each) => Number(each ?? 0));
  const afternoon = half?.toLowerCase() === 'p';
  if (minute > 59 || second > 59 || (half && hour > 12 && !afternoon) || (afternoon && hour === 0)) return undefined;
  const hours = half && hour <= 12 ? (hour % 12) + (afternoon ? 12 : 0) : hour;
  const milliseconds = fraction ? Math.floor(Number(`0.${fraction.slice(1)}`) * 1000 + 1e-6) : 0;
  const clock = ((hours * 60 + minute) * 60 + second) * 1000 + milliseconds;
  if (clock > DAY_MS) return undefined;
  if (name) {
    const offset = NAMED_OFFSETS.get(name.toUpperCase());
    return offset === undefined ? undefined : { clock, offset, named: true };
  }
  if (!sign) return { clock, halved: half !== undefined, offset: utc ? 0 : undefined };
  const offset = Number(parts.ahead) * 60 + Number(parts.aheadMinutes ?? 0);
  return offset > 14 * 60 ? undefined : { clock, offset: sign === '+' ? offset : -offset };
}

const LONGEST_TIME = 60;

export function readWrittenTime(text: string, order: DateOrder, near?: number): WrittenTime {
  if (text.length <= LONGEST_TIME) {
    const dated = readDay(text.replace(/^(20\d{6})(\d{4}|\d{6})$/, '$1 $2'), order, near);
    const time = readClock(dated?.rest || text);
    if (time) return dated?.rest ? { ...time, day: dated.day } : time;
    if (dated && !dated.rest) throw new Unreadable(`${quoted(text)} is a day with no time.`);
  }
  throw new Unreadable(`${quoted(text)} is not a time. Write it like 2358, 23:58, 11:58 PM or 2026-03-14 23:58.`);
}
