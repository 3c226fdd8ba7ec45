import { activeResponses, type Card, isWaiting } from './card.ts';
import type { State } from './model.ts';
import { openCards } from './state.ts';
import { byUrgency } from './urgency.ts';

export interface OpenCards {
  /** By priority, then the supervisor's rank, then age. Ungraded calls follow the most urgent. */
  waiting: Card[];
  active: Card[];
  /** Dealt with, and ready to be checked and closed. */
  toClose: Card[];
}

/** Every open card is in exactly one of these lists. */
export function sortOpenCards(state: State): OpenCards {
  const lists: OpenCards = { waiting: [], active: [], toClose: [] };
  for (const card of openCards(state).sort(byUrgency(state))) {
    if (isWaiting(card)) lists.waiting.push(card);
    else lists[activeResponses(card).length > 0 ? 'active' : 'toClose'].push(card);
  }
  return lists;
}
