import { plainText, respelled, wordsOf } from './address-spellings.ts';
import type { Card } from './card.ts';
import type { CardFields } from './fields.ts';
import { DIALED, digitsOf, phoneNumbersIn, samePhone } from './phone-numbers.ts';

/** What people wrote about this call. Codes and answers that most cards share would find them all. */
const SEARCHED = [
  ...['cadNumber', 'location', 'apartment', 'callbackNumber', 'callerName', 'callerAddress', 'callType'],
  ...['description', 'hazard', 'dispatchCode', 'callerUnit', 'incidentArea', 'specialConditions', 'rendezvous'],
  ...['otherResources', 'fromFacility', 'fromContact', 'toFacility', 'toContact', 'patientNeeds'],
] as const satisfies readonly (keyof CardFields)[];

function textsOf({ runNumber, provisionalNumber, fields, responses, notes, notifications }: Card): string[] {
  return [
    runNumber,
    provisionalNumber,
    ...SEARCHED.map((name) => fields[name]),
    ...responses.flatMap(({ unitId, fields }) => [unitId, fields.destination]),
    ...notes.map(({ text }) => text),
    ...notifications.map(({ contact }) => contact),
  ].filter((text) => text !== undefined);
}

/** One thing that was asked for: a word, or a phone number with its spaces. */
type Term = (text: string) => boolean;

function wordTerm(word: string): Term {
  const digits = /^[\d()+.-]+$/.test(word) ? digitsOf(word) : '';
  return (text) =>
    text.includes(word) || (digits.length >= 3 && phoneNumbersIn(text).some((phone) => phone.includes(digits)));
}

function phoneTerm(dialed: string, phone: string): Term {
  return (text) => text.includes(dialed) || phoneNumbersIn(text).some((other) => samePhone(phone, other));
}

/** A test for cards. Every word must be somewhere on the card, in any case and with or without its accents. */
export function cardSearch(search: string): (card: Card) => boolean {
  const asked = plainText(search);
  const words = asked.split(/\s+/).filter(Boolean);
  // `26-01043 12` is a run and a house, and `+1 757 555 0100` is a phone. Only the card can tell which was meant.
  const phones = (asked.match(DIALED) ?? []).flatMap((dialed) =>
    phoneNumbersIn(dialed).map((phone) => ({ dialed, term: phoneTerm(dialed, phone) })),
  );
  const terms = words.map((word) => ({
    term: wordTerm(word),
    spelling: respelled(word).replace(/[.,]$/, ''),
    phone: phones.find(({ dialed }) => dialed.includes(word))?.term,
  }));
  return (card) => {
    const text = plainText(textsOf(card).join(' | '));
    let address: string[] | undefined;
    return terms.every(({ term, spelling, phone }) => {
      if (term(text) || phone?.(text)) return true;
      address ??= wordsOf(respelled(card.fields.location ?? ''));
      return address.includes(spelling);
    });
  };
}

/** The note or description in which a search found its words, since a list of cards shows neither. */
export function foundIn({ notes, fields }: Card, search: string): string | undefined {
  const terms = plainText(search).split(/\s+/).filter(Boolean).map(wordTerm);
  return [...notes.map(({ text }) => text), fields.description, fields.callerName, fields.callbackNumber].find(
    (text) => text !== undefined && terms.some((term) => term(plainText(text))),
  );
}
