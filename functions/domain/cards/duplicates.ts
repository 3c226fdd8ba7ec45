import { compareInstants } from '../time.ts';
import type { Card } from './card.ts';
import type { CardFields } from './fields.ts';

/** Words that callers add, drop or abbreviate without meaning another place. */
const FILLER = new Set(
  'st street ave av avenue rd road blvd boulevard dr drive ln lane ct court pl place hwy highway pkwy parkway way ter terrace cir circle block of the and at'.split(
    ' ',
  ),
);
const COMPASS = new Map([
  ['north', 'n'],
  ['south', 's'],
  ['east', 'e'],
  ['west', 'w'],
]);

/** The same for `12 Peña Blvd.` and `12 pena boulevard`, and for a crossroads named either way round. */
function placeKey(location: string): string {
  const words = location
    .normalize('NFD')
    .replace(/[\p{M}'’]/gu, '')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u);
  return words
    .filter((word) => word && !FILLER.has(word))
    .map((word) => COMPASS.get(word) ?? word.replace(/^(\d+)(st|nd|rd|th)$/, '$1'))
    .sort()
    .join(' ');
}

type Likeness = 'address' | 'callbackNumber';
type Call = Pick<CardFields, 'location' | 'callbackNumber'>;
const LOCAL_DIGITS = 7;
const keysByCall = new WeakMap<Call, [Likeness, string][]>();

function likenessKeys(call: Call): [Likeness, string][] {
  let keys = keysByCall.get(call);
  if (!keys) {
    const place = placeKey(call.location ?? '');
    const digits = call.callbackNumber?.replace(/\D/g, '') ?? '';
    keys = [];
    if (place) keys.push(['address', `at ${place}`]);
    if (digits.length >= LOCAL_DIGITS) keys.push(['callbackNumber', `tel ${digits.slice(-LOCAL_DIGITS)}`]);
    keysByCall.set(call, keys);
  }
  return keys;
}

export interface Duplicate {
  card: Card;
  by: Likeness;
}

/** The cards that look like a call that is still being typed. */
export function cardsLike(call: Call, cards: readonly Card[]): Duplicate[] {
  const keys = likenessKeys(call);
  return cards.flatMap((card) => {
    const match = keys.find(([, key]) => likenessKeys(card.fields).some(([, theirs]) => theirs === key));
    return match ? [{ card, by: match[0] }] : [];
  });
}

/** For each card's id, the earlier cards that it may duplicate and that nobody has ruled out. */
export function likelyDuplicates(cards: readonly Card[]): Map<string, Duplicate[]> {
  const earlier = new Map<string, Card[]>();
  const found = new Map<string, Duplicate[]>();
  for (const card of cards.toSorted((a, b) => compareInstants(a.receivedAt, b.receivedAt))) {
    const matches = new Map<string, Duplicate>();
    for (const [by, key] of likenessKeys(card.fields)) {
      const others = earlier.get(key) ?? [];
      for (const other of others) {
        const ruledOut = card.notDuplicateOf.includes(other.id) || other.notDuplicateOf.includes(card.id);
        if (!ruledOut && !matches.has(other.id)) matches.set(other.id, { card: other, by });
      }
      earlier.set(key, [...others, card]);
    }
    if (matches.size > 0) found.set(card.id, [...matches.values()]);
  }
  return found;
}
