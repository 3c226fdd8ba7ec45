import { type FlagEvent, flag } from '../flags/state.ts';
import type { Context } from '../lifecycle/model.ts';
import { conflict, type FieldError } from '../problem.ts';
import { addSeconds, localTime } from '../time.ts';
import type { Instant } from '../values.ts';
import {
  type Card,
  isIncident,
  isTransport,
  isUnfinished,
  isWaiting,
  type Response,
  STAGE_WORDS,
  STAGES,
  stageOf,
} from './card.ts';
import type { State } from './model.ts';
import { cardsWithIds, startOf, unitDayKey } from './state.ts';

/** What a card still needs before it is complete (C5). Nothing here is asked of a call-taker. */
export function missingFrom({ fields, responses }: Pick<Card, 'fields' | 'responses'>): FieldError[] {
  const missing: FieldError[] = [];
  const need = (present: unknown, field: string, message: string): void => {
    if (!present) missing.push({ field, message });
  };
  need(fields.location ?? fields.rendezvous, 'fields.location', 'the location');
  if (responses.every(({ brokenOff, superseded }) => brokenOff ?? superseded))
    need(fields.disposition, 'fields.disposition', 'a disposition code');
  for (const [index, response] of responses.entries()) {
    const { unitId, times, brokenOff } = response;
    const disposition = response.fields.disposition ?? fields.disposition;
    const path = `responses[${index}]`;
    need(times.dispatched, `${path}.times.dispatched`, `${unitId}'s dispatch time`);
    need(times.available, `${path}.times.available`, `${unitId}'s available time`);
    if (isTransport(response)) {
      need(response.fields.destination, `${path}.fields.destination`, `${unitId}'s hospital`);
      need(disposition, `${path}.fields.disposition`, `${unitId}'s patient disposition code`);
    } else {
      need(disposition ?? brokenOff, `${path}.fields.disposition`, `${unitId}'s dry run disposition code`);
    }
  }
  return missing;
}

export const listMissing = (missing: readonly FieldError[]): string => missing.map(({ message }) => message).join(', ');

export function flagIncomplete(card: Card, missing: readonly FieldError[]): FlagEvent[] {
  if (missing.length === 0) return [];
  return [flag('incomplete', `Run ${card.runNumber} was closed without ${listMissing(missing)}.`, { cardId: card.id })];
}

/** An entry must not end a call that its author did not know of. Where it does not say what they saw, its time must tell. */
export function requireKnownCall(
  card: Card,
  { cardId: namedId, seenMerged }: { cardId: string; seenMerged?: string[] },
  { at, late }: Context,
): void {
  if (!isUnfinished(card)) return;
  if (seenMerged && [card.id, ...(card.mergedIds ?? [])].some((id) => id !== namedId && !seenMerged.includes(id)))
    throw conflict('revived-since', `Another call has been merged with this one, and run ${card.runNumber} goes on.`);
  if (!late) return;
  if (card.id !== namedId) throw conflict('card-merged', `That card is part of run ${card.runNumber}, which goes on.`);
  if ((card.revivedAt ?? at) > at || (isWaiting(card) && card.responses.some(({ superseded }) => superseded)))
    throw conflict(
      'revived-since',
      `Run ${card.runNumber} has been reopened or has taken in another call, and goes on.`,
    );
}

function disorderIn(card: Card, { times }: Response, zone: string): string | undefined {
  let before = { words: 'the call was received', time: card.receivedAt };
  for (const stage of STAGES) {
    const time = times[stage];
    if (!time) continue;
    if (time < before.time) {
      return `${STAGE_WORDS[stage]} at ${localTime(time, zone)} is before ${before.words} at ${localTime(before.time, zone)}`;
    }
    before = { words: STAGE_WORDS[stage], time };
  }
  return undefined;
}

/** Flags a response whose times have just gone out of order. `old` is the response before the change. */
export function flagDisorder(state: State, card: Card, response: Response, old?: Response): FlagEvent[] {
  const disorder = disorderIn(card, response, state.setup.zone);
  if (!disorder || (old && disorderIn(card, old, state.setup.zone))) return [];
  const { unitId } = response;
  return [flag('outOfOrder', `${unitId} on run ${card.runNumber}: ${disorder}.`, { cardId: card.id, unitId })];
}

const DAY = 86_400;
const STILL_RUNNING = '9999';

/** The unit's cards from the day before `at` to the day after, and any that it is still on. */
export function cardsAround(state: State, unitId: string, at: Instant): Card[] {
  const days = [-DAY, 0, DAY].flatMap(
    (shift) => state.cardIdsByUnitDay.get(unitDayKey(unitId, addSeconds(at, shift))) ?? [],
  );
  return cardsWithIds(state, [...new Set([...days, ...(state.activeCardIdsByUnit.get(unitId) ?? [])])]).filter(
    isIncident,
  );
}

export function endOf(card: Card, response: Response): Instant {
  const lastHeard = response.times[stageOf(response)] ?? card.receivedAt;
  return response.times.available ?? (card.status === 'open' ? STILL_RUNNING : lastHeard);
}

/** Flags a response that puts its unit on two runs at once. One whose end is not known yet is checked at its start. */
export function flagOverlap(state: State, card: Card, response: Response): FlagEvent[] {
  const { unitId } = response;
  const from = startOf(card, response);
  const to = response.times.available ?? addSeconds(from, 0.001);
  const other = cardsAround(state, unitId, from).find(
    (each) =>
      each.id !== card.id &&
      each.responses.some(
        (theirs) => theirs.unitId === unitId && startOf(each, theirs) < to && from < endOf(each, theirs),
      ),
  );
  if (!other) return [];
  const message = `${unitId} is on runs ${other.runNumber} and ${card.runNumber} at the same time.`;
  return [flag('overlap', message, { cardId: card.id, unitId })];
}
