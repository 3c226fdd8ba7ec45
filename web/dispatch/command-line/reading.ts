import type { Agency } from '../../../functions/domain/agency/schema.ts';
import type { Card } from '../../../functions/domain/cards/card.ts';
import { fieldWords } from '../../../functions/domain/cards/fields.ts';
import type { CommandDraft } from '../../../functions/domain/downtime/commands.ts';
import type { State } from '../../../functions/domain/downtime/state.ts';
import { localTime } from '../../../functions/domain/time.ts';
import type { Instant } from '../../../functions/domain/values.ts';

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

/** A line that would answer a question, and what it would do. */
export interface Offer {
  line: string;
  label: string;
}

export type Reading =
  | { kind: 'steps'; steps: Step[] }
  | { kind: 'card'; cardId: string; says: string }
  | { kind: 'unit'; unitId: string; says: string }
  | { kind: 'find'; text: string; says: string }
  | { kind: 'undo' }
  | { kind: 'help' }
  | { kind: 'unclear'; says: string; choices: Offer[] };

export const runWords = ({ runNumber, fields }: Card): string =>
  `run ${runNumber}${fields.location ? ` (${fields.location})` : ''}`;

export const fieldsWords = (fields: object): string =>
  Object.entries(fields)
    .map(([name, value]) => (value === true ? fieldWords(name) : `${fieldWords(name)} ${value ?? 'emptied'}`))
    .join(', ');

export const atWords = (at: Instant | undefined, { agency }: LineContext): string =>
  at ? ` at ${localTime(at, agency.zone)}` : '';

/**
 * A typed time has no seconds. In the same minute as the time before it, it must not land before that one,
 * or the card would be flagged as out of order.
 */
export function notBefore(at: Instant | undefined, previous: Instant | undefined): Instant | undefined {
  return at && previous && previous > at && previous.slice(0, 16) === at.slice(0, 16) ? previous : at;
}

export const dispatchStep = (unitId: string, card: Card): Step => ({
  says: `${unitId} dispatched to ${runWords(card)}`,
  command: { type: 'AssignUnit', cardId: card.id, unitId },
});
