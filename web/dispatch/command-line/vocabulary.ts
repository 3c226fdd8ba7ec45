import type { Agency } from '../../../functions/domain/agency/schema.ts';
import type { Card } from '../../../functions/domain/cards/card.ts';
import { cardByNumber } from '../../../functions/domain/cards/lookup.ts';
import { openCards } from '../../../functions/domain/cards/state.ts';
import type { State } from '../../../functions/domain/downtime/state.ts';
import type { Status } from '../../../functions/domain/units/events.ts';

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
