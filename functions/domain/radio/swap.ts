import * as z from 'zod';
import { DISPATCHERS } from '../access/roles.ts';
import { isTransport } from '../cards/card.ts';
import { cardId, requireCard } from '../cards/lookup.ts';
import { assign, leaveCard } from '../dispatch/assign.ts';
import { conflict, invalidField, question } from '../problem.ts';
import { currentRun, type Run, requireUnit } from '../units/lookup.ts';
import { unitId } from '../values.ts';
import { type EventBody, rule } from './model.ts';

const swapUnits = rule('SwapUnits', {
  summary: "Give each of two units the other's call. If only one has a call, the other takes it over.",
  roles: DISPATCHERS,
  fields: () => ({
    unitIds: z.array(unitId).length(2),
    cardIds: z.array(cardId).max(2).optional().describe('Swap only if these are still the calls that they are on'),
    anyway: z.boolean().optional().describe('Send a unit that is out of service or in CAD'),
    withPatient: z.boolean().optional().describe('Swap a unit that is transporting'),
  }),
  decide(state, { id, unitIds, cardIds, anyway, withPatient }, context) {
    const [first = '', second = ''] = unitIds;
    if (first === second) throw invalidField('unitIds', 'must be two different units');
    for (const each of unitIds) requireUnit(state, each, context);
    const [one, other] = [currentRun(state, first), currentRun(state, second)];
    const runs = [one, other].filter((run) => run !== undefined);
    const listed = (ids: string[]): string => ids.toSorted().join();
    if (
      cardIds &&
      listed(cardIds.map((each) => requireCard(state, each).id)) !== listed(runs.map(({ card }) => card.id))
    )
      throw conflict('moved-since', `${first} or ${second} has changed calls since.`);
    if (runs.length === 0) throw conflict('unit-on-no-card', `Neither ${first} nor ${second} is on a call.`);
    if (one?.card.id === other?.card.id)
      throw conflict('same-card', `${first} and ${second} are both on run ${one?.card.runNumber}.`);
    const loaded = runs.find(({ response }) => isTransport(response));
    if (loaded && !withPatient && !context.late) {
      throw question('patient-aboard', `${loaded.response.unitId} has the patient of run ${loaded.card.runNumber}.`, [
        { label: 'Swap anyway', with: { withPatient: true } },
      ]);
    }
    const move = (unitId: string, from: Run | undefined, to: Run | undefined, index: number): EventBody[] => {
      if (!to) return from ? leaveCard(from.card, unitId, context.at, 'diverted') : [];
      const times = { dispatched: context.at };
      const choice = { whenBusy: 'divert', fromCardId: from?.card.id, anyway, canQueue: false } as const;
      return assign(state, to.card, { id: `${id}.swap${index}`, unitId, times, ...choice }, context);
    };
    return [...move(first, one, other, 0), ...move(second, other, one, 1)];
  },
});

export const swapRules = [swapUnits];
