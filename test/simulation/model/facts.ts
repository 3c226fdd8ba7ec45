// The model is written from the promises. It imports nothing from the product, and is told only what people entered,
// what they were looking at, and what the board showed.
import type { Board } from '../board.ts';

type Card = Board['lists']['waiting'][number];

export interface Intent {
  /** The card, as its author's desk showed it. */
  saw?: Card;
  /** The calls that were on that card: its own, and those merged into it. */
  sawCalls?: string[];
  /** The command that this helps to take back. */
  undoes?: string;
  endsUndo?: boolean;
}

/** A command that the server has just recorded. */
export interface Fact extends Intent {
  command;
  at: string;
  now: string;
  before: Board;
  after: Board;
  /** When CAD next failed, if it has since this was entered. */
  overtaken?: string;
  /** Those that it raised. */
  flags: Board['flags'];
}

export function must(holds: unknown, promise: number, otherwise: string): asserts holds {
  if (!holds) throw new Error(`Promise ${promise} is broken. ${otherwise}`);
}

/** It is on the review list instead of the board. */
export const setAside = ({ flags }: Fact) => flags.some(({ kind }) => kind === 'notApplied');

export const secondsFrom = (from: string, to: string) => (Date.parse(to) - Date.parse(from)) / 1000;

export const earlierOf = (first: string, second: string) => (secondsFrom(first, second) > 0 ? first : second);

export const callSign = (typed: string) => typed.toUpperCase().replace('-', '');

/** The card that a call is on. */
export function homeOf(board: Pick<Board, 'cards'>, callId: string): Card | undefined {
  const card = board.cards.get(callId);
  return card?.mergedInto ? homeOf(board, card.mergedInto) : card;
}

export const callsOn = (board: Pick<Board, 'cards'>, cardId: string) =>
  [...board.cards.keys()].filter((callId) => homeOf(board, callId)?.id === cardId);

/** The card that a command is about. */
export function subjectOf({ command, before, after }: Fact): Card | undefined {
  if (command.cardId) return homeOf(after, command.cardId);
  const cards = [...after.cards.values()];
  const opened = cards.find(({ id }) => !before.cards.has(id));
  const numbered = cards.find(({ runNumber }) => runNumber === command.runNumber);
  // A paper card whose number belongs to another call has a card of its own, which its later copies go to.
  const copied = cards.find(
    (card) =>
      command.runNumber && card !== before.cards.get(card.id) && card.fields.location === command.fields.location,
  );
  return opened ?? copied ?? (numbered && homeOf(after, numbered.id));
}

export const runningOn = (card: Card) =>
  card.status === 'open' ? card.responses.filter(({ times }) => !times.available) : [];

export const runsOf = (board: Board) =>
  [...board.cards.values()].flatMap((card) => card.responses.map((response) => ({ card, response })));

/** Each response that the command added or changed, with how it was before. */
export function changedRuns({ before, after }: Fact) {
  const old = new Map(runsOf(before).map(({ response }) => [response.id, response]));
  return runsOf(after)
    .map((run) => ({ ...run, was: old.get(run.response.id) }))
    .filter(({ response, was }) => response !== was);
}

export const clearedRuns = (fact: Fact) =>
  changedRuns(fact).filter(({ response, was }) => response.times.available && !was?.times.available);

export const hazardsIn = (text?: string | null): string[] => text?.match(/hazard\d+/g) ?? [];
