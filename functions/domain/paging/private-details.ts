import type { Card } from '../cards/card.ts';
import type { State } from './model.ts';

/** A supervisor writes about tonight's calls. Reading every card of a long downtime would add nothing. */
const LATEST_CARDS = 300;

const words = (text: string): string => ` ${(text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join(' ')} `;

/** People shorten an address to its number and the street's first word. */
const addressForms = (address = ''): string[] => [
  words(address),
  / \d+\p{L}? (?:(?:[nsew]|north|south|east|west) )?\S+ /u.exec(words(address))?.[0] ?? '',
];

function detailIn(text: string, { fields }: Card): string | undefined {
  const has = (phrase: string): boolean => phrase.trim().length > 3 && words(text).includes(phrase);
  if ([...addressForms(fields.location), ...addressForms(fields.callerAddress)].some(has)) return 'address';
  if (has(words(fields.callerName ?? ''))) return "caller's name";
  const number = (fields.callbackNumber ?? '')
    .replace(/(x|ext).*/i, '')
    .replace(/\D/g, '')
    .slice(-7);
  return number.length === 7 && text.replace(/[\s().-]/g, '').includes(number) ? 'call-back number' : undefined;
}

/** What the text gives away of an open or recent card, such as "the address of run 1043". */
export function privateDetailIn(text: string, { cards, openCardIds }: State): string | undefined {
  for (const id of new Set([...openCardIds.keys(), ...cards.keys().slice(-LATEST_CARDS)])) {
    const card = cards.get(id);
    const detail = card && detailIn(text, card);
    if (detail) return `the ${detail} of run ${card.runNumber}`;
  }
  return undefined;
}
