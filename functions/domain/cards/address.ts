import { isCompass, isStreetType, respelled, wordsOf } from './address-spellings.ts';

/** A street, or any other named place. Callers often leave out its type and its compass point. */
export interface Street {
  /** With no spaces, so that `Mc Allister` is `McAllister`. */
  name: string;
  type?: string;
  compass?: string;
}

const PARTS = ['apt', 'fl', 'bldg', 'letter'] as const;

/** What can be made of an address as a caller gave it, with no map to look it up in. */
export interface Address {
  /** `534-536 Natoma St` has two numbers. */
  house?: { numbers: string[]; street: Street };
  crossings: [Street, Street][];
  /** Whatever is neither a house nor a crossing: a business, a park, a street by itself, a town. */
  places: Street[];
  /** Where in the building. The letter is that of `12A Elm St`. */
  within: Partial<Record<(typeof PARTS)[number], string>>;
}

const FILLER =
  /\b(?:(?:(?:[ns][ew] )?corner|intersection|area|vicinity|in front|foot|block) of|across from|next to|block|the|near|outside|behind|ifo|rear|basement|upstairs|downstairs|lobby|apt|fl|bldg)\b/g;
const NO_ADDRESS =
  /^(?:(?:address|location) )?(?:unknown|unk|none|n a|tbd|pending|same|not known|no address)(?: address| location| yet)?$/;
const ROUTE =
  /\b(?:i|interstate|us|sr|cr|fm|rte?|route|(?:us|state|county|co) (?:rd|hwy|route|rte?)|(?<!\p{L} )hwy)[ .-]*(\d+[a-z]?)\b/gu;
