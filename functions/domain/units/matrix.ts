import * as z from 'zod';
import type { Agency } from '../agency/schema.ts';
import { stageOf } from '../cards/card.ts';
import { currentMilestone, MILESTONES } from '../cards/milestones.ts';
import { isLive } from '../lifecycle/state.ts';
import { addSeconds, compareInstants, later } from '../time.ts';
import { instant } from '../values.ts';
import { isInService, SHOWN_STATUSES } from './events.ts';
import { callsOf, currentRun } from './lookup.ts';
import type { State } from './model.ts';
import { DOUBT_WORDS } from './standing.ts';
import type { RadioEntry, Unit } from './state.ts';

export const matrixRowSchema = z
  .object({
    unitId: z.string(),
    kind: z.string().optional(),
    als: z.boolean(),
    crew: z.string().optional(),
    status: z.enum(SHOWN_STATUSES),
    free: z.boolean().describe('It can be sent from this board: in service, on no call, verified and not in CAD'),
    note: z.string().optional().describe('Why it is out of service or unverified'),
    milestone: z.enum(MILESTONES).optional().describe('Says more than the status: staged, at patient or in quarters'),
    since: instant,
    location: z.string().optional(),
    cardId: z.string().optional(),
    runNumber: z.string().optional(),
    otherRunNumbers: z.array(z.string()).optional().describe('It is on these calls as well, until someone chooses'),
    mode: z.enum(['paper', 'cad']),
    answeredAt: instant.optional().describe('When it answered the latest roll call'),
    overdueAt: instant.optional().describe('From when it is overdue, unless it is heard from'),
  })
  .meta({ id: 'MatrixRow' });
export type MatrixRow = z.infer<typeof matrixRowSchema>;

/** For a unit that is on no card. */
export const canBeSent = ({ status, doubt, mode }: Unit): boolean => isInService(status) && !doubt && mode === 'paper';

function offCard(unit: Unit): Pick<MatrixRow, 'status' | 'since' | 'location' | 'free' | 'note' | 'milestone'> {
  const { status, since, location, reason, doubt } = unit;
  if (doubt === 'wasInCad') return { status: 'unverified', since, free: false, note: DOUBT_WORDS[doubt] };
  if (doubt) return { status: 'unverified', since, location, free: false, note: DOUBT_WORDS[doubt] };
  const milestone = status === 'available' && unit.inQuartersAt === since ? 'inQuarters' : undefined;
  return { status, milestone, since, location, free: canBeSent(unit), note: isInService(status) ? undefined : reason };
}

export function matrixRow(state: State, unit: Unit, { timers }: Pick<Agency, 'timers'>): MatrixRow {
  const { id: unitId, kind, als = false, crew, mode, answeredAt } = unit;
  const row = { unitId, kind, als, crew, mode, answeredAt };
  const run = currentRun(state, unitId);
  if (!run) return { ...row, ...offCard(unit) };
  const { card, response } = run;
  const others = callsOf(state, unitId).filter(({ id }) => id !== card.id);
  const status = stageOf(response);
  const since = response.times[status] ?? card.receivedAt;
  const carrying = status === 'transporting' || status === 'atHospital';
  const timed = status !== 'available' && mode === 'paper';
  return {
    ...row,
    status,
    milestone: currentMilestone(response),
    since,
    location: carrying ? response.fields.destination : card.fields.location,
    cardId: card.id,
    runNumber: card.runNumber,
    otherRunNumbers: others.length > 0 ? others.map(({ runNumber }) => runNumber) : undefined,
    free: false,
    overdueAt: timed ? addSeconds(later(since, unit.lastHeardAt), timers.overdueSeconds[status]) : undefined,
  };
}

let collator: Intl.Collator | undefined;

/** M2 before M10. The collator is made on first use, because loading it is a good part of a cold start. */
export function compareCallSigns(a: string, b: string): number {
  collator ??= new Intl.Collator('en', { numeric: true });
  return collator.compare(a, b);
}

/** Every on-duty unit (U1). Once operations are normal it is reset (R4), but for units that are finishing a card. */
export function matrix(state: State, agency: Pick<Agency, 'timers'>): MatrixRow[] {
  const kept = isLive(state.phase) || state.phase === 'planned';
  return state.units
    .values()
    .map((unit) => matrixRow(state, unit, agency))
    .filter((row) => row.cardId !== undefined || (kept && row.status !== 'offDuty'))
    .sort((a, b) => compareCallSigns(a.unitId, b.unitId));
}

/** The radio log in the order in which things happened, whenever they were entered (U3). */
export const radioLogInOrder = (state: State): RadioEntry[] =>
  state.radioLog.values().sort((a, b) => compareInstants(a.at, b.at));
