import * as z from 'zod';
import { DISPATCHERS } from '../access/roles.ts';
import { notFound } from '../problem.ts';
import { currentRun } from '../units/lookup.ts';
import { matrixRow } from '../units/matrix.ts';
import { answersRollCall } from '../units/roll-call.ts';
import { identifier, text, unitId } from '../values.ts';
import { type EventBody, rule } from './model.ts';

const logged = (unitId: string | undefined, words: string, more?: string): EventBody => ({
  type: 'RadioMessageLogged',
  unitId,
  text: more ? `${words}: ${more}` : words,
});

const raiseMayday = rule('RaiseMayday', {
  summary: 'Sound an alarm on every desk for a crew in danger. It is never questioned, whatever the call sign.',
  roles: DISPATCHERS,
  fields: () => ({ unitId: unitId.optional(), text: text(2000).optional() }),
  decide(state, { id: maydayId, unitId, text }, context) {
    const unit = unitId ? state.units.get(unitId) : undefined;
    const row = unit && matrixRow(state, unit, context.agency);
    const from = unit && currentRun(state, unit.id)?.card.fields.location;
    // A moving unit is not at the place that the matrix names.
    const leg =
      row?.status === 'transporting' ? `between ${from ?? 'the scene'} and ${row.location ?? 'the hospital'}` : '';
    const moving = row?.location && (row.status === 'dispatched' || row.status === 'enRoute');
    const location = leg || (moving ? `on the way to ${row.location}` : row?.location);
    return [
      { type: 'MaydayRaised', maydayId, unitId, text, cardId: row?.cardId, location },
      logged(unitId, 'MAYDAY', text),
      ...(unit ? answersRollCall(state, unit.id, context) : []),
    ];
  },
});

const clearMayday = rule('ClearMayday', {
  summary: 'End a mayday, once the crew is accounted for',
  roles: DISPATCHERS,
  fields: () => ({
    maydayId: identifier.describe('The id of the command that raised it'),
    note: text(500).optional(),
    cleared: z.boolean().default(true).describe('False sounds it again, if it was cleared by mistake'),
  }),
  decide(state, { maydayId, note, cleared }) {
    const mayday = state.maydays.get(maydayId);
    if (!mayday) throw notFound('maydayId', `There is no mayday ${maydayId}.`);
    const { unitId, cardId } = mayday;
    if (cleared === (mayday.cleared !== undefined)) return [];
    if (!cleared) return [{ type: 'MaydayReopened', maydayId, unitId, cardId }];
    // The line names no unit of its own: clearing an alarm is not word from the crew.
    return [
      { type: 'MaydayCleared', maydayId, unitId, cardId, note },
      logged(undefined, `Mayday${unitId ? ` from ${unitId}` : ''} cleared`, note),
    ];
  },
});

export const maydayRules = [raiseMayday, clearMayday];
