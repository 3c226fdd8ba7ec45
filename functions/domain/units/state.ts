import * as z from 'zod';
import { nameOf } from '../access/roles.ts';
import type { LineupUnit } from '../agency/floor.ts';
import { ForkableMap } from '../log/forkable-map.ts';
import { earlier, later } from '../time.ts';
import { applyPatch, type Instant, instant } from '../values.ts';
import { OFF_CARD_STATUSES } from './events.ts';
import type { Event, EventOf, State } from './model.ts';
import {
  type Hearing,
  isAnswer,
  lastWordOf,
  placedInTime,
  type Said,
  type Standing,
  standingOf,
  without,
  withWord,
} from './standing.ts';

/** Its standing is derived from its words. `matrix` has the status that a dispatcher sees. */
export interface Unit extends LineupUnit, Standing {
  mode: 'paper' | 'cad';
  lastHeardAt?: Instant;
  /** It is in quarters for as long as this is the time of its status. */
  inQuartersAt?: Instant;
  /** When it answered the latest roll call. */
  answeredAt?: Instant;
}

export const radioEntrySchema = z
  .lazy(() =>
    z.object({
      id: z.string(),
      at: instant,
      by: z.string(),
      kind: z.enum(['status', 'message', 'rollCall']),
      unitId: z.string().optional(),
      status: z.enum(OFF_CARD_STATUSES).optional(),
      location: z.string().optional(),
      text: z.string().optional(),
      struck: z.boolean().optional(),
      corrected: z.boolean().optional(),
    }),
  )
  .meta({ id: 'RadioEntry' });
export type RadioEntry = z.infer<typeof radioEntrySchema>;

export interface RollCall {
  startedAt: Instant;
  completedAt?: Instant;
}

export interface UnitState {
  units: ForkableMap<Unit>;
  hearings: ForkableMap<Hearing>;
  radioLog: ForkableMap<RadioEntry>;
  rollCalls: RollCall[];
  /** How many outages there had been when the latest roll call began. */
  outagesAtRollCall: number;
}

export const emptyUnits = (): UnitState => ({
  units: new ForkableMap(),
  hearings: new ForkableMap(),
  radioLog: new ForkableMap(),
  rollCalls: [],
  outagesAtRollCall: 0,
});

export const onDutyUnits = (state: UnitState): Unit[] =>
  state.units.values().filter(({ status }) => status !== 'offDuty');

/** The on-duty units that have not answered the latest roll call (U2). */
export const unanswered = (state: UnitState): Unit[] => onDutyUnits(state).filter(({ answeredAt }) => !answeredAt);

function amend(state: State, unitId: string, change: Partial<Unit>): void {
  state.units.update(unitId, (unit) => ({ ...unit, ...change }));
}

function hear(state: State, unitId: string, { at, recordedAt }: Event): void {
  state.units.update(unitId, (unit) => ({ ...unit, lastHeardAt: later(earlier(at, recordedAt), unit.lastHeardAt) }));
}

/** The one way in which a unit's standing changes. */
function reword(state: State, unitId: string, change: (hearing: Hearing) => Hearing): void {
  const old = state.hearings.get(unitId);
  if (!old) return;
  const hearing = change(old);
  state.hearings.set(unitId, hearing);
  const unsaid = { location: undefined, reason: undefined, doubt: undefined, stoodDownFrom: undefined };
  const { earlierDoubt: _earlierDoubt, ...standing } = standingOf(hearing);
  amend(state, unitId, { ...unsaid, ...standing });
}

function say(state: State, unitId: string, said: Said, event: Event): void {
  reword(state, unitId, (hearing) => withWord(hearing, placedInTime(hearing, said, event)));
}

function join(state: State, event: EventOf<'UnitsJoined'>): void {
  for (const listed of event.units) {
    const known = state.units.get(listed.id);
    const fresh = { status: 'available', location: listed.station ?? known?.station } as const;
    if (known) {
      amend(state, listed.id, { ...listed, ...(known.status === 'offDuty' && { mode: 'paper' }) });
      if (known.status === 'offDuty') say(state, listed.id, { id: event.id, ...fresh }, event);
    } else {
      // The status is only assumed from the lineup, so any word overrides it, however old.
      const before = { ...fresh, since: earlier(event.at, event.recordedAt) };
      state.units.set(listed.id, { ...listed, ...before, mode: 'paper' });
      state.hearings.set(listed.id, { before, words: [] });
    }
  }
}

function log(state: State, event: Event, entry: Omit<RadioEntry, 'id' | 'at' | 'by'>): void {
  state.radioLog.set(event.id, { id: event.id, at: event.at, by: nameOf(event.by), ...entry });
  if (entry.unitId) hear(state, entry.unitId, event);
}

/** A line that is struck out, or moved in time, takes its word along. */
function correctEntry(state: State, event: EventOf<'RadioEntryCorrected'>): void {
  const { entryId: id, time, text, struck } = event;
  state.radioLog.update(id, (entry) => applyPatch(entry, { at: time, text, struck, corrected: true }));
  const entry = state.radioLog.get(id);
  if (!entry?.unitId) return;
  const { unitId, at, status, location } = entry;
  const known = state.hearings.get(unitId)?.words.find((word) => word.id === id);
  const doubt = known?.doubt === 'postdated' ? undefined : known?.doubt;
  if (known || status)
    say(state, unitId, { id, at, status, location, doubt, reason: entry.text, struck: entry.struck }, event);
}

