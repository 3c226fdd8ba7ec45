import * as z from 'zod';
import { DISPATCHERS } from '../access/roles.ts';
import { flag } from '../flags/state.ts';
import type { Context } from '../lifecycle/model.ts';
import { conflict, invalidField, question, Refusal } from '../problem.ts';
import { applyPatch, shortText, text, unitId } from '../values.ts';
import { activeResponses, type Card, isTransport, isUnfinished, isWaiting, reachedScene } from './card.ts';
import { flagIncomplete, listMissing, missingFrom, requireKnownCall } from './checks.ts';
import { addressOf, cardId, requireCard, requireExactCard, seenMerged } from './lookup.ts';
import { leftOverFromMerge, retypedByMerge } from './merge.ts';
import type { EventBody } from './model.ts';
import { rule } from './model.ts';
import { startOf } from './state.ts';

const reason = text(500);
const clearUnits = z.boolean().optional().describe('Make the units that are still on the card available');
const seenUnits = z
  .array(unitId)
  .max(1000)
  .optional()
  .describe('The units that its author saw on the card, so that a late entry clears no other');

interface Clearing {
  clearUnits?: boolean;
  seenUnits?: string[];
}

/** Clears the units still on the card, once someone has agreed to that. A late command cannot have meant later or unseen units. */
function clear(
  card: Card,
  { clearUnits: agreed, seenUnits: seen }: Clearing,
  verb: string,
  { at, late }: Context,
): EventBody[] {
  const active = activeResponses(card);
  const unforeseen = late && active.some((each) => startOf(card, each) > at || (seen && !seen.includes(each.unitId)));
  if (active.length > 0 && (!agreed || unforeseen)) {
    const units = active.map(({ unitId }) => unitId).join(', ');
    throw question('units-still-on-card', `Still on run ${card.runNumber}: ${units}.`, [
      { label: `Clear ${units} and ${verb}`, with: { clearUnits: true } },
    ]);
  }
  return active.map((response) => ({
    type: 'TimeRecorded',
    ...addressOf(card, response),
    stage: 'available',
    time: at,
    ...(!reachedScene(response) && { stoodDown: true }),
  }));
}

/** Two desks closed one card. The first one's disposition stands. */
function closeAgain({ id: cardId, runNumber, fields }: Card, disposition: string | undefined): EventBody[] {
  if (!disposition || disposition === fields.disposition) return [];
  if (!fields.disposition) return [{ type: 'CardEdited', cardId, fields: { disposition } }];
  const message = `Run ${runNumber} was already closed as "${fields.disposition}". Another entry says "${disposition}".`;
  return [flag('disagreement', message, { cardId })];
}

const closeCard = rule('CloseCard', {
  summary: 'Close a card. This is where it is checked for completeness (C5).',
  roles: DISPATCHERS,
  fields: () => ({
    cardId,
    disposition: shortText.optional().describe('For the card, and any unit that has none of its own'),
    clearUnits,
    seenMerged,
    seenUnits,
    incompleteReason: reason.optional().describe('Close it although something is missing. It is then flagged.'),
  }),
  decide(state, command, context) {
    const card = requireCard(state, command.cardId);
    if (card.status === 'closed') return closeAgain(card, command.disposition);
    if (card.status === 'void') throw conflict('card-void', `Run ${card.runNumber} is void.`);
    const { at, late } = context;
    requireKnownCall(card, command, context);
    if (card.id !== command.cardId && isUnfinished(card)) {
      throw question('card-merged', `That card was merged into run ${card.runNumber}, which is not finished.`, [
        { label: `Close run ${card.runNumber}`, with: { cardId: card.id } },
      ]);
    }
    // Its author saw a call that had been dealt with, or would have had to say how it ended.
    if (late && isWaiting(card) && !command.disposition && !command.incompleteReason)
      throw conflict('still-waiting', `Run ${card.runNumber} is waiting for a unit.`);
    const clearing = clear(card, command, 'close it', context);
    const canceled = !card.fields.cancelledAt && !card.responses.some(isTransport);
    const responses = card.responses.map((each) => ({ ...each, times: { available: at, ...each.times } }));
    const lastCleared = responses
      .map(({ times }) => times.available)
      .sort()
      .at(-1);
    const edits = {
      ...(command.disposition && { disposition: command.disposition }),
      ...(canceled && { cancelledAt: lastCleared ?? at }),
    };
    const errors = missingFrom({ fields: applyPatch(card.fields, edits), responses });
    if (card.police && !card.police.delivered)
      errors.push({ field: 'police.delivered', message: 'the delivery of its police card' });
    if (errors.length > 0 && !command.incompleteReason && !late) {
      throw new Refusal(422, 'card-incomplete', `Run ${card.runNumber} still needs ${listMissing(errors)}.`, {
        errors,
      });
    }
    return [
      ...clearing,
      ...(Object.keys(edits).length > 0 ? [{ type: 'CardEdited', cardId: card.id, fields: edits } as const] : []),
      { type: 'CardClosed', cardId: card.id, time: at, reason: command.incompleteReason },
      ...flagIncomplete(card, errors),
    ];
  },
});

