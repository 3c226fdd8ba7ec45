import type { Agency } from '../../../functions/domain/agency/schema.ts';
import type { Card } from '../../../functions/domain/cards/card.ts';
import { cardByNumber } from '../../../functions/domain/cards/lookup.ts';
import { openCards } from '../../../functions/domain/cards/state.ts';
import type { State } from '../../../functions/domain/downtime/state.ts';
import type { Status } from '../../../functions/domain/units/events.ts';

/** What follows a call sign. The first word of each is the one that help and completion offer. */
export const STATUS_VERBS: [Status, string[]][] = [
  ['enRoute', ['ER', 'ENR', 'ENROUTE', 'EN ROUTE', 'RESPONDING']],
  ['onScene', ['OS', 'ONSCENE', 'ON SCENE', 'SCENE', 'ARRIVED']],
  ['transporting', ['TX', 'TR', 'TRANSPORT', 'TRANSPORTING']],
  ['atHospital', ['AH', 'HOSP', 'HOSPITAL', 'AT HOSPITAL']],
  ['available', ['AV', 'AVAIL', 'AVAILABLE', 'CLEAR', 'CL', 'IN SERVICE']],
  ['outOfService', ['OOS', 'OUT', 'OUT OF SERVICE']],
  ['offDuty', ['OFF', 'OFF DUTY']],
];

export const STATUS_CODES: Record<Status, string> = {
  dispatched: 'D',
  enRoute: 'ER',
  onScene: 'OS',
  transporting: 'TX',
  atHospital: 'AH',
  available: 'AV',
  outOfService: 'OOS',
  offDuty: 'OFF',
};

/** Something in the line cannot be read. The message says what to type instead. */
export class Unclear extends Error {}

const squashed = (words: string): string => words.toUpperCase().replace(/[\s-]/g, '');

/** The longest run of leading words that `find` knows, and the words after it. */
function leading<Found>(words: string[], find: (phrase: string) => Found | undefined): [Found, string[]] | undefined {
  for (let length = Math.min(words.length, 4); length > 0; length -= 1) {
    const found = find(words.slice(0, length).join(' ').toUpperCase());
    if (found !== undefined) return [found, words.slice(length)];
  }
  return undefined;
}

export const leadingStatus = (words: string[]): [Status, string[]] | undefined =>
  leading(words, (phrase) => STATUS_VERBS.find(([, verbs]) => verbs.includes(phrase))?.[0]);

/** `medic1` and `Medic 1` are both MEDIC 1. A unit that is spelled exactly as typed comes first. */
export function unitNamed(state: State, phrase: string): string | undefined {
  const exact = phrase.trim().toUpperCase();
  return state.units.has(exact) ? exact : state.units.keys().find((id) => squashed(id) === squashed(phrase));
}

/** The call signs at the head of the line, such as `M4, E7`. */
export function leadingUnits(state: State, words: string[]): [string[], string[]] {
  const spread = words.flatMap((word, index) => (index === 0 ? word.split(',').filter(Boolean) : word));
  // `M4 12` sends M4 to run 12. It is never M412, unless there is no M4.
  const find = (phrase: string): string | undefined => {
    const name = phrase.replace(/,$/, '');
    return state.units.has(name) || !state.units.has(name.split(' ')[0] ?? '') ? unitNamed(state, name) : undefined;
  };
  const match = leading(spread, find);
  if (!match) return [[], words];
  const [more, rest] = leadingUnits(state, match[1]);
  return [[...new Set([match[0], ...more])], rest];
}

/** By its whole number, its provisional number, or the last digits of an open card's. */
export function cardNumbered(state: State, word: string): Card | undefined {
  const exact = cardByNumber(state, word);
  if (exact) return exact;
  if (!/\d$/.test(word)) return undefined;
  if (!/^\d+$/.test(word)) {
    const card = state.cards.values().findLast((each) => squashed(each.provisionalNumber ?? '') === squashed(word));
    return card && cardByNumber(state, card.runNumber);
  }
  const found = openCards(state).filter(
    ({ runNumber }) =>
      Number(/\d+$/.exec(runNumber)?.[0]) === Number(word) || (word.length > 1 && runNumber.endsWith(word)),
  );
  if (found.length > 1) throw new Unclear(`${word} could be run ${found.map((each) => each.runNumber).join(' or ')}.`);
  return found[0];
}

/** What is stored, and the names by which it may be typed. */
export interface Named {
  value: string;
  names: string[];
}

export const hospitalsOf = ({ hospitals }: Agency): Named[] =>
  hospitals.map(({ id, name }) => ({ value: name, names: [id, name] }));

/** A transport's codes, or a dry run's. Where that is not known, both. */
export function dispositionsOf({ codes }: Agency, transported?: boolean): Named[] {
  const listed = [...(transported === true ? [] : codes.dryRun), ...(transported === false ? [] : codes.patient)];
  return listed.map(({ code, label }) => ({ value: code, names: [code, label] }));
}

/** The closest matches: a whole name, else the start of a code, else the start of any word in a name. */
export function matching(known: readonly Named[], typed: string): Named[] {
  const text = typed.trim().toUpperCase();
  const tests = [
    (names: string[]) => names.includes(text),
    (names: string[]) => names[0]?.startsWith(text),
    (names: string[]) => names.some((name) => ` ${name}`.includes(` ${text}`)),
  ];
  const tiers = tests.map((test) => known.filter(({ names }) => test(names.map((name) => name.toUpperCase()))));
  return tiers.find((tier) => tier.length > 0) ?? [];
}

/** The one that was meant, or undefined if it is not on the list. */
export function oneOf(known: readonly Named[], typed: string): string | undefined {
  const values = [...new Set(matching(known, typed).map(({ value }) => value))];
  if (values.length > 1) throw new Unclear(`${typed} could be ${values.join(' or ')}. Type more of it.`);
  return values[0];
}
