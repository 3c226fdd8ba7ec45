import { misspelled } from '../../domain/cards/address.ts';
import { headingKey } from './heading-vocabulary.ts';

/** A person's name, without what lists add to it. */
export interface Name {
  /** Empty where a list says only `Chief Szabo`. */
  given: string;
  middle: string[];
  family: string;
  /** `jr` or `iii`. */
  generation?: string;
}

const setOf = (words: string): Set<string> => new Set(words.split(/\s+/));

const TITLES =
  setOf(`mr mrs ms miss dr rev capt cpt captain lt lieut lieutenant chief deputy dep assistant asst battalion
  batt bc dc ac division div district sgt sergeant cmdr cdr commander supervisor supv sup director officer ff
  firefighter paramedic medic emt`);
const CREDENTIALS = setOf('md rn bsn nrp nremt nremtp emt emtp emtb aemt phd mpa mba ccp fpc');
const GENERATIONS = setOf('jr sr ii iii iv');

/** A rank, a credential or `jr`: a word beside a name that is no part of it. */
export const isBesideName = (word: string): boolean =>
  [TITLES, CREDENTIALS, GENERATIONS].some((words) => words.has(word));

/** Reads `Helen Szabo`, `SZABO, Helen M.` and `Capt. Helen "Nell" Szabo, NRP` alike. */
export function parseName(written: string): Name {
  const parts = written
    .replace(/\([^()]*\)|["“][^"“”]*["”]/g, ' ')
    .split(',')
    .map((part) =>
      part
        .split(/[\s.]+/)
        .map(headingKey)
        .filter(Boolean),
    );
  const generation = parts.flat().find((word) => GENERATIONS.has(word));
  const [first = [], second] = parts
    .map((words) => words.filter((word) => !CREDENTIALS.has(word) && !GENERATIONS.has(word)))
    .map((words) => words.slice(words.findIndex((word) => !TITLES.has(word)) >>> 0))
    .filter((words) => words.length > 0);
  const words = second ? [...second, ...first] : first;
  const family = words.at(-1) ?? headingKey(written);
  return { given: words.length > 1 ? (words[0] ?? '') : '', middle: words.slice(1, -1), family, generation };
}

/** Both are spelled out and the same, in either order. A middle name or initial may be missing from one. */
export function isSameName(one: Name, other: Name): boolean {
  const [mine = '', theirs = ''] = [one.middle[0], other.middle[0]];
  const straight = one.given === other.given && one.family === other.family;
  const reversed = one.given === other.family && one.family === other.given;
  return (
    (straight || reversed) &&
    one.generation === other.generation &&
    (mine.startsWith(theirs) || theirs.startsWith(mine))
  );
}

/** Short forms that start with another letter than the name does. */
const NICKNAMES = `bob robert, bobby robert, bill william, billy william, dick richard, ted edward, ned edward, tony anthony,
  liz elizabeth, beth elizabeth, betty elizabeth, peggy margaret, becky rebecca, drew andrew, nell helen, sandy alexandra,
  trish patricia, gene eugene, fred alfred, tina christina, lexi alexandra`;
const NICKNAME_PAIRS = new Set(NICKNAMES.split(/,\s+/));

const isClose = (one: string, other: string): boolean => one === other || misspelled(one, other);

/** They could be one person: by an initial, a short form, a slip of the finger or a second family name. */
export function couldBeSameName(one: Name, other: Name): boolean {
  const holds = (name: Name, { family }: Name): boolean =>
    name.middle.includes(family) ||
    (family.length > 3 && (name.family.startsWith(family) || name.family.endsWith(family)));
  const leansOn = (name: Name, full: Name): boolean =>
    !name.given || full.middle.includes(name.given) || NICKNAME_PAIRS.has(`${name.given} ${full.given}`);
  const givenFits =
    one.given[0] === other.given[0] || isClose(one.given, other.given) || leansOn(one, other) || leansOn(other, one);
  if (givenFits && (isClose(one.family, other.family) || holds(one, other) || holds(other, one))) return true;
  // `Okafor D` and `Dana O.`
  const abbreviates = (short: Name, full: Name): boolean =>
    short.family.length === 1 &&
    ((short.given === full.family && full.given[0] === short.family) ||
      (short.given === full.given && full.family[0] === short.family));
  const wordsOf = ({ given, middle, family }: Name): string[] => [given, ...middle, family];
  const within = (name: Name, full: Name): boolean =>
    [name.given, name.family].every((word) => !word || wordsOf(full).includes(word));
  return abbreviates(one, other) || abbreviates(other, one) || within(one, other) || within(other, one);
}
