import { quoted, Unreadable } from '../unreadable.ts';

export const HOUR_MS = 3_600_000;
export const DAY_MS = 24 * HOUR_MS;

export const startOfDay = (wall: number): number => wall - (wall % DAY_MS);

export type DateOrder = 'monthFirst' | 'dayFirst';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAY = '(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +)?';
const YEAR = '(?<year>\\d{4}|\\d{2})';
const DAY = '(?<day>\\d{1,2})(?:st|nd|rd|th)?';
const NAME = '(?<name>[a-z]{3,9})\\.?';

const FORMS = [
  '(?<year>\\d{4})[-/.](?<month>\\d{1,2})[-/.](?<day>\\d{1,2})',
  `(?<first>\\d{1,2})[-/](?<second>\\d{1,2})[-/]${YEAR}`,
  `(?<first>\\d{1,2})\\. ?(?<second>\\d{1,2})\\. ?${YEAR}`,
  `${DAY}\\.?[-/ ]?${NAME},?[-/ ]?${YEAR}`,
  `${NAME}[-/ ]${DAY},?[-/ ]${YEAR}`,
  '(?<year>(?:19|20)\\d{2})(?<month>\\d{2})(?<day>\\d{2})',
].map((form) => new RegExp(`^${WEEKDAY}${form}(?:$|(?:,? +(?:at +|- +|@ *)?|[T:_])(?<rest>.*)$)`, 'i'));

type Parts = Partial<Record<'year' | 'month' | 'day' | 'name' | 'first' | 'second' | 'rest', string>>;

function partsOf(text: string): Parts | undefined {
  for (const form of FORMS) {
    const parts = form.exec(text)?.groups;
    if (parts) return parts;
  }
  return undefined;
}

/** What a date such as `04/09/2020` shows about the order of day and month. Other forms give nothing. */
export function orderShownBy(text: string): DateOrder | 'either' | undefined {
  const [, first, second] = /^(?:[a-z]+\.?,? +)?(\d{1,2})[-/.] ?(\d{1,2})[-/.] ?\d{2}/i.exec(text) ?? [];
  if (first === undefined || Number(first) === Number(second)) return undefined;
  if (Number(first) > 12) return Number(second) > 12 ? undefined : 'dayFirst';
  return Number(second) > 12 ? 'monthFirst' : 'either';
}

/** `3/14` is in the year that puts it nearest to the given moment. */
function withYear(text: string, order: DateOrder, near: number): string {
  return text.replace(/^(\d\d?)\/(\d\d?)(?= |$)/, (day, first, second) => {
    const date = new Date(near);
    const monthsAhead = Number(order === 'dayFirst' ? second : first) - 1 - date.getUTCMonth();
    return `${day}/${date.getUTCFullYear() - Math.round(monthsAhead / 12)}`;
  });
}

/** The day that a text starts with, as its midnight on a clock that never changes, and whatever follows it. */
export function readDay(text: string, order: DateOrder, near?: number): { day: number; rest: string } | undefined {
  const parts = partsOf(near === undefined ? text : withYear(text, order, near));
  if (!parts) return undefined;
  const { name, first, second, rest = '' } = parts;
  const named = name && MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
  const month = Number(parts.month ?? named ?? (order === 'dayFirst' ? second : first));
  const day = Number(parts.day ?? (order === 'dayFirst' ? first : second));
  const written = Number(parts.year);
  const year = parts.year?.length === 2 ? written + (written < 70 ? 2000 : 1900) : written;
  const date = new Date(Date.UTC(year, month - 1, day));
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day || year < 1970 || year > 2099) {
    throw new Unreadable(`${quoted(text)} is not a day between 1970 and 2099.`);
  }
  return { day: date.getTime(), rest };
}