const MARKER = /\b(mm|mp|mile ?(?:marker|post)?|exit)[ .#]*(\d+[a-z]?)(?:\.\d+)?\b/g;
/** Things that are known by a number, which is therefore no house's. */
const NUMBERED = /\b(pier|gate|terminal|station|dock|berth|hangar|field|ramp)[ #]*(\d+)/g;
const PART = /(?:\b(apt|fl|bldg)\b[ .#]*|#\s*|\bno\.? (?=\d))(?!\d+th\b)([a-z]{0,2}\d[\da-z.-]*|[a-z]\b)/g;
const FLOOR = /\b(\d+)(?:th fl\b|\/f\b)/g;
const CROSSING = /[/\\&@+]|\b(?:and|at|x)\b/;
const HOUSE_NUMBER = /^(\d+)(?:to(\d+))?([a-z])?$/;
/** Further apart than this, `37-11` is one number, as in Queens. */
const WIDEST_RANGE = 20;

const hasDigit = (word = ''): boolean => /\d/.test(word);

/** The street with which the words begin, and the words after it. */
function readStreet(given: readonly string[]): { street: Street; rest: string[] } {
  const [first, second, third] = given;
  // In `North St` and `E St NW`, the compass point is the name.
  const leads = isCompass(first) && second !== undefined && !(isStreetType(second) && (!third || isCompass(third)));
  const words = given.slice(leads ? 1 : 0);
  const endsName = (word: string, index: number): boolean =>
    (isStreetType(word) && !isStreetType(words[index + 1])) ||
    (hasDigit(word) && !isStreetType(words[0])) ||
    (hasDigit(words[index - 1]) && !isStreetType(word)) ||
    (isCompass(word) && index === words.length - 1 && !isStreetType(words[0]));
  const end = words.findIndex((word, index) => index > 0 && endsName(word, index));
  const rest = end < 0 ? [] : words.slice(end);
  const name = words.slice(0, end < 0 ? undefined : end).join('');
  const type = isStreetType(rest[0]) ? rest.shift() : undefined;
  const compass = (leads ? first : '') + (isCompass(rest[0]) ? (rest.shift() ?? '') : '');
  return { street: { name: name.replace(/^(\d+)th$/, '$1'), type, compass: compass || undefined }, rest };
}

function houseNumbers(first: string, last: string | undefined): string[] {
  if (last === undefined) return [first];
  const span = Number(last) - Number(first);
  return span > 0 && span <= WIDEST_RANGE ? [first, last, first + last] : [first + last.padStart(2, '0')];
}

/** Takes the house, if there is one, into `address`. Gives the street either way. */
function readStretch(words: readonly string[], address: Address): Street {
  // In `42 St` and `5 Ave NW`, the number is the street's name.
  const at = words.findIndex((word, index) => {
    const [next, after] = words.slice(index + 1);
    return HOUSE_NUMBER.test(word) && next !== undefined && !(isStreetType(next) && (!after || isCompass(after)));
  });
  if (at < 0 || address.house) return readStreet(words).street;
  const [, first = '', last, letter] = HOUSE_NUMBER.exec(words[at] ?? '') ?? [];
  const { street, rest } = readStreet(words.slice(at + 1));
  address.house = { numbers: houseNumbers(first, last), street };
  if (letter) address.within.letter = letter;
  if (rest.length === 1) address.within.apt ??= bareApartment(rest[0]);
  if (at > 0) address.places.push(readStreet(words.slice(0, at)).street);
  return street;
}

/** `3`, `2b` or `c`, but not a ZIP code or a business. */
const bareApartment = (word = ''): string | undefined =>
  /^(?:[a-z]{0,2}\d{1,4}[a-z]?|[a-z])$/.test(word) ? word : undefined;

/** Takes the apartment, floor and building out of the text and into `within`. */
function withoutParts(text: string, within: Address['within']): string {
  const take = (kind: keyof Address['within'], value: string): string => {
    within[kind] ??= wordsOf(value).join('');
    return ',';
  };
  return respelled(text)
    .replace(/\b([a-z]{1,2})-(?=\d)|(\d)-(?=[a-z]\b)/g, '$1$2')
    .replace(NUMBERED, '$1$2')
    .replace(MARKER, (_all, word: string, number: string) => `/${word === 'exit' ? word : 'mile'}${number},`)
    .replace(FLOOR, (_all, floor: string) => take('fl', floor))
    .replace(PART, (_all, kind: 'apt' | 'fl' | 'bldg' | undefined, value: string) => take(kind ?? 'apt', value));
}

/** `apartment` is the card's own field for it, which may hold a business instead. */
export function readAddress(location: string, apartment = ''): Address {
  const address: Address = { crossings: [], places: [], within: {} };
  if (NO_ADDRESS.test(wordsOf(location.toLowerCase()).join(' '))) return address;
  const [bare, more] = wordsOf(withoutParts(apartment, address.within));
  if (!more) address.within.apt ??= bareApartment(bare);
  const text = withoutParts(location, address.within)
    .replace(/(\d) 1[/⁄]2\b/g, '$1')
    .replace(/(\d)-(?=\d+ )/g, '$1to')
    .replace(ROUTE, 'route$1')
    .replace(FILLER, ' ');
  for (const phrase of text.split(/[,;()\n]| - /)) {
    const hadHouse = address.house;
    const stretches = phrase
      .split(CROSSING)
      .map(wordsOf)
      .filter((words) => words.length > 0);
    const streets = stretches.map((words) => readStretch(words, address));
    for (const [index, street] of streets.entries()) {
      const next = streets[index + 1];
      if (next) address.crossings.push([street, next]);
    }
    if (streets.length === 1 && address.house === hadHouse) address.places.push(...streets);
  }
  return address;
}

const SHORTEST_MISSPELLED = 5;

/** One letter added, dropped or changed, or two swapped. Short names and numbers are too close together for that. */
export function misspelled(a: string, b: string): boolean {
  if (Math.max(a.length, b.length) < SHORTEST_MISSPELLED || a[0] !== b[0] || hasDigit(a + b)) return false;
  let same = 0;
  while (same < a.length && a[same] === b[same]) same += 1;
  const [x, y] = [a.slice(same), b.slice(same)];
  const swapped = `${y[1]}${y[0]}${y.slice(2)}`;
  return x.slice(1) === y.slice(1) || x.slice(1) === y || x === y.slice(1) || x === swapped;
}

const agree = (a: string | undefined, b: string | undefined): boolean => a === undefined || b === undefined || a === b;

const sameStreet = (a: Street, b: Street): boolean =>
  agree(a.type, b.type) && agree(a.compass, b.compass) && (a.name === b.name || misspelled(a.name, b.name));

const sameCrossing = ([a, b]: [Street, Street], [c, d]: [Street, Street]): boolean =>
  (a.name === c.name || b.name === d.name) && sameStreet(a, c) && sameStreet(b, d);

/** `Walmart` is `Walmart, 12 Main St`. */
const onlyNames = (a: Address, b: Address): boolean =>
  !a.house &&
  a.crossings.length === 0 &&
  a.places.length > 0 &&
  a.places.every((place) => b.places.some((other) => place.name === other.name && sameStreet(place, other)));

/** Whether two callers may mean one spot. What only one of them says does not count against it. Two apartments do. */
export function sameSpot(a: Address, b: Address): boolean {
  if (!PARTS.every((part) => agree(a.within[part], b.within[part]))) return false;
  const [ours, theirs] = [a.house, b.house];
  if (ours && theirs)
    return ours.numbers.some((number) => theirs.numbers.includes(number)) && sameStreet(ours.street, theirs.street);
  return (
    a.crossings.some((one) => b.crossings.some(([c, d]) => sameCrossing(one, [c, d]) || sameCrossing(one, [d, c]))) ||
    onlyNames(a, b) ||
    onlyNames(b, a)
  );
}

/** Two addresses that are the same spot share one of these, so that thousands need not be compared in pairs. */
export const spotKeys = ({ house, crossings, places }: Address): string[] => [
  ...(house?.numbers.map((number) => `${number} ${house.street.name[0]}`) ?? []),
  ...crossings.flatMap(([a, b]) => [`${a.name}/${b.name[0]}`, `${b.name}/${a.name[0]}`]),
  ...places.map(({ name }) => name),
];

/** Whether two copies of an address differ only in spelling and order, so that neither says more than the other. */
export function sameWording(a: string, b: string): boolean {
  const gist = (text: string): string =>
    wordsOf(respelled(text).replace(/(\d)th\b/g, '$1'))
      .filter((word) => !isStreetType(word) && !['block', 'of', 'the', 'and', 'at'].includes(word))
      .sort()
      .join(' ');
  return gist(a) === gist(b) && sameSpot(readAddress(a), readAddress(b));
}
