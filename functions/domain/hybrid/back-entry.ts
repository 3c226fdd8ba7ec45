import { type Card, isUnfinished } from '../cards/card.ts';
import { cardsWithIds } from '../cards/state.ts';
import { terminalsOnly } from '../lifecycle/scope.ts';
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

/** The unfinished calls that were left to CAD before it failed again. Nobody is tracking them. */
export function callsLostWithCad(state: State): Card[] {
  const lost = state.phase === 'down' && state.outages.length > 1 && !terminalsOnly(state);
  return lost ? cardsWithIds(state, state.handedCardIds.keys()) : [];
}
