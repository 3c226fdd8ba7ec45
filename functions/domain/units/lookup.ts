import type { Agency } from '../agency/schema.ts';
import { activeResponses, type Card, type Response } from '../cards/card.ts';
import { cardsWithIds, startOf } from '../cards/state.ts';
import type { Context } from '../lifecycle/model.ts';
import { notFound } from '../problem.ts';
import { compareInstants } from '../time.ts';
import { UNKNOWN_UNIT } from '../values.ts';
import { unitAmong } from './call-signs.ts';
import type { EventBody, State } from './model.ts';

/** One unit's response to one card. */
export interface Run {
  card: Card;
  response: Response;
}

export const runsOn = (cards: readonly Card[], unitId: string): Run[] =>
  cards
    .flatMap((card) =>
      card.responses.filter((response) => response.unitId === unitId).map((response) => ({ card, response })),
    )
    .sort((a, b) => compareInstants(startOf(a.card, a.response), startOf(b.card, b.response)));

/** The runs that the unit is on, oldest first. Late facts can leave it on more than one. */
export function activeRuns(state: State, unitId: string): Run[] {
  const cards = cardsWithIds(state, state.activeCardIdsByUnit.get(unitId) ?? []);
  return runsOn(cards, unitId).filter(({ card, response }) => activeResponses(card).includes(response));
}

/** The run that the unit is on, or the latest of them. */
export const currentRun = (state: State, unitId: string): Run | undefined => activeRuns(state, unitId).at(-1);

/** The calls that the unit is on. A merge can leave it with two responses to one of them. */
export const callsOf = (state: State, unitId: string): Card[] => [
  ...new Set(activeRuns(state, unitId).map(({ card }) => card)),
];

export function joinIfUnknown(state: State, unitIds: readonly string[]): EventBody[] {
  const units = [...new Set(unitIds)].filter((id) => !state.units.has(id) && id !== UNKNOWN_UNIT).map((id) => ({ id }));
  return units.length > 0 ? [{ type: 'UnitsJoined', units }] : [];
}

/** A call sign typed now that is not in the lineup is most likely a slip. In a late fact, the unit joins. */
export function requireUnit(state: State, unitId: string, { late }: Context): EventBody[] {
  if (!late && !state.units.has(unitId))
    throw notFound('unitId', `${unitId} is not in the lineup. Check the call sign, or add the unit.`);
  return joinIfUnknown(state, [unitId]);
}

/** The units whose runs a crew's sign-in may see: those that list it, or else the one that it is named after. */
export function unitsOfCrew(username: string, agency: Agency): string[] {
  const login = username.toUpperCase();
  const listed = agency.lineup.filter(({ logins }) => logins.some((each) => each.toUpperCase() === login));
  return listed.length > 0 ? listed.map(({ id }) => id) : [unitAmong(agency.lineup, login) ?? login];
}
