import * as z from 'zod';
import { DISPATCHERS, SUPERVISORS } from '../access/roles.ts';
import { requirePhase } from '../lifecycle/phase.ts';
import { invalidField, notFound, question } from '../problem.ts';
import { unanswered } from '../units/state.ts';
import { identifier, shortText } from '../values.ts';
import type { EventBody } from './model.ts';
import { rule } from './model.ts';
import { positionSchema, tickKey } from './state.ts';

const STAFFED = ['planned', 'down', 'hybrid'] as const;

const fillPosition = rule('FillPosition', {
  summary: 'Name who leads a group, runs cards, or has gone to a hospital or another center (K1, K2, K4, D5, D6)',
  roles: SUPERVISORS,
  fields: () => ({
    position: positionSchema,
    name: shortText,
    place: shortText.optional().describe('The hospital or center'),
    checkedInWith: shortText.optional().describe('The floor supervisor'),
  }),
  decide(state, { position, name, place, checkedInWith }) {
    if (position !== 'backEntry') requirePhase(state, STAFFED, 'fill a position');
    return [{ type: 'PositionFilled', position, name, place, checkedInWith }];
  },
});

const vacatePosition = rule('VacatePosition', {
  summary: 'Release someone from a position',
  roles: SUPERVISORS,
  fields: () => ({ position: positionSchema, name: shortText }),
  decide: ({ positions }, { position, name }) =>
    positions.some((each) => each.position === position && each.name === name)
      ? [{ type: 'PositionVacated', position, name }]
      : [],
});

const nameTacChannel = rule('NameTacChannel', {
  summary: 'Name the tactical channel (K2)',
  roles: SUPERVISORS,
  fields: () => ({ channel: shortText }),
  decide(state, { channel }) {
    requirePhase(state, STAFFED, 'name a TAC channel');
    return [{ type: 'TacChannelNamed', channel }];
  },
});

const handOverMatrix = rule('HandOverMatrix', {
  summary: 'Verify roll call, take control of the matrix and release the captain to street operations (K2)',
  roles: SUPERVISORS,
  fields: () => ({
    to: shortText.optional().describe('The Dispatch Group supervisor, if left out'),
    despiteRollCall: z.boolean().optional(),
  }),
  decide(state, command, { late }) {
    requirePhase(state, STAFFED, 'hand over the matrix');
    const leader = state.positions.find(({ position }) => position === 'dispatchGroup')?.name;
    const to = command.to ?? leader;
    if (!to) throw invalidField('to', 'name who takes the matrix');
    const holder = state.matrixHolder;
    if (holder?.handedOver && holder.name === to) return [];
    const missing = unanswered(state).map(({ id }) => id);
    if (missing.length > 0 && !command.despiteRollCall && !late) {
      throw question('roll-call-incomplete', `No answer to roll call from ${missing.join(', ')}.`, [
        { label: 'Take the matrix anyway', with: { despiteRollCall: true } },
      ]);
    }
    const events: EventBody[] = [{ type: 'MatrixHandedOver', from: holder?.name, to, unanswered: missing }];
    if (to !== leader) events.push({ type: 'PositionFilled', position: 'dispatchGroup', name: to });
    if (holder && !holder.handedOver && holder.name !== to)
      events.push({ type: 'PositionFilled', position: 'streetOperations', name: holder.name });
    return events;
  },
});

const tickChecklistItem = rule('TickChecklistItem', {
  summary: "Check off an item of a role's checklist, or take that back",
  roles: DISPATCHERS,
  fields: () => ({ checklistId: identifier, itemId: identifier, done: z.boolean().default(true) }),
  decide({ setup, ticks }, { checklistId, itemId, done }) {
    const checklist = setup.checklists.find(({ id }) => id === checklistId);
    if (!checklist) throw notFound('checklistId', `There is no checklist ${checklistId}.`);
    if (!checklist.items.some(({ id }) => id === itemId))
      throw notFound('itemId', `${checklist.title} has no item ${itemId}.`);
    if (done === ticks.has(tickKey(checklistId, itemId))) return [];
    return [{ type: done ? 'ChecklistItemTicked' : 'ChecklistItemUnticked', checklistId, itemId }];
  },
});

export const commandPostRules = [fillPosition, vacatePosition, nameTacChannel, handOverMatrix, tickChecklistItem];
