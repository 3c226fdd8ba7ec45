import { activeResponses, type Card, isTransport, type Response } from '../cards/card.ts';
import { flagIncomplete, flagOverlap, missingFrom } from '../cards/checks.ts';
import { addressOf } from '../cards/lookup.ts';
import type { Context } from '../lifecycle/model.ts';
import { isLive } from '../lifecycle/state.ts';
import { secondsBetween } from '../time.ts';
import type { EventBody, State } from '../units/model.ts';
import { lastTimeOf, type PaperCard, type PaperResponse } from './card.ts';
import { atItsLatestStart } from './minutes.ts';

// The steps that a new card and a merged one have in common.

/** An unfinished card with no news for this long is one that nobody filled in, and not a call that is going on. */
const STALE_SECONDS = 6 * 3600;

export type Paper = PaperCard & { id: string };

export function responseOf(state: State, paper: Paper, written: PaperResponse): Response {
  const { unitId, times, fields } = written;
  const als = written.als ?? state.units.get(unitId)?.als ?? false;
  return { id: `${paper.id}.r${paper.responses.indexOf(written) + 1}`, unitId, als, times, fields };
}

export function assignment(state: State, card: Card, response: Response): EventBody[] {
  const { als, times, fields } = response;
  return [
    { type: 'UnitAssigned', ...addressOf(card, response), als, times, fields },
    ...flagOverlap(state, card, atItsLatestStart(response)),
  ];
}

/** A call that may still need its unit stays on the board: closing it could lose an ambulance. */
export function isOver(state: State, card: Card, paper: Paper, { now }: Context): boolean {
  const dealtWith = card.responses.length > 0 ? activeResponses(card).length === 0 : !!card.fields.disposition;
  if (dealtWith || paper.finished) return true;
  if (!isLive(state.phase) && state.phase !== 'planned') return true;
  return card.origin !== 'carriedOver' && secondsBetween(lastTimeOf(card) ?? now, now) > STALE_SECONDS;
}

export function closing(card: Card, { notKept = [] }: Paper): EventBody[] {
  const time = (card.responses.length === 0 && card.fields.cancelledAt) || (lastTimeOf(card) ?? card.receivedAt);
  const dryRun = card.responses.length > 0 && !card.responses.some(isTransport) && !card.fields.cancelledAt;
  const cleared = card.responses.every(({ times }) => times.available);
  const missing = missingFrom(card).filter(({ field }) => !notKept.some((name) => field.endsWith(`.${name}`)));
  return [
    ...(dryRun && cleared ? [{ type: 'CardEdited', cardId: card.id, fields: { cancelledAt: time } } as const] : []),
    { type: 'CardClosed', cardId: card.id, time },
    ...flagIncomplete(card, missing),
  ];
}
