import { ForkableMap } from '../log/forkable-map.ts';
import { type Instant, UNKNOWN_UNIT } from '../values.ts';
import { activeResponses, type Card, isIncident, isUnfinished, isWaiting, type Response } from './card.ts';

export interface CardState {
  cards: ForkableMap<Card>;
  numbering: {
    /** The last number of the series that continues CAD's. */
    last?: string;
    /** How many were issued while that was unknown. */
    fallbackCount: number;
    /** CAD's last number as it was last logged, and the time before. */
    logged?: string;
    loggedBefore?: string;
  };
  // The rest are indexes, which `putCard` keeps in step with `cards`.
  cardIdByNumber: ForkableMap<string>;
  /** By provisional and CAD number. A number that has since been corrected may still be here. */
  cardIdByAlias: ForkableMap<string>;
  openCardIds: ForkableMap<true>;
  backEntryCardIds: ForkableMap<true>;
  /** Waiting, with a rank from the supervisor. */
  rankedCardIds: ForkableMap<true>;
  /** Left to CAD unfinished, and not checked since. */
  handedCardIds: ForkableMap<true>;
  /** The cards on which each unit has a response that is not over. */
  activeCardIdsByUnit: ForkableMap<string[]>;
  /** The cards that a unit was sent to on one UTC day. Some may since have been corrected. */
  cardIdsByUnitDay: ForkableMap<string[]>;
}

export const emptyCards = (): CardState => ({
  cards: new ForkableMap(),
  numbering: { fallbackCount: 0 },
  cardIdByNumber: new ForkableMap(),
  cardIdByAlias: new ForkableMap(),
  openCardIds: new ForkableMap(),
  backEntryCardIds: new ForkableMap(),
  rankedCardIds: new ForkableMap(),
  handedCardIds: new ForkableMap(),
  activeCardIdsByUnit: new ForkableMap(),
  cardIdsByUnitDay: new ForkableMap(),
});

/** Spreadsheets drop leading zeros, so `412` and `00412` are one run. */
export const numberKey = (runNumber: string): string => runNumber.toUpperCase().replace(/^0+(?=\d)/, '');

export const unitDayKey = (unitId: string, at: Instant): string => `${unitId}|${at.slice(0, 10)}`;

export const startOf = (card: Card, response: Response): Instant =>
  response.times.dispatched ?? response.times.enRoute ?? response.times.onScene ?? card.receivedAt;

type Opening = Pick<Card, 'id' | 'runNumber' | 'provisionalNumber' | 'origin' | 'receivedAt' | 'fields'>;

export function blankCard(opening: Opening): Card {
  const lists = { responses: [], notes: [], notifications: [], notDuplicateOf: [], seqs: [] };
  return { ...opening, status: 'open', openedBy: '', editedAt: {}, ...lists };
}

function include(index: ForkableMap<true>, cardId: string, included: boolean): void {
  if (included) index.set(cardId, true);
  else index.delete(cardId);
}

function list(index: ForkableMap<string[]>, key: string, cardId: string): void {
  const cardIds = index.get(key) ?? [];
  if (!cardIds.includes(cardId)) index.set(key, [...cardIds, cardId]);
}

/** The first live card to be given this provisional or CAD number, while it still has it. */
export function holderOfAlias(state: CardState, alias: string): Card | undefined {
  const key = numberKey(alias);
  const card = state.cards.get(state.cardIdByAlias.get(key) ?? '');
  const holds = [card?.provisionalNumber, card?.fields.cadNumber].some((each) => each && numberKey(each) === key);
  return card && holds && isIncident(card) ? card : undefined;
}

export function putCard(state: CardState, card: Card): void {
  const old = state.cards.get(card.id);
  state.cards.set(card.id, card);
  for (const alias of [card.provisionalNumber, card.fields.cadNumber]) {
    if (!alias) continue;
    // A card that has the number as its own is found by that.
    const holder = holderOfAlias(state, alias);
    const keeps = holder && (numberKey(holder.runNumber) !== numberKey(alias) || holder.id === card.id);
    state.cardIdByAlias.set(numberKey(alias), keeps ? holder.id : card.id);
  }
  include(state.openCardIds, card.id, card.status === 'open');
  include(state.backEntryCardIds, card.id, isIncident(card) && !card.entered && card.heldByCad !== 'throughout');
  include(state.rankedCardIds, card.id, card.fields.rank !== undefined && isWaiting(card));
  const handed = card.ended?.handedToCad === true && !card.ended.checked;
  include(state.handedCardIds, card.id, handed && isUnfinished({ ...card, status: 'open' }));
  // The unknown unit is many units, so it is never on two calls at once.
  const isNamed = ({ unitId }: Response): boolean => unitId !== UNKNOWN_UNIT;
  const active = activeResponses(card)
    .filter(isNamed)
    .map(({ unitId }) => unitId);
  for (const { unitId } of old ? activeResponses(old) : []) {
    if (!active.includes(unitId)) state.activeCardIdsByUnit.update(unitId, (ids) => ids.filter((id) => id !== card.id));
  }
  for (const unitId of active) list(state.activeCardIdsByUnit, unitId, card.id);
  for (const response of card.responses.filter(isNamed)) {
    list(state.cardIdsByUnitDay, unitDayKey(response.unitId, startOf(card, response)), card.id);
  }
}

export const cardsWithIds = (state: CardState, cardIds: readonly string[]): Card[] =>
  cardIds.flatMap((id) => state.cards.get(id) ?? []);

export const openCards = (state: CardState): Card[] => cardsWithIds(state, state.openCardIds.keys());
