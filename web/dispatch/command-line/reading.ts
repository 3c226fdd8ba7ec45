import type { Agency } from '../../../functions/domain/agency/schema.ts';
import type { Card } from '../../../functions/domain/cards/card.ts';
import type { CommandDraft } from '../../../functions/domain/downtime/commands.ts';
import type { State } from '../../../functions/domain/downtime/state.ts';
import { isFuture, localTime } from '../../../functions/domain/time.ts';
import type { Instant } from '../../../functions/domain/values.ts';
import { parseTypedTime } from '../../ui/typed-time.ts';
import { Unclear } from './vocabulary.ts';

export interface LineContext {
  state: State;
  agency: Agency;
  now: Instant;
  /** The card on the screen, which a line means when it names no run. */
  shown?: Card;
}

/** One command, and what it does in words. */
export interface Step {
  says: string;
  command: CommandDraft;
}

export type Reading =
  | { kind: 'steps'; steps: Step[] }
  | { kind: 'card'; cardId: string; says: string }
  | { kind: 'unit'; unitId: string; says: string }
  | { kind: 'find'; text: string; says: string }
  | { kind: 'undo' }
  | { kind: 'help' }
  | { kind: 'unclear'; says: string };

export const runWords = ({ runNumber, fields }: Card): string =>
  `run ${runNumber}${fields.location ? ` (${fields.location})` : ''}`;

export const atWords = (at: Instant | undefined, { agency }: LineContext): string =>
  at ? ` at ${localTime(at, agency.zone)}` : '';

export function readTime(word: string, { agency, now }: LineContext): Instant {
  const at = parseTypedTime(word.replace(/^@/, ''), agency.zone, now, now);
  if (!at) throw new Unclear(`${word} is not a time. Type it like 1412.`);
  if (isFuture(at, now)) throw new Unclear(`${localTime(at, agency.zone)} is in the future.`);
  return at;
}

/**
 * A typed time has no seconds. In the same minute as the time before it, it must not land before that one,
 * or the card would be flagged as out of order.
 */
export function notBefore(at: Instant | undefined, previous: Instant | undefined): Instant | undefined {
  return at && previous && previous > at && previous.slice(0, 16) === at.slice(0, 16) ? previous : at;
}

/** Where the rest is free text, only a last word such as `@1412` is a time. */
export function takeMarkedTime(words: string[], context: LineContext): [Instant | undefined, string[]] {
  const last = words.at(-1) ?? '';
  return /^@\d/.test(last) ? [readTime(last, context), words.slice(0, -1)] : [undefined, words];
}

export function required(words: string[], hint: string): string {
  if (words.length === 0) throw new Unclear(hint);
  return words.join(' ');
}

export const dispatchStep = (unitId: string, card: Card): Step => ({
  says: `${unitId} dispatched to ${runWords(card)}`,
  command: { type: 'AssignUnit', cardId: card.id, unitId },
});
