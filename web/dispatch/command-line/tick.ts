import type { Agency } from '../../../functions/domain/agency/schema.ts';
import { type Card, isWaiting, STAGE_WORDS } from '../../../functions/domain/cards/card.ts';
import { MILESTONE_WORDS } from '../../../functions/domain/cards/milestones.ts';
import type { CommandDraft } from '../../../functions/domain/downtime/commands.ts';
import type { Change, EventBody } from '../../../functions/domain/downtime/events.ts';
import type { State } from '../../../functions/domain/downtime/state.ts';
import { localTime } from '../../../functions/domain/time.ts';
import { unitNamed } from '../../../functions/domain/units/call-signs.ts';
import { STATUS_WORDS } from '../../../functions/domain/units/events.ts';
import { currentRun } from '../../../functions/domain/units/lookup.ts';
import { type MatrixRow, matrixRow } from '../../../functions/domain/units/matrix.ts';
import type { Instant } from '../../../functions/domain/values.ts';
import { fieldsWords, runWords } from './reading.ts';

/** A command, and what the rules made of it. */
export interface Applied {
  command: CommandDraft;
  change: Change;
}

/** What the command line says of an entry. Only `done` gets the green tick. */
export interface Tick {
  tone: 'done' | 'unchanged' | 'flagged' | 'unsent' | 'failed';
  says: string;
}

interface Board {
  state: State;
  agency: Agency;
}

const clock = (at: Instant, { agency }: Board): string => localTime(at, agency.zone);

/** The card, or the one that it has been merged into. */
function cardOf({ state }: Board, cardId: string | undefined): Card | undefined {
  const card = state.cards.get(cardId ?? '');
  return card?.mergedInto ? state.cards.get(card.mergedInto) : card;
}

function rowOf({ state, agency }: Board, unitId: string): MatrixRow | undefined {
  const unit = state.units.get(unitNamed(state, unitId) ?? unitId);
  return unit && matrixRow(state, unit, agency);
}

function unitStanding(board: Board, row: MatrixRow): string {
  const { unitId, status, milestone, location, note, otherRunNumbers } = row;
  const run = currentRun(board.state, unitId);
  if (!run && row.mode === 'cad') return `${unitId} is in CAD`;
  const since = (milestone && run?.response.milestones?.[milestone]) ?? row.since;
  const carrying = status === 'transporting' || status === 'atHospital';
  const link =
    status === 'transporting' || status === 'enRoute' ? ' to' : status === 'atHospital' || milestone ? ',' : ' at';
  const place = location && (carrying || !run) ? `${link} ${location}` : '';
  const standing = milestone ? MILESTONE_WORDS[milestone] : STATUS_WORDS[status];
  return [
    `${unitId} is ${standing}${place}${note ? ` (${note})` : ''} since ${clock(since, board)}`,
    run ? runWords(run.card) : status === 'enRoute' && 'on no run',
    otherRunNumbers && `and also on run ${otherRunNumbers.join(' and ')}`,
  ]
    .filter(Boolean)
    .join(', ');
}

function cardStanding(card: Card): string {
  const open = isWaiting(card)
    ? 'waiting'
    : card.responses.some(({ times }) => !times.available)
      ? 'active'
      : 'ready to close';
  return `${runWords(card)} is ${card.status === 'open' ? open : card.status}`;
}

/** The values that the board holds for these fields, whatever was sent. */
const heldWords = (patch: object, held: object = {}, unless: string[] = []): string =>
  fieldsWords(
    Object.fromEntries(
      Object.keys(patch)
        .filter((name) => !unless.includes(name))
        .map((name) => [name, Reflect.get(held, name)]),
    ),
  );

