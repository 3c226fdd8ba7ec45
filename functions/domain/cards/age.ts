import { Unreadable } from '../unreadable.ts';
import type { CardFields } from './fields.ts';

export type Age = Pick<CardFields, 'age' | 'ageUnit' | 'ageApproximate'>;

const DAYS_IN_MONTH = 30.44;
const OLDEST_YEARS = 125;
/** Up to here, `6 m` may be a baby's months. Beyond it, it is a man's years. */
const OLDEST_IN_MONTHS = 36;

/** Each unit's spellings, and its length in months. */
const UNITS: [RegExp, number][] = [
  [/^(?:y|yo|yoa|yrs?|years?)$/, 12],
  [/^(?:m|mos?|mons?|mths?|months?)$/, 1],
  [/^(?:w|wo|wks?|weeks?)$/, 7 / DAYS_IN_MONTH],
  [/^(?:d|do|days?)$/, 1 / DAYS_IN_MONTH],
  [/^(?:h|hrs?|hours?)$/, 1 / 24 / DAYS_IN_MONTH],
];
const ABOUT = /[~?+]|\b(?:about|abt|approx(?:imately)?|around|maybe|roughly|est)\b\.?|ish\b/g;
const DECADE = /^(early|mid|late)?[ -]?([1-9]0)'?s$/;
const INTO_DECADE: Record<string, number> = { early: 2, mid: 5, late: 8 };
const GENDER = /(?<=\d| |yo)(f|female|male)$|(?<=yo ?|y |yrs? |years? |mos? |months? )(m)$/;
const AMOUNT = /(\d*\.?\d+)(?: ?(?:-|to) ?(\d+))?[ -]?([a-z]*)\.?[ ,]*/gy;

const HINT = 'Type an age, such as 45, about 70, 6 mo or 3 wk. Leave it empty if it is not known.';

const rounded = (months: number): number => Math.round(months * 100) / 100;

function ageFrom(words: string): Age {
  if (/^new ?born$/.test(words)) return { age: 0, ageUnit: 'months' };
  const [, part = 'mid', decade] = DECADE.exec(words) ?? [];
  if (decade) return { age: Number(decade) + (INTO_DECADE[part] ?? 0), ageUnit: 'years', ageApproximate: true };
  const amounts = [...words.matchAll(AMOUNT)];
  if (!words || amounts.map(([all]) => all).join('') !== words) throw new Unreadable(HINT);
  const lengths = amounts.map(([, , , unit]) => UNITS.find(([spelling]) => spelling.test(unit || 'y'))?.[1] ?? 0);
  // `2 y 3 mo` adds up. `45 50` does not.
  if (lengths.some((length, index) => length === 0 || length >= (lengths[index - 1] ?? 13))) throw new Unreadable(HINT);
  const months = amounts.reduce(
    (sum, [, from, to = from], index) => sum + ((Number(from) + Number(to)) / 2) * (lengths[index] ?? 0),
    0,
  );
  if (months > OLDEST_YEARS * 12) throw new Unreadable(`That is over ${OLDEST_YEARS} years. Check the age.`);
  const inYears = lengths.at(-1) === 12 || months > OLDEST_YEARS;
  return {
    age: rounded(inYears ? months / 12 : months),
    ageUnit: inYears ? 'years' : 'months',
    ...(amounts.some(([, , to]) => to) && { ageApproximate: true }),
  };
}

/**
 * Reads an age as call-takers write it: `45`, `about 70`, `60s`, `6 mo`, `2 y 3 mo`, `10 days`, `82 yof`.
 * A card holds years or months, so days and weeks become a part of a month. Throws `Unreadable`.
 */
export function readAge(typed: string): Age & Pick<CardFields, 'gender'> {
  const text = typed
    .toLowerCase()
    .replace('’', "'")
    .replace(/ ?(?:\b1\/2|½)/, '.5')
    .replace(/(?<![a-z])([ymwd])[/.]o\b\.?/, (_all, unit: string) => `${unit}o`)
    .replace(/[ -]old\b/, '');
  const exact = text.replace(ABOUT, ' ').trim().replace(/\s+/g, ' ');
  const [, count] = /^(\d+) ?m$/.exec(exact) ?? [];
  if (count && Number(count) <= OLDEST_IN_MONTHS)
    throw new Unreadable(`Type ${count} mo for months, or ${count} male for years.`);
  const sex = count ? 'm' : GENDER.exec(exact)?.[0];
  return {
    ...ageFrom(exact.slice(0, exact.length - (sex?.length ?? 0)).trim()),
    ...(text.match(ABOUT) && { ageApproximate: true }),
    ...(sex && { gender: sex.startsWith('f') ? 'Female' : 'Male' }),
  };
}

function monthWords(months: number): string {
  if (months === 0) return 'newborn';
  const days = Math.round(months * DAYS_IN_MONTH);
  if (Number.isInteger(months * 2) || rounded(days / DAYS_IN_MONTH) !== months) return `${months} mo`;
  return days % 7 === 0 ? `${days / 7} wk` : `${days} d`;
}

/** As it would be typed. */
export function ageWords({ age, ageUnit, ageApproximate }: Age): string | undefined {
  if (age === undefined) return undefined;
  return `${ageApproximate ? 'about ' : ''}${ageUnit === 'months' ? monthWords(age) : age}`;
}