const voidCard = rule('VoidCard', {
  summary: 'Void a card that was opened by mistake. It keeps its number and history.',
  roles: DISPATCHERS,
  fields: () => ({ cardId, reason, clearUnits, seenMerged, seenUnits }),
  decide(state, command, context) {
    // Never the card that this one was merged into: that is the real call.
    const card = requireExactCard(state, command.cardId);
    if (card.status === 'void') return [];
    if (card.status === 'merged')
      throw conflict('card-merged', `Run ${card.runNumber} is part of run ${requireCard(state, card.id).runNumber}.`);
    requireKnownCall(card, command, context);
    return [
      ...clear(card, command, 'void it', context),
      { type: 'CardVoided', cardId: card.id, reason: command.reason },
    ];
  },
});

const mergeCard = rule('MergeCard', {
  summary: 'Merge a duplicate into the card that goes on. Its units, notes, hazards and higher priority move over.',
  roles: DISPATCHERS,
  fields: () => ({ cardId: cardId.describe('The duplicate'), intoCardId: cardId }),
  decide(state, command) {
    if (command.cardId === command.intoCardId) throw invalidField('intoCardId', 'must be another card');
    const duplicate = requireCard(state, command.cardId);
    const card = requireCard(state, command.intoCardId, 'intoCardId');
    if (duplicate.id === card.id) return [];
    const isVoid = [duplicate, card].find(({ status }) => status === 'void');
    if (isVoid) throw conflict('card-void', `Run ${isVoid.runNumber} is void. Reopen it first.`);
    // An open call must not vanish into a closed card.
    const reopening: EventBody[] =
      duplicate.status === 'open' && card.status === 'closed'
        ? [{ type: 'CardReopened', cardId: card.id, reason: `Run ${duplicate.runNumber} was merged into it` }]
        : [];
    const fields = retypedByMerge(state, card, duplicate);
    const text = leftOverFromMerge(state, card, duplicate);
    return [
      ...reopening,
      { type: 'CardMerged', cardId: duplicate.id, intoCardId: card.id },
      ...(Object.keys(fields).length > 0 ? [{ type: 'CardEdited', cardId: card.id, fields } as const] : []),
      ...(text ? [{ type: 'NoteAdded', cardId: card.id, text } as const] : []),
    ];
  },
});

const reopenCard = rule('ReopenCard', {
  summary: 'Put a closed, void or merged card back on the board',
  roles: DISPATCHERS,
  fields: () => ({ cardId, reason: reason.optional() }),
  decide(state, command) {
    const card = requireExactCard(state, command.cardId);
    return card.status === 'open' ? [] : [{ type: 'CardReopened', cardId: card.id, reason: command.reason }];
  },
});

const dismissDuplicate = rule('DismissDuplicate', {
  summary: 'Say that two cards that look alike are different calls',
  roles: DISPATCHERS,
  fields: () => ({ cardId, otherCardId: cardId }),
  decide(state, command) {
    const card = requireCard(state, command.cardId);
    const otherCardId = requireCard(state, command.otherCardId, 'otherCardId').id;
    return card.notDuplicateOf.includes(otherCardId)
      ? []
      : [{ type: 'DuplicateDismissed', cardId: card.id, otherCardId }];
  },
});

export const closingRules = [closeCard, voidCard, mergeCard, reopenCard, dismissDuplicate];
