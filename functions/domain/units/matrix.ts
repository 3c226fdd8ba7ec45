import * as z from 'zod';
import type { Agency } from '../agency/schema.ts';
import { stageOf } from '../cards/card.ts';
import { currentMilestone, MILESTONES } from '../cards/milestones.ts';
import { isLive } from '../lifecycle/state.ts';
import { addSeconds, compareInstants, later } from '../time.ts';
import { instant } from '../values.ts';
import { STATUSES } from './events.ts';
import { currentRun } from './lookup.ts';
import type { State } from './model.ts';
import type { RadioEntry, Unit } from './state.ts';

export const matrixRowSchema = z
  .object({
    unitId: z.string(),
    kind: z.string().optional(),
    als: z.boolean(),
    crew: z.string().optional(),
    status: z.enum(STATUSES),
    milestone: z.enum(MILESTONES).optional().describe('Says more than the status: staged, at patient or in quarters'),
    since: instant,
    location: z.string().optional(),
    cardId: z.string().optional(),
    runNumber: z.string().optional(),
    mode: z.enum(['paper', 'cad']),
    answeredAt: instant.optional().describe('When it answered the latest roll call'),
    overdueAt: instant.optional().describe('From when it is overdue, unless it is heard from'),
  })
  .meta({ id: 'MatrixRow' });
export type MatrixRow = z.infer<typeof matrixRowSchema>;

export function matrixRow(state: State, unit: Unit, { timers }: Pick<Agency, 'timers'>): MatrixRow {
  const { id: unitId, kind, als = false, crew, mode, answeredAt } = unit;
  const row = { unitId, kind, als, crew, mode, answeredAt };
  const run = currentRun(state, unitId);
  if (!run) {
    const milestone = unit.status === 'available' && unit.inQuartersAt === unit.since ? 'inQuarters' : undefined;
    return { ...row, status: unit.status, milestone, since: unit.since, location: unit.location };
  }
  const { card, response } = run;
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
