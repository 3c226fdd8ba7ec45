import { compareInstants } from '../time.ts';
import { activeResponses, type Card, isWaiting } from './card.ts';
import type { State } from './model.ts';
import { openCards } from './state.ts';

/** 0 is the most urgent of the agency's priorities. A call that nobody has graded could be anything, so it is above them. */
export function urgencyOf({ setup }: State, { fields }: Card): number {
  return setup.priorities.findIndex(({ code }) => code.toUpperCase() === fields.priority?.toUpperCase());
}

const UNRANKED = 10_000;

function inOrder(state: State, cards: Card[]): Card[] {
  return cards.sort(
    (a, b) =>
      urgencyOf(state, a) - urgencyOf(state, b) ||
      (a.fields.rank ?? UNRANKED) - (b.fields.rank ?? UNRANKED) ||
      compareInstants(a.receivedAt, b.receivedAt),
  );
}

export interface OpenCards {
  /** By priority, then the supervisor's rank, then age. */
  waiting: Card[];
  active: Card[];
  /** Dealt with, and ready to be checked and closed. */
  toClose: Card[];
}

/** Every open card is in exactly one of these lists. */
export function sortOpenCards(state: State): OpenCards {
  const lists: OpenCards = { waiting: [], active: [], toClose: [] };
  for (const card of inOrder(state, openCards(state))) {
    if (isWaiting(card)) lists.waiting.push(card);
    else lists[activeResponses(card).length > 0 ? 'active' : 'toClose'].push(card);
  }
  return lists;
}
