import { DAY_MS, type DateOrder, readDay } from './dates.ts';
import { CellError, quoted } from './issue.ts';

/** A time as it was written. A zone is needed to make an instant of it, and perhaps a day. */
export interface WrittenTime {
  day?: number;
  /** Milliseconds after midnight. */
  clock: number;
  /** Minutes ahead of UTC, if the cell says. */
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
    '^(?:(?<hour>\\d{1,2})[:.h](?<minute>\\d{2})(?:[:.](?<second>\\d{2})(?<fraction>[.,]\\d{1,9})?)?',
    '|(?<digits>\\d{1,6})(?:\\.0)?)',
    ' *(?:(?<half>[ap])\\.? ?(?:m\\.?)?|h|hrs?\\.?|hours)?',
    ' *(?:(?<utc>z|utc|gmt)? *(?:(?<sign>[-+−])(?<ahead>\\d{1,2}):?(?<aheadMinutes>\\d{2})?)?|(?<name>[a-z]{1,2}[sd]t))$',
  ].join(''),
  'i',
);

/** `105` is 01:05 and `9` is 00:09, because spreadsheets drop the zeros in front. `9 pm` is an hour. */
function splitDigits(digits: string, half: string | undefined): string[] {
  if (half && digits.length <= 2) return [digits];
  return digits.padStart(digits.length > 4 ? 6 : 4, '0').match(/../g) ?? [];
}

function readClock(cell: string): WrittenTime | undefined {
  // A spreadsheet's time that lost its format is a fraction of the day.
  if (/^0[.,](\d{3,}|[1-9])$/.test(cell)) return { clock: Math.round(Number(cell.replace(',', '.')) * 86_400) * 1000 };
  const parts = CLOCK.exec(cell.replace(/^noon$/i, '1200').replace(/^midnight$/i, '0000'))?.groups;
  if (!parts) return undefined;
  const { digits, half, fraction, utc, sign, name } = parts;
  const written = digits ? splitDigits(digits, half) : [parts.hour, parts.minute, parts.second];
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
  if (!sign) return { clock, offset: utc ? 0 : undefined };
  const offset = Number(parts.ahead) * 60 + Number(parts.aheadMinutes ?? 0);
  return offset > 14 * 60 ? undefined : { clock, offset: sign === '+' ? offset : -offset };
}

/** Seconds or milliseconds since 1970, as databases export them. */
function readEpoch(cell: string): WrittenTime | undefined {
  if (!/^[12]\d{9}(\d{3})?$/.test(cell) || /^20[0-4]\d[01]/.test(cell)) return undefined;
  const at = Number(cell) * (cell.length === 10 ? 1000 : 1);
  return { day: at - (at % DAY_MS), clock: at % DAY_MS, offset: 0 };
}

const LONGEST_TIME = 60;

export function readTime(cell: string, order: DateOrder): WrittenTime {
  if (cell.length <= LONGEST_TIME) {
    const dated = readDay(cell.replace(/^(20\d{6})(\d{4}|\d{6})$/, '$1 $2'), order);
    const time = dated?.rest ? readClock(dated.rest) : (readClock(cell) ?? readEpoch(cell));
    if (time) return dated?.rest ? { ...time, day: dated.day } : time;
    if (dated && !dated.rest) throw new CellError(`${quoted(cell)} is a day with no time.`);
  }
  throw new CellError(`${quoted(cell)} is not a time. Write it like 2358, 23:58, 11:58 PM or 2026-03-14 23:58.`);
}
