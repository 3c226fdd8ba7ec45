import { compareInstants } from '../time.ts';
import { type Address, readAddress, sameSpot, spotKeys } from './address.ts';
import type { Card } from './card.ts';
import type { CardFields } from './fields.ts';
import { localPart, phoneNumbersIn, samePhone } from './phone-numbers.ts';

type Likeness = 'address' | 'callbackNumber';
type Call = Pick<CardFields, 'location' | 'apartment' | 'callbackNumber'>;

interface Marks {
  address: Address;
  phones: string[];
  /** Calls that are alike share one. */
  keys: string[];
}
const marksByCall = new WeakMap<Call, Marks>();

function marksOf(call: Call): Marks {
  let marks = marksByCall.get(call);
  if (!marks) {
    const address = readAddress(call.location ?? '', call.apartment);
    const phones = phoneNumbersIn(call.callbackNumber ?? '');
    marks = { address, phones, keys: [...new Set([...spotKeys(address), ...phones.map(localPart)])] };
    marksByCall.set(call, marks);
  }
  return marks;
}

export interface Duplicate {
  card: Card;
  by: Likeness;
}

/** The cards that look like a call, which may still be being typed. */
export function cardsLike(call: Call, cards: readonly Card[]): Duplicate[] {
  const { address, phones } = marksOf(call);
  return cards.flatMap((card): Duplicate[] => {
    const theirs = marksOf(card.fields);
    if (sameSpot(address, theirs.address)) return [{ card, by: 'address' }];
    const sharesPhone = phones.some((phone) => theirs.phones.some((other) => samePhone(phone, other)));
    return sharesPhone ? [{ card, by: 'callbackNumber' }] : [];
  });
}

/** For each card's id, the earlier cards that it may duplicate and that nobody has ruled out. */
export function likelyDuplicates(cards: readonly Card[]): Map<string, Duplicate[]> {
  const earlier = new Map<string, Card[]>();
  const found = new Map<string, Duplicate[]>();
  for (const card of cards.toSorted((a, b) => compareInstants(a.receivedAt, b.receivedAt))) {
    const { keys } = marksOf(card.fields);
    const candidates = [...new Set(keys.flatMap((key) => earlier.get(key) ?? []))].filter(
      (other) => !card.notDuplicateOf.includes(other.id) && !other.notDuplicateOf.includes(card.id),
    );
    const matches = cardsLike(card.fields, candidates);
    if (matches.length > 0) found.set(card.id, matches);
    for (const key of keys) earlier.set(key, [...(earlier.get(key) ?? []), card]);
  }
  return found;
}
