import * as z from 'zod';
import { isIncident } from '../cards/card.ts';
import { responseSchema } from '../cards/schema.ts';
import { cardsWithIds } from '../cards/state.ts';
import { instant } from '../values.ts';
import { runsOn } from './lookup.ts';
import type { State } from './model.ts';

/** What a crew needs for its patient record (K4, K5, R5), and nothing about the caller or other units. */
export const crewRunSchema = responseSchema
  .pick({ unitId: true, times: true, milestones: true, divertedFrom: true, fields: true, emrChecked: true })
  .extend({
    responseId: z.string(),
    cardId: z.string(),
    runNumber: z.string(),
    cadNumber: z.string().optional(),
    inCad: z.boolean().describe('The CAD record can be downloaded'),
    receivedAt: instant,
    location: z.string().optional(),
    apartment: z.string().optional(),
    callType: z.string().optional(),
    dispatchCode: z.string().optional(),
    priority: z.string().optional(),
    hazard: z.string().optional(),
  })
  .meta({ id: 'CrewRun' });
export type CrewRun = z.infer<typeof crewRunSchema>;

/** One unit's runs, latest first. */
export function crewRuns(state: State, unitId: string): CrewRun[] {
  const days = state.cardIdsByUnitDay.keys().filter((key) => key.startsWith(`${unitId}|`));
  const cardIds = new Set(days.flatMap((key) => state.cardIdsByUnitDay.get(key) ?? []));
  return runsOn(cardsWithIds(state, [...cardIds]).filter(isIncident), unitId)
    .reverse()
    .map(({ card, response: { id: responseId, times, milestones, divertedFrom, fields, emrChecked } }) => {
      const { cadNumber, location, apartment, callType, dispatchCode, priority, hazard } = card.fields;
      const call = { cadNumber, location, apartment, callType, dispatchCode, priority, hazard };
      const { id: cardId, runNumber, receivedAt } = card;
      return {
        responseId,
        unitId,
        cardId,
        runNumber,
        receivedAt,
        inCad: card.entered !== undefined || card.heldByCad === 'throughout',
        ...call,
        times,
        milestones,
        divertedFrom,
        fields,
        emrChecked,
      };
    });
}
