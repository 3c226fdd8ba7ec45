import * as z from 'zod';
import { nameOf } from '../access/roles.ts';
import type { LineupUnit } from '../agency/floor.ts';
import { ForkableMap } from '../log/forkable-map.ts';
import { later } from '../time.ts';
import { applyPatch, type Instant, instant } from '../values.ts';
import { OFF_CARD_STATUSES, type OffCardStatus } from './events.ts';
import type { Event, EventOf, State } from './model.ts';

export interface Unit extends LineupUnit {
  /** Its status when it is on no card. `matrix` has the status that a dispatcher sees. */
  status: OffCardStatus;
  since: Instant;
  /** False while the status is only assumed from the lineup. Any report then overrides it, however old. */
  reported: boolean;
  location?: string;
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
  radioLog: ForkableMap<RadioEntry>;
  rollCalls: RollCall[];
}

export const emptyUnits = (): UnitState => ({ units: new ForkableMap(), radioLog: new ForkableMap(), rollCalls: [] });

export const onDutyUnits = (state: UnitState): Unit[] =>
  state.units.values().filter(({ status }) => status !== 'offDuty');

/** The on-duty units that have not answered the latest roll call (U2). */
export const unanswered = (state: UnitState): Unit[] => onDutyUnits(state).filter(({ answeredAt }) => !answeredAt);

function amend(state: State, unitId: string, change: Partial<Unit>): void {
  state.units.update(unitId, (unit) => ({ ...unit, ...change }));
}

function amendAll(state: State, change: Partial<Unit>): void {
  for (const unitId of state.units.keys()) amend(state, unitId, change);
}

function hear(state: State, unitId: string, at: Instant): void {
  state.units.update(unitId, (unit) => ({ ...unit, lastHeardAt: later(at, unit.lastHeardAt) }));
}

/** A report that arrives late never overrides a newer one. */
function report(state: State, unitId: string, status: OffCardStatus, at: Instant, location?: string): void {
  state.units.update(unitId, (unit) =>
    unit.reported && at < unit.since
      ? unit
      : { ...unit, status, since: at, reported: true, location: location ?? unit.location },
  );
}

function join(state: State, { units, at }: EventOf<'UnitsJoined'>): void {
  for (const listed of units) {
    const known = state.units.get(listed.id);
    const fresh = {
      status: 'available',
      since: at,
      reported: false,
      location: listed.station ?? known?.station,
      mode: 'paper',
    } as const;
    state.units.set(
      listed.id,
      known && known.status !== 'offDuty' ? { ...known, ...listed } : { ...known, ...listed, ...fresh },
    );
  }
}

function log(state: State, event: Event, entry: Omit<RadioEntry, 'id' | 'at' | 'by'>): void {
  state.radioLog.set(event.id, { id: event.id, at: event.at, by: nameOf(event.by), ...entry });
  if (entry.unitId) hear(state, entry.unitId, event.at);
}

function clearFromCard(state: State, { cardId, responseId, unitId }: EventOf<'TimeRecorded' | 'UnitAssigned'>): void {
  const response = state.cards.get(cardId)?.responses.find(({ id }) => id === responseId);
  if (!response?.times.available) return;
  const { availableFrom, destination } = response.fields;
  report(
    state,
    unitId,
    'available',
    response.times.available,
    availableFrom ?? (response.times.atHospital && destination),
  );
}

function followAssignment(state: State, event: EventOf<'UnitAssigned'>): void {
  const unit = state.units.get(event.unitId);
  if (!unit || event.times.available) {
    clearFromCard(state, event);
    return;
  }
  // A unit that has been sent is on duty. Its clock is left alone, in case the assignment is withdrawn.
  if (unit.status !== 'available') report(state, unit.id, 'available', event.times.dispatched ?? event.at);
  if (event.at >= state.phaseSince) amend(state, unit.id, { mode: 'paper' });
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
      report(state, unitId, status, event.at, location);
      log(state, event, { kind: 'status', unitId, status, location, text });
      if (status === 'offDuty') completeRollCall(state, event.at);
      break;
    }
    case 'RadioMessageLogged':
      log(state, event, { kind: 'message', unitId: event.unitId, text: event.text });
      break;
    case 'UnitHeard':
      hear(state, event.unitId, event.at);
      break;
    case 'RadioEntryCorrected': {
      const { time: at, text, struck } = event;
      state.radioLog.update(event.entryId, (entry) => applyPatch(entry, { at, text, struck, corrected: true }));
      break;
    }
    case 'UnitAssigned':
      followAssignment(state, event);
      break;
    case 'TimeRecorded':
      if (event.stage === 'available') clearFromCard(state, event);
      break;
    case 'RollCallStarted':
      state.rollCalls = [...state.rollCalls, { startedAt: event.at }];
      amendAll(state, { answeredAt: undefined });
      break;
    case 'RollCallAnswered':
      amend(state, event.unitId, { answeredAt: event.at });
      log(state, event, { kind: 'rollCall', unitId: event.unitId });
      completeRollCall(state, event.at);
      break;
    case 'RollCallAnswerWithdrawn':
      amend(state, event.unitId, { answeredAt: undefined });
      state.rollCalls = state.rollCalls.map((each, index, all) =>
        index === all.length - 1 ? { startedAt: each.startedAt } : each,
      );
      break;
    case 'UnitsMoved':
      for (const unitId of event.unitIds) amend(state, unitId, { mode: event.mode });
      break;
    case 'CadFailedAgain':
      amendAll(state, { mode: 'paper' });
      break;
  }
}
