import * as z from 'zod';
import { untold } from '../cards/briefing.ts';
import { activeResponses, type Card, type Response } from '../cards/card.ts';
import { likelyDuplicates } from '../cards/duplicates.ts';
import { openCards } from '../cards/state.ts';
import type { State } from '../downtime/state.ts';
import { callsLostWithCad } from '../hybrid/back-entry.ts';
import { formatDuration, secondsBetween } from '../time.ts';
import { STATUS_WORDS } from '../units/events.ts';
import { callsOf, currentRun } from '../units/lookup.ts';
import { canBeSent, type MatrixRow } from '../units/matrix.ts';
import type { Instant } from '../values.ts';

/** The most pressing first. */
const KINDS = [
  'twoCalls',
  'crewChange',
  'queuedUnitFree',
  'queuedUnitLost',
  'handedToCad',
  'unverifiedUnits',
  'overdueUnit',
  'policeCard',
  'coastGuard',
  'duplicate',
] as const;

/** Worked out from the state, so that it cannot scroll away: it goes only when its cause has been dealt with. */
export const alertSchema = z
  .object({
    id: z.string(),
    kind: z.enum(KINDS),
    message: z.string(),
    cardId: z.string().optional(),
    otherCardId: z.string().optional(),
    unitId: z.string().optional(),
  })
  .meta({ id: 'Alert' });
export type Alert = z.infer<typeof alertSchema>;

export const inOrder = (alerts: readonly Alert[]): Alert[] =>
  alerts.toSorted((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));

function twoCalls(state: State, { unitId }: MatrixRow): Alert {
  const calls = callsOf(state, unitId);
  const message = `${unitId} is on runs ${calls.map(({ runNumber }) => runNumber).join(' and ')}. Ask which it is on.`;
  return {
    id: `twoCalls:${unitId}`,
    kind: 'twoCalls',
    message,
    unitId,
    cardId: calls.at(-1)?.id,
    otherCardId: calls[0]?.id,
  };
}

function queued(state: State, { id: cardId, runNumber, queuedFor: unitId = '' }: Card): Alert[] {
  const unit = state.units.get(unitId);
  if (!unit || currentRun(state, unitId)) return [];
  const subject = { id: `queued:${cardId}`, unitId, cardId };
  if (canBeSent(unit))
    return [
      { ...subject, kind: 'queuedUnitFree', message: `${unitId} has cleared, and run ${runNumber} is queued for it.` },
    ];
  const standing = unit.mode === 'cad' ? 'in CAD' : STATUS_WORDS[unit.doubt ? 'unverified' : unit.status];
  const message = `Run ${runNumber} is queued for ${unitId}, which is ${standing}. Send another unit.`;
  return [{ ...subject, kind: 'queuedUnitLost', message }];
}

const NAMED_AT_MOST = 12;

function unverified({ phase }: State, rows: readonly MatrixRow[]): Alert[] {
  const unitIds = rows.filter(({ status }) => status === 'unverified').map(({ unitId }) => unitId);
  if (phase !== 'down' || unitIds.length === 0) return [];
  const more = unitIds.length > NAMED_AT_MOST ? ` and ${unitIds.length - NAMED_AT_MOST} more` : '';
  const message = `Get a status from ${unitIds.slice(0, NAMED_AT_MOST).join(', ')}${more}. Until then, not counted as free.`;
  return [{ id: 'unverified', kind: 'unverifiedUnits', message }];
}

export function unitAlerts(state: State, rows: readonly MatrixRow[], now: Instant): Alert[] {
  const overdue = rows
    .filter(({ overdueAt }) => overdueAt !== undefined && overdueAt <= now)
    .map(({ unitId, status, since, cardId, runNumber }): Alert => {
      const message = `${unitId} has been ${STATUS_WORDS[status]} for ${formatDuration(secondsBetween(since, now))} on run ${runNumber}.`;
      return { id: `overdue:${unitId}`, kind: 'overdueUnit', message, unitId, cardId };
    });
  return [
    ...rows.filter(({ otherRunNumbers }) => otherRunNumbers).map((row) => twoCalls(state, row)),
    ...openCards(state).flatMap((card) => queued(state, card)),
    ...unverified(state, rows),
    ...overdue,
  ];
}

/** One for each unit, since each crew is told by itself. */
function crewChanges(card: Card, responses: readonly Response[]): Alert[] {
  const newsByUnit = new Map<string, string[]>();
  for (const response of responses) {
    const news = untold(card, response);
    if (news.length > 0) newsByUnit.set(response.unitId, news);
  }
  return [...newsByUnit].map(([unitId, news]) => ({
    id: `crew:${card.id}:${unitId}`,
    kind: 'crewChange',
    message: `Tell ${unitId} on run ${card.runNumber}: ${news.join('; ')}.`,
    cardId: card.id,
    unitId,
  }));
}

function stoodDown(state: State): Alert[] {
  return state.units.values().flatMap(({ id, stoodDownFrom, since, lastHeardAt = since }) => {
    const card = stoodDownFrom && lastHeardAt <= since && state.cards.get(stoodDownFrom);
    return card
      ? crewChanges(
          card,
          card.responses.filter(({ unitId, times }) => unitId === id && times.available),
        )
      : [];
  });
}

function lostWithCad({ id: cardId, runNumber, fields, responses }: Card): Alert {
  const units = responses.filter(({ times }) => !times.available).map(({ unitId }) => unitId);
  const call = [`Run ${runNumber}`, fields.location].filter(Boolean).join(' at ');
  const message = `${call} was left to CAD with ${units.join(', ') || 'no unit'}. Find out whether it still needs one.`;
  return { id: `handed:${cardId}`, kind: 'handedToCad', message, cardId };
}

function othersToTell({ id, runNumber, police, fields, supervisorTold }: Card): Alert[] {
  const alerts: Alert[] = [];
  if (police && !police.delivered) {
    alerts.push({
      id: `police:${id}`,
      kind: 'policeCard',
      message: `Police card ${police.number} has not been handed over.`,
      cardId: id,
    });
  }
  if (fields.coastGuard && !supervisorTold) {
    alerts.push({
      id: `coastGuard:${id}`,
      kind: 'coastGuard',
      message: `Tell the supervisor about Coast Guard run ${runNumber}.`,
      cardId: id,
    });
  }
  return alerts;
}

export function cardAlerts(state: State): Alert[] {
  const open = openCards(state);
  const duplicates = [...likelyDuplicates(open)].flatMap(([cardId, [first]]): Alert[] => {
    if (!first) return [];
    const what = first.by === 'address' ? 'address' : 'call-back number';
    const message = `Run ${state.cards.get(cardId)?.runNumber} has the same ${what} as run ${first.card.runNumber}.`;
    return [{ id: `duplicate:${cardId}`, kind: 'duplicate', message, cardId, otherCardId: first.card.id }];
  });
  return [
    ...open.flatMap((card) => crewChanges(card, activeResponses(card))),
    ...stoodDown(state),
    ...callsLostWithCad(state).map(lostWithCad),
    ...open.flatMap(othersToTell),
    ...duplicates,
  ];
}
