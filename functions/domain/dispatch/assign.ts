import * as z from 'zod';
import { DISPATCHERS, nameOf } from '../access/roles.ts';
import { type Briefing, behind, briefingSchema, changedSince } from '../cards/briefing.ts';
import { activeResponses, type Card, type Response, STAGE_WORDS, stageOf, type Times } from '../cards/card.ts';
import { flagDisorder, flagOverlap } from '../cards/checks.ts';
import { type ResponseFields, responseFieldsSchema } from '../cards/fields.ts';
import { addressOf, cardId, requireCard } from '../cards/lookup.ts';
import { startOf } from '../cards/state.ts';
import { flag } from '../flags/state.ts';
import type { Context } from '../lifecycle/model.ts';
import { conflict, question } from '../problem.ts';
import { secondsBetween } from '../time.ts';
import { isInService, STATUS_WORDS } from '../units/events.ts';
import { currentRun, joinIfUnknown, type Run } from '../units/lookup.ts';
import type { EventBody, State } from '../units/model.ts';
import { rule } from '../units/model.ts';
import { type Instant, unitId } from '../values.ts';
import { againstPlan } from './plan.ts';

interface Assignment {
  id: string;
  unitId: string;
  times: Times;
  fields?: ResponseFields;
  whenBusy?: 'divert' | 'queue';
  fromCardId?: string;
  anyway?: boolean;
  /** The card as it was read to the crew. */
  seen?: Briefing;
  /** A dispatcher is choosing a unit for a call, and not recording where a unit already is. */
  canQueue: boolean;
}

/** Two dispatchers who hear the same traffic enter it within this many seconds of each other. */
export const SAME_TRAFFIC_SECONDS = 120;

function askAboutBusyUnit({ card, response }: Run, canQueue: boolean): never {
  const { unitId } = response;
  const ending = canQueue ? 'Divert it, or queue this call?' : 'Divert it?';
  throw question('unit-busy', `${unitId} is ${STAGE_WORDS[stageOf(response)]} on run ${card.runNumber}. ${ending}`, [
    { label: `Divert ${unitId}`, with: { whenBusy: 'divert', fromCardId: card.id } },
    ...(canQueue ? [{ label: `Queue for ${unitId}`, with: { whenBusy: 'queue' } }] : []),
  ]);
}

/**
 * Makes a unit available from a card: from each of its responses, since a merge can leave it with two.
 * Leaving for a `reason` before the patient is at hospital leaves the call waiting again.
 */
export function leaveCard(card: Card, unitId: string, time: Instant, reason?: Response['brokenOff']): EventBody[] {
  return card.responses
    .filter((response) => response.unitId === unitId && !response.times.available)
    .map((response) => ({
      type: 'TimeRecorded',
      ...addressOf(card, response),
      stage: 'available',
      time,
      brokenOff: response.times.atHospital ? undefined : reason,
    }));
}

/** Why a dispatcher should think twice about sending this unit to this card. */
function doubtsAbout(state: State, card: Card, { unitId, canQueue }: Assignment): string[] {
  const unit = state.units.get(unitId);
  return [
    card.status !== 'open' && `Run ${card.runNumber} is ${card.status}, and would be reopened.`,
    !unit && `${unitId} is not in the lineup, and would be added.`,
    unit && !isInService(unit.status) && `${unitId} is ${STATUS_WORDS[unit.status]}.`,
    unit?.mode === 'cad' && state.phase === 'hybrid' && `${unitId} is back in CAD, and would go on paper again.`,
    unit?.doubt === 'wasInCad' && canQueue && `${unitId} was in CAD when it failed again, and may be on a call.`,
    ...(canQueue ? againstPlan(state, card, unitId) : []),
  ].filter((doubt) => typeof doubt === 'string');
}

/** The response that this is a second entry of: one that is running, or was at that time. */
function alreadySent(card: Card, unitId: string, { at, late }: Context): Response | undefined {
  const wasOn = (response: Response): boolean =>
    at < (response.times.available ?? at) && secondsBetween(at, startOf(card, response)) <= SAME_TRAFFIC_SECONDS;
  const active = activeResponses(card);
  return card.responses.find((each) => each.unitId === unitId && (active.includes(each) || (late && wasOn(each))));
}

