import * as z from 'zod';
import { type Change, changeFields, type Schedule, type Shift, shiftSchema, shiftTime } from '../agency/schedules.ts';
import type { Agency } from '../agency/schema.ts';
import { conflict, invalidField, notFound } from '../problem.ts';
import { addSeconds, earlier, later, secondsBetween } from '../time.ts';
import type { Instant } from '../values.ts';
import { periodWords } from './gaps.ts';
import { overlaps, type Period, shiftsIn } from './shifts.ts';
import { canBePaged } from './tree.ts';

const LONGEST_DAYS = 366;
/** What is over is dropped after this long, to keep the agency small. Its earlier versions still have it. */
const KEPT_SECONDS = 7 * 86_400;

export const changeRequestSchema = z.lazy(() =>
  z.strictObject({
    ...changeFields,
    id: changeFields.id.max(70).describe('Made by the client, so that sending it twice is sending it once'),
    inReturn: z.strictObject({ from: shiftTime, to: shiftTime }).optional().describe('When `off` pays the trade back'),
  }),
);
export type ChangeRequest = z.output<typeof changeRequestSchema>;

export const shiftImportSchema = z.lazy(() =>
  z.strictObject({
    from: shiftTime,
    to: shiftTime.describe('Imported shifts between these two are replaced.'),
    shifts: z.array(shiftSchema).max(2500),
  }),
);
export type ShiftImport = z.output<typeof shiftImportSchema>;

export function requirePeriod({ from, to }: Period, field = 'to'): void {
  if (to <= from) throw invalidField(field, 'must be after the start');
  if (secondsBetween(from, to) > LONGEST_DAYS * 86_400) throw invalidField(field, 'must be within a year of the start');
}

function withoutOld(schedule: Schedule, now: Instant): Required<Pick<Schedule, 'shifts' | 'changes'>> & Schedule {
  const recent = ({ to }: Period): boolean => to > addSeconds(now, -KEPT_SECONDS);
  return {
    ...schedule,
    shifts: schedule.shifts?.filter(recent) ?? [],
    changes: schedule.changes?.filter(recent) ?? [],
  };
}

function addOne(schedule: Schedule, change: Change, agency: Agency, now: Instant, within = ''): Schedule {
  const personAt = (field: 'off' | 'on'): Agency['people'][number] | undefined => {
    const person = agency.people.find(({ id }) => id === change[field]);
    if (change[field] && !person) throw invalidField(field, `"${change[field]}" is not one of the people`);
    return person;
  };
  const [off, on] = [personAt('off'), personAt('on')];
  if (off === on) throw invalidField('on', off ? 'must be someone else' : 'is needed, unless someone is off');
  if (on && !canBePaged(on)) throw invalidField('on', `${on.name} has no phone or email, so could not be paged`);
  requirePeriod(change, `${within}to`);
  if (change.to <= now) throw invalidField(`${within}to`, 'has already passed');
  if (off && !shiftsIn(schedule, agency.zone, change).some(({ personIds }) => personIds.includes(off.id)))
    throw conflict(
      'not-on-duty',
      `${off.name} is not on duty as ${schedule.title} from ${periodWords(change, agency.zone)}.`,
    );
  return { ...schedule, changes: [...(schedule.changes ?? []), change] };
}

const returnId = (id: string): string => `${id}.return`;

/** A trade, a sick call, or cover for a gap. A trade's return is a second change. */
export function withChange(
  schedule: Schedule,
  request: ChangeRequest & { by: string },
  agency: Agency,
  now: Instant,
): Schedule {
  const { inReturn, ...change } = request;
  const before = schedule.changes?.find(({ id }) => id === change.id);
  if (before && (['from', 'to', 'off', 'on'] as const).some((field) => before[field] !== change[field]))
    throw conflict('id-reused', 'Another change has this id. Give each change its own.');
  if (before) return schedule;
  const changed = addOne(withoutOld(schedule, now), change, agency, now);
  if (!inReturn) return changed;
  if (!change.off || !change.on) throw invalidField('inReturn', 'is only for a trade between two people');
  const back = { ...change, ...inReturn, id: returnId(change.id), off: change.on, on: change.off };
  return addOne(changed, back, agency, now, 'inReturn.');
}

/** Taking back a trade takes its return too. */
export function withoutChange(schedule: Schedule, changeId: string): Schedule {
  const { changes = [] } = schedule;
  if (!changes.some(({ id }) => id === changeId))
    throw notFound('changeId', 'There is no such change. It may have been taken back.');
  return { ...schedule, changes: changes.filter(({ id }) => id !== changeId && id !== returnId(changeId)) };
}

/** Earlier imports stay outside the period, and trades and sick calls stay everywhere. */
export function withShifts(schedule: Schedule, { shifts, ...period }: ShiftImport, now: Instant): Schedule {
  if (period.to <= period.from) throw invalidField('to', 'must be after the start');
  const outside = (shift: Shift): Shift[] =>
    overlaps(shift, period)
      ? [
          { ...shift, to: earlier(shift.to, period.from) },
          { ...shift, from: later(shift.from, period.to) },
        ].filter(({ from, to }) => from < to)
      : [shift];
  for (const [index, shift] of shifts.entries()) {
    requirePeriod(shift, `shifts[${index}].to`);
    if (outside(shift).length > 0) throw invalidField(`shifts[${index}]`, 'must be between "from" and "to"');
  }
  const all = [...(schedule.shifts ?? []).flatMap(outside), ...shifts].sort((a, b) => a.from.localeCompare(b.from));
  return withoutOld({ ...schedule, shifts: all }, now);
}

/** The imported shifts and the changes, less those who are not among these people. Cover for a leaver stays. */
export function staffingAmong(
  { shifts, changes }: Schedule,
  isListed: (id: string) => boolean,
): Pick<Schedule, 'shifts' | 'changes'> {
  const listed = (id?: string): string | undefined => (id && isListed(id) ? id : undefined);
  return {
    shifts: shifts?.map((shift) => ({ ...shift, personIds: shift.personIds.filter(isListed) })),
    changes: changes
      ?.map((each) => ({ ...each, off: listed(each.off), on: listed(each.on) }))
      .filter(({ off, on }) => off || on),
  };
}

/** An agency file that says nothing of a schedule's shifts or changes does not undo what supervisors have entered. */
export function keepingStaffing(agency: Agency, before: Agency | undefined): Agency {
  const isListed = (id: string): boolean => agency.people.some((person) => person.id === id);
  const schedules = agency.schedules.map((schedule) => {
    const old = before?.schedules.find(({ id }) => id === schedule.id);
    return { ...(old && staffingAmong(old, isListed)), ...schedule };
  });
  return { ...agency, schedules };
}
