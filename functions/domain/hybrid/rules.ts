import * as z from 'zod';
import { DISPATCHERS, nameOf, SUPERVISORS } from '../access/roles.ts';
import { requireKnownCall } from '../cards/checks.ts';
import { addressOf, cardId, requireCard, requireResponse, responseAddress, seenMerged } from '../cards/lookup.ts';
import { requirePhase } from '../lifecycle/phase.ts';
import { terminalsOnly } from '../lifecycle/scope.ts';
import { conflict, forbidden, invalidField, notFound, question } from '../problem.ts';
import { currentRun, unitsOfCrew } from '../units/lookup.ts';
import type { EventBody } from '../units/model.ts';
import { rule } from '../units/model.ts';
import { runNumber, text, unitId } from '../values.ts';
import { backEntryClass, handToCad } from './back-entry.ts';
import { callsWaitingOnPaper, unitsOnPaper } from './ending.ts';

const moveUnits = rule('MoveUnits', {
  summary: 'Mark units as back in CAD, or on paper again. Hybrid time ends with the last of them (R2).',
  roles: DISPATCHERS,
  fields: () => ({
    unitIds: z.array(unitId).min(1).max(1000),
    mode: z.enum(['cad', 'paper']).default('cad'),
    anyway: z.boolean().optional(),
  }),
  decide(state, { unitIds, mode, anyway }, { at, late }) {
    const until = late ? state.outages.slice(1).find(({ downAt }) => at < downAt)?.downAt : undefined;
    if (until && mode === 'cad') return [{ type: 'UnitsWereInCad', unitIds, until }];
    if (until) throw conflict('cad-failed-since', 'CAD has failed again since.');
    requirePhase(state, ['hybrid'], 'move units');
    const unknown = unitIds.filter((id) => !state.units.has(id));
    if (unknown.length > 0) throw notFound('unitIds', `Not in the lineup: ${unknown.join(', ')}.`);
    const moving = [...new Set(unitIds)].filter((id) => state.units.get(id)?.mode !== mode);
    const finishing = moving.flatMap((id) => {
      const card = currentRun(state, id)?.card;
      return card && backEntryClass(card) === 'duringActive' ? [`${id} is on run ${card.runNumber}`] : [];
    });
    if (mode === 'cad' && finishing.length > 0 && !anyway && !late) {
      throw question('finishing-on-paper', `${finishing.join(', ')}, which should finish on paper.`, [
        { label: 'Move to CAD anyway', with: { anyway: true } },
      ]);
    }
    return moving.length > 0 ? [{ type: 'UnitsMoved', unitIds: moving, mode }] : [];
  },
});

const endHybrid = rule('EndHybrid', {
  summary: 'End hybrid time. While units or waiting calls are on paper, this is an override and needs a reason (R4).',
  roles: SUPERVISORS,
  fields: () => ({ reason: text(500).optional() }),
  decide(state, { reason }) {
    if (state.phase === 'review') return [];
    requirePhase(state, ['hybrid'], 'end hybrid time');
    const units = unitsOnPaper(state);
    const left = [...units, ...callsWaitingOnPaper(state).map((number) => `waiting run ${number}`)];
    if (left.length === 0) return [{ type: 'HybridEnded' }];
    if (!reason) throw invalidField('reason', `is needed, because these are still on paper: ${left.join(', ')}`);
    return [{ type: 'HybridEnded', override: { reason, unitsOnPaper: units } }];
  },
});

const claimBackEntry = rule('ClaimBackEntry', {
  summary: 'Say that you are entering a card in CAD, so that nobody else does, or let go of it',
  roles: DISPATCHERS,
  fields: () => ({ cardId, claimed: z.boolean().default(true), takeOver: z.boolean().optional() }),
  decide(state, command, { by }) {
    const card = requireCard(state, command.cardId);
    if (!command.claimed) return card.claimed ? [{ type: 'BackEntryReleased', cardId: card.id }] : [];
    if (card.entered)
      throw conflict('already-entered', `${card.entered.by} has already entered run ${card.runNumber}.`);
    if (card.claimed && card.claimed.by !== nameOf(by) && !command.takeOver) {
      throw question('already-claimed', `${card.claimed.by} is entering run ${card.runNumber}.`, [
        { label: 'Take it over', with: { takeOver: true } },
      ]);
    }
    return [{ type: 'BackEntryClaimed', cardId: card.id }];
  },
});

const markEnteredInCad = rule('MarkEnteredInCad', {
  summary: 'Record that CAD has the card, with its CAD number. An open card leaves the board. (R3)',
  roles: DISPATCHERS,
  fields: () => ({ cardId, cadNumber: runNumber.optional(), anyway: z.boolean().optional(), seenMerged }),
  decide(state, command, context) {
    const { cardId, cadNumber, anyway } = command;
    const { at, late } = context;
    const card = requireCard(state, cardId);
    requireKnownCall(card, command, context);
    if (!late && !terminalsOnly(state))
      requirePhase(state, ['hybrid', 'review', 'closed', 'cancelled', 'calledOff'], 'enter a card in CAD');
    if (backEntryClass(card) === 'duringActive' && !anyway) {
      throw question(
        'still-active',
        `Run ${card.runNumber} is not finished. Once it is marked, only CAD will track it.`,
        [{ label: 'CAD has it now', with: { anyway: true } }],
      );
    }
    const events: EventBody[] = [];
    if (cadNumber && cadNumber !== card.fields.cadNumber)
      events.push({ type: 'CardEdited', cardId: card.id, fields: { cadNumber } });
    return [...events, ...handToCad(card, at)];
  },
});

const unmarkEnteredInCad = rule('UnmarkEnteredInCad', {
  summary: 'Put a card that was marked by mistake back in the back-entry queue',
  roles: DISPATCHERS,
  fields: () => ({ cardId }),
  decide(state, command) {
    const { id: cardId, entered, ended } = requireCard(state, command.cardId);
    if (!entered) return [];
    return [
      { type: 'BackEntryUndone', cardId },
      ...(ended?.handedToCad ? [{ type: 'CardReopened', cardId } as const] : []),
    ];
  },
});

const checkHandedCall = rule('CheckHandedCall', {
  summary: 'After CAD fails again, say that a call which was left to it needs nothing more. If it does, reopen it.',
  roles: DISPATCHERS,
  fields: () => ({ cardId }),
  decide(state, command) {
    const { id: cardId, runNumber, ended } = requireCard(state, command.cardId);
    if (!ended?.handedToCad) throw conflict('not-handed-to-cad', `Run ${runNumber} is not one that was left to CAD.`);
    return ended.checked ? [] : [{ type: 'HandedCallChecked', cardId }];
  },
});

const confirmEmr = rule('ConfirmEmr', {
  summary: "Record that a crew has checked the CAD record's address and times against its EMR (R5)",
  roles: ['crew', ...DISPATCHERS],
  fields: () => responseAddress,
  decide(state, command, { by, agency }) {
    const onCard =
      state.cards.has(command.cardId) &&
      requireCard(state, command.cardId).responses.some(({ unitId }) => unitId === command.unitId);
    if (by.role === 'crew' && !(onCard && unitsOfCrew(by.id, agency).includes(command.unitId))) {
      throw forbidden('A crew can confirm only its own runs.');
    }
    const { card, response } = requireResponse(state, command);
    return response.emrChecked ? [] : [{ type: 'EmrChecked', ...addressOf(card, response) }];
  },
});

export const hybridRules = [
  moveUnits,
  endHybrid,
  claimBackEntry,
  markEnteredInCad,
  unmarkEnteredInCad,
  checkHandedCall,
  confirmEmr,
];