function followResponse(state: State, event: Extract<Event, { responseId: string }>): void {
  const card = state.cards.get(event.cardId);
  const response = card?.responses.find(({ id }) => id === event.responseId);
  const inferred = event.type === 'TimeRecorded' && event.inferred && { yields: event.inferred };
  if (card && response) say(state, event.unitId, { ...lastWordOf(card, response), ...inferred }, event);
  else reword(state, event.unitId, (hearing) => without(hearing, event.responseId));
}

/** The units that are on a call when CAD takes it over stay on it, out of this board's sight. */
function followHandover(state: State, event: EventOf<'CardClosed'>): void {
  const card = event.handedToCad && state.cards.get(event.cardId);
  if (!card) return;
  for (const response of card.responses.filter(({ times }) => !times.available)) {
    const word = lastWordOf(card, response);
    say(state, response.unitId, { ...word, at: later(event.at, word.at) }, event);
  }
}

/** What a unit did while it was in CAD is lost with CAD. */
function lostWithCad(state: State, unitId: string, at: Instant, event: Event): void {
  say(state, unitId, { id: event.id, at, doubt: 'wasInCad' }, event);
  if (state.units.get(unitId)?.doubt) amend(state, unitId, { answeredAt: undefined });
}

function startRollCall(state: State, { at, late }: Event): void {
  state.rollCalls = [...state.rollCalls, { startedAt: at }];
  state.outagesAtRollCall = state.outages.filter(({ downAt }) => !late || downAt <= at).length;
  for (const { id, answeredAt = at } of state.units.values()) {
    if (!late || answeredAt <= at) amend(state, id, { answeredAt: undefined });
  }
}

/** An answer from before the latest roll call, or from before CAD failed again, says nothing about the present. */
function answer(state: State, event: EventOf<'RollCallAnswered'>): void {
  const { id, unitId, at, late } = event;
  log(state, event, { kind: 'rollCall', unitId });
  say(state, unitId, { id, at }, event);
  const stale = late && at < (state.rollCalls.at(-1)?.startedAt ?? at);
  if (stale || state.units.get(unitId)?.doubt === 'wasInCad') return;
  amend(state, unitId, { answeredAt: at });
  completeRollCall(state, at);
}

function completeRollCall(state: State, at: Instant): void {
  const latest = state.rollCalls.at(-1);
  if (!latest || latest.completedAt || unanswered(state).length > 0) return;
  state.rollCalls = state.rollCalls.with(-1, { ...latest, completedAt: later(at, latest.startedAt) });
}

export function evolveUnits(state: State, event: Event): void {
  switch (event.type) {
    case 'UnitsJoined':
      join(state, event);
      break;
    case 'UnitStatusChanged': {
      const { unitId, status, location, text } = event;
      say(state, unitId, { id: event.id, status, location, reason: text }, event);
      log(state, event, { kind: 'status', unitId, status, location, text });
      if (status === 'offDuty') completeRollCall(state, event.at);
      break;
    }
    case 'RadioMessageLogged':
      log(state, event, { kind: 'message', unitId: event.unitId, text: event.text });
      if (event.unitId && event.onCall) say(state, event.unitId, { id: event.id, doubt: 'onCall' }, event);
      break;
    case 'UnitHeard':
      hear(state, event.unitId, event);
      if (event.onCall) say(state, event.unitId, { id: event.id, doubt: 'onCall' }, event);
      break;
    case 'RadioEntryCorrected':
      correctEntry(state, event);
      break;
    case 'UnitAssigned':
      followResponse(state, event);
      if (!event.times.available && (!event.late || event.at >= state.phaseSince))
        amend(state, event.unitId, { mode: 'paper' });
      break;
    case 'TimeRecorded':
    case 'TimeCorrected':
    case 'ResponseEdited':
    case 'AssignmentWithdrawn':
    case 'CrewTold':
      followResponse(state, event);
      break;
    case 'CardClosed':
      followHandover(state, event);
      break;
    case 'RollCallStarted':
      startRollCall(state, event);
      break;
    case 'RollCallAnswered':
      answer(state, event);
      break;
    case 'RollCallAnswerWithdrawn':
      reword(state, event.unitId, (hearing) => without(hearing, hearing.words.findLast(isAnswer)?.id ?? ''));
      amend(state, event.unitId, { answeredAt: undefined });
      state.rollCalls = state.rollCalls.map((each, index, all) =>
        index === all.length - 1 ? { startedAt: each.startedAt } : each,
      );
      break;
    case 'UnitsMoved':
      for (const unitId of event.unitIds) amend(state, unitId, { mode: event.mode });
      break;
    case 'CadFailedAgain':
      for (const { id, mode, doubt, since } of state.units.values()) {
        // No word from before this entry verifies it, whatever the clocks say.
        if (mode === 'cad' || (doubt && !state.activeCardIdsByUnit.get(id)?.length))
          lostWithCad(state, id, event.late ? event.at : later(event.at, since), event);
        amend(state, id, { mode: 'paper' });
      }
      break;
    case 'UnitsWereInCad':
      for (const unitId of event.unitIds) lostWithCad(state, unitId, event.until, event);
      break;
  }
}
