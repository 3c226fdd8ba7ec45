import type { Card } from '../../../functions/domain/cards/card.ts';
import { openCards } from '../../../functions/domain/cards/state.ts';
import type { CommandDraft } from '../../../functions/domain/downtime/commands.ts';
import type { Change, EventBody } from '../../../functions/domain/downtime/events.ts';
import { execute, type Sender } from '../../../functions/domain/downtime/execute.ts';
import type { State } from '../../../functions/domain/downtime/state.ts';
import { fork } from '../../../functions/domain/log/state.ts';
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

function onResponse(
  event: Extract<EventBody, { responseId: string }>,
  commandId: string,
  before: Before,
  state: State,
): CommandDraft[] {
  const { cardId, unitId, responseId } = event;
  const address = { cardId, unitId, responseId };
  const find = (card?: Card): Card['responses'][number] | undefined =>
    card?.responses.find(({ id }) => id === responseId);
  const [was, is] = [find(before.cards.get(cardId)), find(state.cards.get(cardId))];
  const times = is?.times ?? {};
  switch (event.type) {
    case 'TimeRecorded': {
      const next = event.stage === 'available' && currentRun(state, unitId);
      // A response's id starts with that of its command. A diversion's or a swap's is taken back along with this.
      const isNext = next && !`${next.response.id}.`.startsWith(`${commandId}.`);
      if (isNext && !before.cards.get(next.card.id)?.responses.some(({ id }) => id === next.response.id))
        throw new Unclear(`${unitId} has been sent to run ${next.card.runNumber} since.`);
      if (times[event.stage] !== event.time) throw new Unclear(`Someone has since corrected ${unitId}'s time.`);
      return [
        {
          type: 'CorrectTime',
          ...address,
          stage: event.stage,
          time: null,
          seen: event.time,
          takesBack: commandId,
          reason,
        },
      ];
    }
    case 'TimeCorrected':
      if (times[event.stage] !== (event.time ?? undefined)) throw new Unclear(`${unitId} has reported since.`);
      return [
        {
          type: 'CorrectTime',
          ...address,
          stage: event.stage,
          time: event.was ?? null,
          seen: event.time ?? undefined,
          takesBack: commandId,
          reason,
        },
      ];
    case 'MilestoneRecorded': {
      const { milestone } = event;
      if (is?.milestones?.[milestone] !== event.time) throw new Unclear(`Someone has since changed ${unitId}'s time.`);
      const time = was?.milestones?.[milestone] ?? null;
      return [{ type: 'CorrectMilestone', ...address, milestone, time, from: was?.divertedFrom, reason }];
    }
    case 'ResponseEdited':
      if (
        Object.entries(event.fields).some(
          ([name, value]) => Reflect.get(is?.fields ?? {}, name) !== (value ?? undefined),
        )
      )
        throw new Unclear(`Someone has since changed ${unitId}'s part of the card.`);
      return [
        {
          type: 'EditResponse',
          ...address,
          fields: formerValues(event.fields, was?.fields),
        },
      ];
    case 'UnitAssigned': {
      if (Object.keys(times).length > Object.keys(event.times).length || is?.milestones)
        throw new Unclear(`${unitId} has reported since. Take it off the card by hand.`);
      const inCad = state.phase === 'hybrid' && before.units.get(unitId)?.mode === 'cad';
      const back: CommandDraft[] = inCad ? [{ type: 'MoveUnits', unitIds: [unitId], anyway: true }] : [];
      return [{ type: 'WithdrawAssignment', ...address, reason }, ...back];
    }
    default:
      throw new Unclear('That cannot be undone. Correct it on the card.');
  }
}

function reverse(event: EventBody, commandId: string, index: number, before: Before, state: State): CommandDraft[] {
  const eventId = `${commandId}.${index}`;
  if ('responseId' in event && 'cardId' in event) return onResponse(event, commandId, before, state);
  const strike: CommandDraft = { type: 'CorrectRadioEntry', entryId: eventId, struck: true };
  switch (event.type) {
    case 'NothingChanged':
    case 'UnitHeard':
    case 'UnitInQuarters':
      return [];
    case 'FlagRaised':
      return [{ type: 'ResolveFlag', flagId: eventId, note: reason }];
    case 'RadioMessageLogged':
    case 'UnitStatusChanged':
      return [strike];
    case 'RollCallAnswered':
      if (before.units.get(event.unitId)?.answeredAt) return [strike];
      return [strike, { type: 'AnswerRollCall', unitId: event.unitId, answered: false }];
    case 'UnitsMoved':
      return [
        { type: 'MoveUnits', unitIds: event.unitIds, mode: event.mode === 'cad' ? 'paper' : 'cad', anyway: true },
      ];
    case 'MaydayRaised':
      return [{ type: 'ClearMayday', maydayId: event.maydayId, note: reason }];
    case 'MaydayCleared':
      return [{ type: 'ClearMayday', maydayId: event.maydayId, cleared: false }];
    case 'UnitsJoined':
      return event.units
        .filter(({ id }) => (before.units.get(id)?.status ?? 'offDuty') === 'offDuty')
        .map(({ id }) => ({ type: 'SetUnitStatus', unitId: id, status: 'offDuty', text: 'Added by mistake' }));
    case 'CallQueued':
      return [{ type: 'UnqueueCall', cardId: event.cardId }];
    case 'NoteAdded':
      return [{ type: 'AddNote', cardId: event.cardId, text: `Disregard: ${event.text}`.slice(0, 8000) }];
    case 'CardEdited': {
      const fields = formerValues(event.fields, event.was ?? before.cards.get(event.cardId)?.fields);
      return [{ type: 'EditCard', cardId: event.cardId, fields, seen: event.fields }];
    }
    case 'CardOpened':
      return [{ type: 'VoidCard', cardId: event.cardId, reason, seenMerged: [] }];
    case 'CardClosed':
    case 'CardVoided':
      return [{ type: 'ReopenCard', cardId: event.cardId, reason }];
    case 'HybridEnded':
      throw new Unclear('It ended hybrid time, which cannot be undone.');
    case 'RollCallStarted':
      throw new Unclear('A roll call cannot be taken back.');
    case 'PoliceCardMade':
      throw new Unclear('A police card cannot be taken back. Tell the police dispatcher.');
    default:
      throw new Unclear('That cannot be undone. Correct it by hand.');
  }
}

/** The commands that take a change back. The log keeps both. Throws `Unclear` where that would be unsafe. */
function compensate({ commandId, events }: Change, before: Before, state: State): CommandDraft[] {
  // The first answer starts a roll call by itself, and taking the answer back leaves it running.
  const sideEffect = (event: EventBody): boolean =>
    events.length > 1 && (event.type === 'RollCallStarted' || event.type === 'CardReopened');
  return events
    .map((event, index) => (sideEffect(event) ? [] : reverse(event, commandId, index, before, state)))
    .reverse()
    .flat();
}

/**
 * The commands that take back all the changes of one entry. They are tried on a fork first, so that an entry is either
 * undone whole or left alone.
 */
export function undoCommands(
  entry: readonly { change: Change; before: Before }[],
  state: State,
  sender: Sender,
): CommandDraft[] {
  const draft = fork(state);
  return entry.toReversed().flatMap(({ change, before }) => {
    const commands = compensate(change, before, draft);
    for (const command of commands) {
      const { result } = execute(draft, { ...command, id: `undo-${draft.eventCount}` }, sender);
      if (result.outcome === 'refused') throw new Unclear(result.problem.detail);
    }
    return commands;
  });
}
