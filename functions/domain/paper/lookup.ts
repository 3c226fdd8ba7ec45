import type { Card } from '../cards/card.ts';
import { cardsLike } from '../cards/duplicates.ts';
import { cardByNumber, requireCard } from '../cards/lookup.ts';
import { numberKey } from '../cards/state.ts';
import { secondsBetween } from '../time.ts';
import type { State } from '../units/model.ts';
import type { PaperCard } from './card.ts';

const SAME_CALL_SECONDS = 1800;

/** CAD hands out the manual numbers again once it is back, so its number alone does not prove that it is one call. */
function couldBeOneCall(
  card: Card,
  { runNumber, receivedAt = card.receivedAt, fields, responses }: PaperCard,
): boolean {
  const { location, cadNumber = runNumber } = fields;
  const sharesUnit = responses.some(({ unitId }) => card.responses.some((each) => each.unitId === unitId));
  return (
    numberKey(cadNumber) === numberKey(runNumber) &&
    Math.abs(secondsBetween(card.receivedAt, receivedAt)) <= SAME_CALL_SECONDS &&
    (!location || !card.fields.location || cardsLike({ location }, [card]).length > 0) &&
    (sharesUnit || responses.length === 0 || card.responses.length === 0)
  );
}

/** A call that is still going on, at another place and with other units, would be lost inside the card. */
function isAnotherCall(card: Card, paper: PaperCard): boolean {
  const { origin, receivedAt = card.receivedAt, finished, responses } = paper;
  const { location, disposition } = paper.fields;
  // Rows of one sheet that share a number are one card, even where they disagree.
  if (origin === card.origin && Math.abs(secondsBetween(card.receivedAt, receivedAt)) <= SAME_CALL_SECONDS)
    return false;
  const over = responses.length > 0 ? responses.every(({ times }) => times.available) : disposition !== undefined;
  if (finished || over || !location || !card.fields.location) return false;
  const sharesUnit = responses.some(({ unitId }) => card.responses.some((each) => each.unitId === unitId));
  // Two copies of one call may differ in the house number, but hardly in the street.
  const [street, ours] = [location, card.fields.location].map((each) => /\p{L}{3,}/u.exec(each.toLowerCase())?.[0]);
  return !sharesUnit && street !== ours && cardsLike({ location }, [card]).length === 0;
}

/** The card that this is another copy of: by its run number, or else by its provisional or CAD number. */
export function cardLike(state: State, paper: PaperCard): Card | undefined {
  const namesake = cardByNumber(state, paper.runNumber);
  const numbered = namesake && !isAnotherCall(namesake, paper) ? namesake : undefined;
  const key = numberKey(paper.runNumber);
  const aliasOf = state.cardIdByAlias.get(key);
  if (numbered || aliasOf === undefined) return numbered;
  const card = requireCard(state, aliasOf);
  if (namesake && isAnotherCall(card, paper)) return undefined;
  const { provisionalNumber = '', fields } = state.cards.get(aliasOf) ?? card;
  if (numberKey(provisionalNumber) === key) return card;
  return numberKey(fields.cadNumber ?? '') === key && couldBeOneCall(card, paper) ? card : undefined;
}
