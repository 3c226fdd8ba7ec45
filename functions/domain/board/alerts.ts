import * as z from 'zod';
import type { Card } from '../cards/card.ts';
import { likelyDuplicates } from '../cards/duplicates.ts';
import { openCards } from '../cards/state.ts';
import type { State } from '../downtime/state.ts';
import { formatDuration, secondsBetween } from '../time.ts';
import { STATUS_WORDS } from '../units/events.ts';
import type { MatrixRow } from '../units/matrix.ts';
import type { Instant } from '../values.ts';

/** Worked out from the state, so that it cannot scroll away: it goes only when its cause has been dealt with. */
export const alertSchema = z
  .object({
    id: z.string(),
    kind: z.enum(['overdueUnit', 'queuedUnitFree', 'policeCard', 'coastGuard', 'duplicate']),
    message: z.string(),
    cardId: z.string().optional(),
    otherCardId: z.string().optional(),
    unitId: z.string().optional(),
  })
  .meta({ id: 'Alert' });
export type Alert = z.infer<typeof alertSchema>;

export function unitAlerts(state: State, rows: readonly MatrixRow[], now: Instant): Alert[] {
  const overdue = rows
    .filter(({ overdueAt }) => overdueAt !== undefined && overdueAt <= now)
    .map(({ unitId, status, since, cardId, runNumber }): Alert => {
      const message = `${unitId} has been ${STATUS_WORDS[status]} for ${formatDuration(secondsBetween(since, now))} on run ${runNumber}.`;
      return { id: `overdue:${unitId}`, kind: 'overdueUnit', message, unitId, cardId };
    });
  const free = new Set(rows.filter(({ cardId }) => !cardId).map(({ unitId }) => unitId));
  const queued = openCards(state).flatMap(({ id, runNumber, queuedFor: unitId }): Alert[] =>
    unitId && free.has(unitId)
      ? [
          {
            id: `queued:${id}`,
            kind: 'queuedUnitFree',
            message: `${unitId} has cleared, and run ${runNumber} is queued for it.`,
            unitId,
            cardId: id,
          },
        ]
      : [],
  );
  return [...queued, ...overdue];
}

function untold({ id, runNumber, police, fields, supervisorTold }: Card): Alert[] {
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
  return [...open.flatMap(untold), ...duplicates];
}
