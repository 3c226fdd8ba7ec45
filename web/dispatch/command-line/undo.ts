import type { Card } from '../../../functions/domain/cards/card.ts';
import { openCards } from '../../../functions/domain/cards/state.ts';
import type { CommandDraft } from '../../../functions/domain/downtime/commands.ts';
import type { Change, EventBody } from '../../../functions/domain/downtime/events.ts';
import type { State } from '../../../functions/domain/downtime/state.ts';
import { currentRun } from '../../../functions/domain/units/lookup.ts';
import type { Unit } from '../../../functions/domain/units/state.ts';
import { Unclear } from './vocabulary.ts';

/** The board just before a command. Cards and units are immutable, so this stays true as the log goes on. */
export interface Before {
  cards: Map<string, Card>;
  units: Map<string, Unit>;
}

export const boardBefore = (state: State): Before => ({
  cards: new Map(openCards(state).map((card) => [card.id, card])),
  units: new Map(state.units.values().map((unit) => [unit.id, unit])),
});

const reason = 'Entered by mistake';

const formerValues = (patch: object, former: object = {}): Record<string, never> =>
  Object.fromEntries(Object.keys(patch).map((name) => [name, Reflect.get(former, name) ?? null])) as never;

function statusAsBefore(unitId: string, before: Before): CommandDraft {
  const { status = 'offDuty', location } = before.units.get(unitId) ?? {};
  return { type: 'SetUnitStatus', unitId, status, location, text: 'Correction' };
}

function onResponse(
  event: Extract<EventBody, { responseId: string }>,
  eventId: string,
  before: Before,
  state: State,
): CommandDraft[] {
  const { cardId, unitId, responseId } = event;
  const address = { cardId, unitId, responseId };
  const find = (card?: Card): Card['responses'][number] | undefined =>
    card?.responses.find(({ id }) => id === responseId);
  const times = find(state.cards.get(cardId))?.times ?? {};
  switch (event.type) {
    case 'TimeRecorded': {
      const next = event.stage === 'available' && currentRun(state, unitId);
      // A response has the id of the command that made it. A diversion's is taken back along with this.
      if (next && !eventId.startsWith(`${next.response.id}.`))
        throw new Unclear(`${unitId} has been sent to run ${next.card.runNumber} since.`);
      if (times[event.stage] !== event.time) throw new Unclear(`Someone has since corrected ${unitId}'s time.`);
      return [{ type: 'CorrectTime', ...address, stage: event.stage, time: null, reason }];
    }
    case 'ResponseEdited':
      return [
        {
          type: 'EditResponse',
          ...address,
          fields: formerValues(event.fields, find(before.cards.get(cardId))?.fields),
        },
      ];
    case 'UnitAssigned': {
      if (Object.keys(times).length > Object.keys(event.times).length)
        throw new Unclear(`${unitId} has reported since. Take it off the card by hand.`);
      return [{ type: 'WithdrawAssignment', ...address, reason }];
    }
    default:
      throw new Unclear('That cannot be undone. Correct it on the card.');
  }
}

function reverse(event: EventBody, eventId: string, before: Before, state: State): CommandDraft[] {
  if ('responseId' in event && 'cardId' in event) return onResponse(event, eventId, before, state);
  const strike: CommandDraft = { type: 'CorrectRadioEntry', entryId: eventId, struck: true };
  switch (event.type) {
    case 'NothingChanged':
    case 'UnitHeard':
      return [];
    case 'FlagRaised':
      return [{ type: 'ResolveFlag', flagId: eventId, note: reason }];
    case 'RadioMessageLogged':
    case 'UnitStatusChanged':
      return [strike];
    case 'RollCallAnswered':
      return [strike, { type: 'AnswerRollCall', unitId: event.unitId, answered: false }];
    case 'UnitsJoined':
      return event.units
        .filter(({ id }) => (before.units.get(id)?.status ?? 'offDuty') === 'offDuty')
        .map(({ id }) => statusAsBefore(id, before));
    case 'CallQueued':
      return [{ type: 'UnqueueCall', cardId: event.cardId }];
    case 'NoteAdded':
      return [{ type: 'AddNote', cardId: event.cardId, text: `Disregard: ${event.text}`.slice(0, 8000) }];
    case 'CardEdited': {
      const fields = formerValues(event.fields, before.cards.get(event.cardId)?.fields);
      return [{ type: 'EditCard', cardId: event.cardId, fields, seen: event.fields }];
    }
    case 'CardOpened':
      return [{ type: 'VoidCard', cardId: event.cardId, reason }];
    case 'CardClosed':
    case 'CardVoided':
      return [{ type: 'ReopenCard', cardId: event.cardId, reason }];
    default:
      throw new Unclear('That cannot be undone. Correct it by hand.');
  }
}

/** The commands that take a change back. The log keeps both. Throws `Unclear` where that would be unsafe. */
export function compensate({ commandId, events }: Change, before: Before, state: State): CommandDraft[] {
  // The first answer starts a roll call by itself, and taking the answer back leaves it running.
  const sideEffect = (event: EventBody): boolean =>
    events.length > 1 && (event.type === 'RollCallStarted' || event.type === 'CardReopened');
  return events
    .map((event, index) => (sideEffect(event) ? [] : reverse(event, `${commandId}.${index}`, before, state)))
    .reverse()
    .flat();
}
