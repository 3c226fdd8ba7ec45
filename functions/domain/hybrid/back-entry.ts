import { activeResponses, type Card, isWaiting } from '../cards/card.ts';
import { cardsWithIds } from '../cards/state.ts';
import { compareInstants } from '../time.ts';
import type { EventBody, State } from '../units/model.ts';
import type { Instant } from '../values.ts';

/** The four cases of R3, in the order in which to work through them. */
export const BACK_ENTRY_CLASSES = ['beforeActive', 'beforeFinished', 'duringFinished', 'duringActive'] as const;
export type BackEntryClass = (typeof BACK_ENTRY_CLASSES)[number];

export const BACK_ENTRY_WORDS: Record<BackEntryClass, { title: string; action: string }> = {
  beforeActive: { title: 'Begun before the outage, still active', action: 'Update it in CAD as usual.' },
  beforeFinished: {
    title: 'Begun before the outage, finished during it',
    action: 'The supervisor or a designee enters it.',
  },
  duringFinished: { title: 'Begun during the outage, finished', action: 'The supervisor or a designee enters it.' },
  duringActive: {
    title: 'Begun during the outage, still active',
    action: 'The unit finishes on paper. Then enter it.',
  },
};

export const isUnfinished = (card: Card): boolean => isWaiting(card) || activeResponses(card).length > 0;

export function backEntryClass(card: Card): BackEntryClass {
  if (card.origin === 'carriedOver' || card.heldByCad) return isUnfinished(card) ? 'beforeActive' : 'beforeFinished';
  return isUnfinished(card) ? 'duringActive' : 'duringFinished';
}

/** CAD has the card from here on, so it leaves the board and the back-entry queue. */
export function handToCad({ id: cardId, entered, status }: Card, time: Instant): EventBody[] {
  const events: EventBody[] = entered ? [] : [{ type: 'CardEnteredInCad', cardId }];
  return status === 'open' ? [...events, { type: 'CardClosed', cardId, time, handedToCad: true }] : events;
}

/** Every card that CAD does not have yet, oldest first. It outlasts hybrid time. */
export function backEntryQueue(state: State): Card[] {
  return cardsWithIds(state, state.backEntryCardIds.keys()).sort((a, b) => compareInstants(a.receivedAt, b.receivedAt));
}
