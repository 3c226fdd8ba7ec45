import * as z from 'zod';
import { DISPATCHERS, nameOf, SUPERVISORS } from '../access/roles.ts';
import { type Card, STAGES, type Times } from '../cards/card.ts';
import { cardPatchSchema, newCardFieldsSchema, planShape, responseFieldsSchema } from '../cards/fields.ts';
import { cardByNumber, cardId, requireCard } from '../cards/lookup.ts';
import { nextRunNumber } from '../cards/numbering.ts';
import { blankCard } from '../cards/state.ts';
import { flag } from '../flags/state.ts';
import { isLive } from '../lifecycle/state.ts';
import { invalidField, question } from '../problem.ts';
import { earlier, isFuture, later, localDateTime, requireNotFuture } from '../time.ts';
import type { EventBody, State } from '../units/model.ts';
import { rule } from '../units/model.ts';
import { answersRollCall } from '../units/roll-call.ts';
import { instant, longText, patchOf, runNumber, shortText, text, unitId } from '../values.ts';
import { assign } from './assign.ts';
import { edit } from './edit.ts';

/** A call taken just as the downtime ends is kept, and pointed out so that it reaches CAD. */
function flagIfOver(state: State, card: Card): EventBody[] {
  if (isLive(state.phase) || state.phase === 'planned') return [];
  const message = `Run ${card.runNumber} was entered after the downtime ended. Make sure that it is in CAD.`;
  return [flag('afterDowntime', message, { cardId: card.id })];
}

export const openCard = rule('OpenCard', {
  summary: "Take a call, record a unit's on-site, or carry an incident over from CAD (C1, C2, D1)",
  roles: DISPATCHERS,
  fields: () => ({
    fields: newCardFieldsSchema.describe('A location or a description is enough.'),
    origin: z.enum(['call', 'onSite', 'carriedOver']).default('call'),
    receivedAt: instant.optional().describe('When the phone was answered, if before `at`'),
    runNumber: runNumber.optional().describe('The number on a pre-numbered pad. The next in the series, if left out.'),
    differentCall: z.boolean().optional().describe('Its number is on another card, so give it the next and flag it'),
    provisionalNumber: text(20).optional(),
    unitId: unitId.optional().describe('The unit that came upon an on-site'),
    unitStatus: z
      .enum(STAGES)
      .exclude(['available'])
      .optional()
      .describe('How far the unit has got, where its earlier times are not known'),
    unitFields: responseFieldsSchema.optional(),
    whenBusy: z.literal('divert').optional(),
    fromCardId: cardId.optional(),
    anyway: z.boolean().optional(),
    note: longText.optional(),
  }),
  decide(state, command, context) {
    const { id, origin, provisionalNumber, note } = command;
    const fields = { callTakerId: nameOf(context.by), ...command.fields };
    const brought = command.runNumber ?? (origin === 'carriedOver' ? fields.cadNumber : undefined);
    if (!(fields.location ?? fields.description ?? brought ?? command.unitId)) {
      throw invalidField('fields.location', 'give a location or a description');
    }
    const taken = brought !== undefined && cardByNumber(state, brought) !== undefined;
    if (taken && !context.late && !command.differentCall) {
      throw question('run-number-taken', `Run ${brought} already has a card.`, [
        { label: 'This is a different call', with: { differentCall: true } },
      ]);
    }

    const kept = taken ? undefined : brought;
    const runNumber = kept ?? nextRunNumber(state);
    const { receivedAt: dated = context.at } = command;
    if (!context.late) requireNotFuture('receivedAt', dated, context.now);
    const receivedAt = earlier(context.now, dated);
    const opening = { runNumber, provisionalNumber, origin, receivedAt, fields };
    const card = blankCard({ id, ...opening });
    const events: EventBody[] = [{ type: 'CardOpened', cardId: id, ...opening, ...(!kept && { issued: true }) }];
    if (taken)
      events.push(
        flag('disagreement', `Run ${brought} was entered twice. The second is ${runNumber}.`, { cardId: id }),
      );
    if (isFuture(dated, later(context.now, command.at))) {
      const when = localDateTime(dated, state.setup.zone);
      events.push(
        flag(
          'futureTime',
          `Run ${runNumber} was timed as received in the future, ${when}. It has the time that it arrived.`,
          { cardId: id },
        ),
      );
    }
    if (note) events.push({ type: 'NoteAdded', cardId: id, text: note });
    if (command.unitId) {
      const times: Times = command.unitStatus
        ? { [command.unitStatus]: context.at }
        : { dispatched: context.at, ...(origin === 'onSite' && { onScene: context.at }) };
      const unitFields = { ...(command.unitStatus && { respondingFrom: undefined }), ...command.unitFields };
      events.push(
        ...assign(
          state,
          card,
          { ...command, unitId: command.unitId, times, fields: unitFields, canQueue: false },
          context,
        ),
      );
    }
    if (command.unitId && origin === 'onSite')
      events.push(...answersRollCall(state, command.unitId, context, { withStatus: true }));
    return [...events, ...flagIfOver(state, card)];
  },
});

const editCard = rule('EditCard', {
  summary: 'Change single fields of a card. Null empties a field.',
  roles: DISPATCHERS,
  fields: () => ({
    cardId,
    fields: cardPatchSchema,
    seen: cardPatchSchema.optional().describe("The values that the editor saw, to catch someone else's change"),
  }),
  decide: edit,
});

const planResponse = rule('PlanResponse', {
  summary: 'Rank a waiting call, and assign or downgrade its EMS, fire and police response (K3)',
  roles: SUPERVISORS,
  fields() {
    const plan = patchOf({ ...planShape, priority: text(40) });
    return { cardId, fields: plan, seen: plan.optional().describe('The values that the supervisor saw') };
  },
  decide: edit,
});

const addNote = rule('AddNote', {
  summary: 'Add a note to a card, or record details that were relayed to someone (G1)',
  roles: DISPATCHERS,
  fields: () => ({ cardId, text: longText, relayedTo: shortText.optional() }),
  decide: (state, { cardId, text, relayedTo }) => [
    { type: 'NoteAdded', cardId: requireCard(state, cardId).id, text, relayedTo },
  ],
});

export const callEntryRules = [openCard, editCard, planResponse, addNote];