/** What an event adds to the standing of its unit, which is said anyway. */
function detailOf(event: EventBody, at: Instant, board: Board): string | false | undefined {
  const card = 'cardId' in event ? cardOf(board, event.cardId) : undefined;
  const row = 'unitId' in event && event.unitId ? rowOf(board, event.unitId) : undefined;
  const response = 'responseId' in event ? card?.responses.find(({ id }) => id === event.responseId) : undefined;
  const shown = row?.cardId === card?.id;
  switch (event.type) {
    case 'TimeRecorded': {
      const time = response?.times[event.stage];
      if (event.stage === 'available') return card && cardStanding(card);
      return (
        time &&
        !(shown && row?.status === event.stage && !row.milestone) &&
        `${STAGE_WORDS[event.stage]} at ${clock(time, board)}`
      );
    }
    case 'MilestoneRecorded': {
      const time = response?.milestones?.[event.milestone];
      const from = event.milestone === 'diverted' && response?.divertedFrom ? ` from ${response.divertedFrom}` : '';
      return (
        time &&
        row?.milestone !== event.milestone &&
        `${MILESTONE_WORDS[event.milestone]}${from} at ${clock(time, board)}`
      );
    }
    case 'ResponseEdited':
      return heldWords(event.fields, response?.fields, [
        'availableFrom',
        ...(shown && row?.location === response?.fields.destination ? ['destination'] : []),
      ]);
    case 'UnitAssigned':
      return !shown && card && `it was on ${runWords(card)}`;
    case 'UnitStatusChanged':
      return (
        row?.status !== event.status &&
        `“${STATUS_WORDS[event.status]}” at ${clock(at, board)} is only in the radio log`
      );
    case 'CardOpened':
      return card && (event.origin === 'carriedOver' ? 'a partial card, to be filled in' : 'a new card');
    case 'CardEdited':
      return (
        card &&
        Object.keys(event.fields).join() !== 'cancelledAt' &&
        `run ${card.runNumber} has ${heldWords(event.fields, card.fields, ['cancelledAt'])}`
      );
    case 'NoteAdded':
      return card && `note on run ${card.runNumber}: “${event.text}”`;
    case 'CardClosed':
    case 'CardVoided':
    case 'CardReopened':
      return card && cardStanding(card);
    case 'CallQueued':
      return card && (card.queuedFor ? `run ${card.runNumber} is queued for ${card.queuedFor}` : cardStanding(card));
    case 'PoliceCardMade':
      return card?.police && `police card ${card.police.number} is to be handed over`;
    case 'RadioMessageLogged':
      return `radio log: “${event.text}”`;
    case 'RollCallAnswered':
      return row?.answeredAt
        ? `${row.unitId} has answered roll call`
        : `roll call still needs ${event.unitId}'s status`;
    case 'RollCallStarted':
      return 'roll call has started';
    case 'LastRunNumberLogged':
      return `run numbers follow on from ${board.state.numbering.last}`;
    case 'HybridEnded':
      return 'hybrid time is over';
    case 'MaydayRaised':
    case 'MaydayCleared':
    case 'MaydayReopened':
      return `the mayday${event.unitId ? ` from ${event.unitId}` : ''} is ${board.state.maydays.get(event.maydayId)?.cleared ? 'cleared' : 'sounding'}`;
    default:
      return undefined;
  }
}

function unitsIn(subject: object): string[] {
  const { unitId, unitIds, units }: { unitId?: string; unitIds?: string[]; units?: { id: string }[] } = subject;
  return [unitId ?? [], unitIds ?? [], units?.map(({ id }) => id) ?? []].flat();
}

const sentence = (parts: (string | false | undefined)[]): string =>
  [...new Set(parts.filter(Boolean))].join('; ').replace(/^./, (first) => first.toUpperCase());

function unitStandings(entry: readonly Applied[], board: Board): string[] {
  const named = entry.flatMap(({ command, change }) => [command, ...change.events].flatMap(unitsIn));
  return [...new Set(named)].flatMap((unitId) => rowOf(board, unitId) ?? []).map((row) => unitStanding(board, row));
}

/** A crew is taken to know the card as it was when it was sent, and the card may not be on the screen. */
function hazardsToRead(events: readonly EventBody[], board: Board): string[] {
  return events.flatMap((event) => {
    if (event.type !== 'UnitAssigned') return [];
    const card = cardOf(board, event.cardId);
    const sent = card && currentRun(board.state, event.unitId)?.card.id === card.id;
    return sent && card.fields.hazard ? `HAZARD on run ${card.runNumber}: ${card.fields.hazard}` : [];
  });
}

/** How the units that an entry names stand, or else its cards. */
export function standingOf(entry: readonly Applied[], board: Board): string {
  const units = unitStandings(entry, board);
  const cards = entry.flatMap(({ command }) => ('cardId' in command && cardOf(board, command.cardId)) || []);
  const priority = ({ fields }: Card): string => (fields.priority ? `, priority ${fields.priority}` : '');
  return sentence(units.length > 0 ? units : cards.map((card) => cardStanding(card) + priority(card)));
}

/** What the board holds after an entry. It is worked out from the state and the events, and never from what was typed. */
export function tickOf(entry: readonly Applied[], board: Board): Tick {
  const events = entry.flatMap(({ change }) => change.events.map((event) => ({ event, at: change.at })));
  const flags = events.flatMap(({ event }) => (event.type === 'FlagRaised' ? event.message : []));
  const effects = events.filter(({ event }) => !['NothingChanged', 'UnitHeard', 'FlagRaised'].includes(event.type));
  const details = effects.map(({ event, at }) => detailOf(event, at, board));
  // The line is short, and a mayday or a hazard must not be the part that is cut off.
  const hazards = hazardsToRead(
    effects.map(({ event }) => event),
    board,
  );
  const alarm = effects[0]?.event.type.startsWith('Mayday') && details[0];
  const holds =
    (effects.length > 0 && sentence([alarm, ...hazards, ...unitStandings(entry, board), ...details])) ||
    standingOf(entry, board);
  if (flags.length > 0) return { tone: 'flagged', says: `Flagged: ${flags.join(' ')} ${holds}`.trim() };
  return effects.length > 0 ? { tone: 'done', says: holds } : { tone: 'unchanged', says: `No change. ${holds}`.trim() };
}