/** Puts a unit on a card. Nothing changes for a busy unit until the dispatcher has chosen. */
export function assign(state: State, card: Card, assignment: Assignment, context: Context): EventBody[] {
  const { unitId, times, whenBusy, fromCardId } = assignment;
  const { at, late } = context;
  const sent = alreadySent(card, unitId, context);
  if (sent) {
    const { fields = {} } = assignment;
    return Object.keys(fields).length > 0 ? [{ type: 'ResponseEdited', ...addressOf(card, sent), fields }] : [];
  }
  const busy = currentRun(state, unitId);
  // A choice to queue was no dispatch, even if the unit has cleared since it was made.
  const clearedSince = late || (state.units.get(unitId)?.since ?? at) > at;
  if ((busy || clearedSince) && whenBusy === 'queue') {
    if (card.status !== 'open') throw conflict('card-not-open', `Run ${card.runNumber} is ${card.status}.`);
    return [...joinIfUnknown(state, [unitId]), { type: 'CallQueued', cardId: card.id, unitId }];
  }

  // The choice to divert was about one run. If the unit has moved on since, it does not cover the next.
  const diverted =
    busy &&
    whenBusy === 'divert' &&
    (fromCardId ?? busy.card.id) === busy.card.id &&
    (!late || startOf(busy.card, busy.response) <= at);
  if (busy && !diverted && !late) askAboutBusyUnit(busy, assignment.canQueue);
  const doubts = assignment.anyway || late ? [] : doubtsAbout(state, card, assignment);
  if (doubts.length > 0)
    throw question('send-anyway', doubts.join(' '), [{ label: `Send ${unitId}`, with: { anyway: true } }]);

  const unit = state.units.get(unitId);
  const fields = {
    respondingFrom: busy?.card.fields.location?.slice(0, 200) ?? unit?.location,
    channelDispatcher: nameOf(context.by),
    ...assignment.fields,
  };
  const response: Response = { id: assignment.id, unitId, als: unit?.als ?? false, times, fields };
  const events = joinIfUnknown(state, [unitId]);
  if (card.status !== 'open') {
    events.push({ type: 'CardReopened', cardId: card.id, reason: `${unitId} was assigned` });
    if (late)
      events.push(
        flag('reopened', `Run ${card.runNumber} was ${card.status} when ${unitId}'s assignment arrived.`, {
          cardId: card.id,
          unitId,
        }),
      );
  }
  if (diverted) events.push(...leaveCard(busy.card, unitId, at, 'diverted'));
  const unheard = Object.fromEntries((late ? changedSince(card, at) : []).map((topic) => [topic, null]));
  const knows = behind(card, assignment.seen ?? unheard);
  events.push({ type: 'UnitAssigned', ...addressOf(card, response), als: response.als, times, fields, knows });
  const backdated = late || at < context.now;
  return [
    ...events,
    ...flagDisorder(state, card, response),
    ...(backdated && !diverted ? flagOverlap(state, card, response) : []),
  ];
}

const assignUnit = rule('AssignUnit', {
  summary: 'Dispatch a unit to a card. Later units share its number (C3, C4).',
  roles: DISPATCHERS,
  fields: () => ({
    cardId,
    unitId,
    fields: responseFieldsSchema.optional(),
    whenBusy: z.enum(['divert', 'queue']).optional(),
    fromCardId: cardId.optional().describe('Divert only if the unit is still on this card'),
    anyway: z
      .boolean()
      .optional()
      .describe(
        'Send a unit that is unknown, unverified, out of service or in CAD, or against the plan, or reopen the card',
      ),
    seen: briefingSchema.optional().describe('The card as it was read to the crew. Any change from it is an alert.'),
  }),
  decide: (state, command, context) =>
    assign(
      state,
      requireCard(state, command.cardId),
      { ...command, times: { dispatched: context.at }, canQueue: true },
      context,
    ),
});

const unqueueCall = rule('UnqueueCall', {
  summary: 'Stop holding a call for a busy unit',
  roles: DISPATCHERS,
  fields: () => ({ cardId }),
  decide(state, command) {
    const card = requireCard(state, command.cardId);
    return card.queuedFor ? [{ type: 'CallUnqueued', cardId: card.id }] : [];
  },
});

export const dispatchRules = [assignUnit, unqueueCall];
