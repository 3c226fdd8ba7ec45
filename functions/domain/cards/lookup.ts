import * as z from 'zod';
import { notFound } from '../problem.ts';
import { identifier, shortText, unitId } from '../values.ts';
import type { Card, Response } from './card.ts';
import { type CardState, numberKey } from './state.ts';

export const cardId = identifier.describe('The id of the command that opened the card');

export const seenMerged = z
  .array(cardId)
  .max(1000)
  .optional()
  .describe("The card's `mergedIds` as its author saw them, so that no other call is ended with it");

/** The fields by which a command names one unit's response. */
export const responseAddress = {
  cardId,
  unitId,
  responseId: shortText.optional().describe("Needed only for an earlier one of a unit's responses to the same card"),
};

export function requireExactCard(state: CardState, id: string, field = 'cardId'): Card {
  const card = state.cards.get(id);
  if (!card) throw notFound(field, `There is no card ${id} in this downtime.`);
  return card;
}

/** The card, or the one that it was merged into: whatever is said of a duplicate belongs to the survivor. */
export function requireCard(state: CardState, id: string, field = 'cardId'): Card {
  const card = requireExactCard(state, id, field);
  return card.mergedInto ? requireCard(state, card.mergedInto, field) : card;
}

export function cardByNumber(state: CardState, runNumber: string): Card | undefined {
  const id = state.cardIdByNumber.get(numberKey(runNumber));
  return id === undefined ? undefined : requireCard(state, id);
}

interface Address {
  cardId: string;
  unitId: string;
  responseId?: string;
}

export function requireResponse(state: CardState, address: Address): { card: Card; response: Response } {
  const card = requireCard(state, address.cardId);
  const response = card.responses.findLast(
    ({ id, unitId }) => unitId === address.unitId && id === (address.responseId ?? id),
  );
  if (!response) throw notFound('unitId', `${address.unitId} is not on run ${card.runNumber}.`);
  return { card, response };
}

/** How an event names a response. */
export const addressOf = (card: Card, response: Response): Required<Address> => ({
  cardId: card.id,
  unitId: response.unitId,
  responseId: response.id,
});
