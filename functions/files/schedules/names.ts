import type { Person } from '../../domain/agency/notification.ts';
import { quoted, Unreadable } from '../../domain/unreadable.ts';
import { isBesideName } from '../sheets/names.ts';

/** `O'Brien-Núñez, Ana` gives `obrien`, `nunez` and `ana`. */
export const wordsOf = (text: string): string[] =>
  text
    .normalize('NFKD')
    .replace(/[\p{M}'’`]/gu, '')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? [];

export const mentions = (text: string, title: string): boolean =>
  wordsOf(title).length > 0 && ` ${wordsOf(text).join(' ')} `.includes(` ${wordsOf(title).join(' ')} `);

const BETWEEN_NAMES = /[;/&+|\n()[\]:]|\s[-–—]\s|\sand\s/i;

/** What staffing systems write for a shift that nobody has. */
export const isVacant = (text: string): boolean =>
  /\b(open|vacant|vacancy|unfilled|unassigned|uncovered|tbd|tba|nobody)\b/i.test(text);

/** These name an absence, or sound like one, and are for whoever works: `Sick cover`, `Vacation relief`. */
const WORKED =
  /\b(?:(?:vacation|vac|pto|sick|leave|kelly day|training)[ -]+(?:cover(?:age)?|relief|backfill|fill[ -]?in)|training (?:officer|captain|chief))\b/gi;

/** Staffing exports list time off among the shifts, under the same names. */
export const isTimeOff = (text: string): boolean =>
  /\b(off|vacation|vac|pto|sick|leave|fmla|kelly day|unavailable|ooo|out of office|cancell?ed|training)\b/i.test(
    text.replace(WORKED, ''),
  );

/** By a whole name in any order, or else by a surname with nothing against it: `D. Okafor` but not `Sam Okafor`. */
function personIn(text: string, people: readonly Person[]): Person | undefined {
  const words = wordsOf(text);
  const own = words.filter((word) => !isBesideName(word));
  const whole = ({ name, email }: Person): boolean =>
    (!!email &&
      text
        .toLowerCase()
        .split(/[\s<>,]+/)
        .includes(email.toLowerCase())) ||
    (wordsOf(name).length > 0 && wordsOf(name).every((word) => word.length === 1 || words.includes(word)));
  const bySurname = ({ name }: Person): boolean => {
    const parts = wordsOf(name).filter((word) => !isBesideName(word));
    const fits = (word: string): boolean => parts.some((part) => part === word || part[0] === word);
    return own.includes(parts.at(-1) ?? '') && own.every(fits);
  };
  const [person, other] = people.some(whole) ? people.filter(whole) : people.filter(bySurname);
  if (person && other) {
    throw new Unreadable(
      `${quoted(text)} could mean ${person.name} or ${other.name}. Give one full name or email address, or put a semicolon between two people.`,
    );
  }
  return person;
}

/** The people whom a text names, and the parts of it that name nobody. */
export function peopleNamedIn(text: string, people: readonly Person[]): { personIds: string[]; unread: string[] } {
  const parts = text.split(BETWEEN_NAMES).flatMap((part) => {
    const pieces = part.split(',');
    // A comma stands between two people only if each side could be a whole name. Otherwise it is `Okafor, Dana`.
    return pieces.every((piece) => wordsOf(piece).filter((word) => word.length > 1 && !isBesideName(word)).length > 1)
      ? pieces
      : part;
  });
  const found = parts
    .filter((part) => wordsOf(part).length > 0)
    .map((part) => personIn(part.trim(), people) ?? part.trim());
  return {
    personIds: [...new Set(found.flatMap((each) => (typeof each === 'string' ? [] : each.id)))],
    unread: found.filter((each) => typeof each === 'string'),
  };
}
