import { crewIndex, patternOf, type Schedule, type Shift } from '../agency/schedules.ts';
import { DAY_MS, HOUR_MS } from '../typed-time/dates.ts';
import { WallClock } from '../typed-time/wall-clock.ts';
import type { Instant } from '../values.ts';

/** From its first instant, up to but without its last. */
export type Period = Pick<Shift, 'from' | 'to'>;

export const overlaps = (a: Period, b: Period): boolean => a.from < b.to && b.from < a.to;

/** A handover happens once: the first time that autumn's clock shows it, or an hour on if spring's skips it. */
export const handoverAt = (wall: number, clock: WallClock): Instant =>
  new Date(clock.momentsOf(wall)[0] ?? wall - clock.offsetAt(wall - DAY_MS)).toISOString();

/** The pattern runs both ways from its start, and counts on the wall clock. */
function rotation(schedule: Schedule, zone: string, { from, to }: Period): Shift[] {
  const { shiftHours, sequence } = patternOf(schedule);
  if (!schedule.pattern || !sequence) return [];
  const [clock, length] = [new WallClock(zone), shiftHours * HOUR_MS];
  const origin = Date.parse(`${schedule.start}T${schedule.handover}Z`);
  const turnAt = (at: number): number => Math.floor((at + clock.offsetAt(at) - origin) / length);
  const first = turnAt(Date.parse(from)) - 1;
  return Array.from({ length: turnAt(Date.parse(to)) + 2 - first }, (_, index) => {
    const turn = first + index;
    return {
      from: handoverAt(origin + turn * length, clock),
      to: handoverAt(origin + (turn + 1) * length, clock),
      personIds: schedule.crews[crewIndex(sequence.at(turn % sequence.length) ?? '-')] ?? [],
    };
  });
}

const sameCrew = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((id) => b.includes(id));

/** Who is on duty all through a period: imported shifts over the pattern, and changes over both. A gap has nobody. */
export function shiftsIn(schedule: Schedule, zone: string, period: Period): Shift[] {
  const within = <Item extends Period>(items: Item[] = []): Item[] => items.filter((each) => overlaps(each, period));
  const [turns, imported, changes] = [
    within(rotation(schedule, zone, period)),
    within(schedule.shifts),
    within(schedule.changes),
  ];
  const inner = [...turns, ...imported, ...changes]
    .flatMap(({ from, to }) => [from, to])
    .filter((at) => at > period.from && at < period.to);
  const starts = [period.from, ...new Set(inner.sort())];
  const shifts: Shift[] = [];
  for (const [index, from] of starts.entries()) {
    const part = { from, to: starts[index + 1] ?? period.to };
    const now = (each: Period): boolean => overlaps(each, part);
    const onDuty = new Set((imported.some(now) ? imported : turns).filter(now).flatMap(({ personIds }) => personIds));
    for (const { off, on } of changes.filter(now)) if ((!off || onDuty.delete(off)) && on) onDuty.add(on);
    const last = shifts.at(-1);
    if (last && sameCrew(last.personIds, [...onDuty])) last.to = part.to;
    else shifts.push({ ...part, personIds: [...onDuty] });
  }
  return shifts;
}

export const daysFrom = (from: Instant, days: number): Period => ({
  from,
  to: new Date(Date.parse(from) + days * DAY_MS).toISOString(),
});

/** Who is on duty at an instant, and until when, if that is within the days that are looked at. */
export function dutyAt(
  schedule: Schedule,
  zone: string,
  at: Instant,
  days = 1,
): { personIds: string[]; until?: Instant } {
  const [shift, next] = shiftsIn(schedule, zone, daysFrom(at, days));
  return { personIds: shift?.personIds ?? [], until: next?.from };
}

/** Everyone whom a schedule may put on duty. */
export const membersOf = ({ crews, shifts = [], changes = [] }: Schedule): string[] => [
  ...new Set([
    ...crews.flat(),
    ...shifts.flatMap(({ personIds }) => personIds),
    ...changes.flatMap(({ on }) => on ?? []),
  ]),
];

export interface ListedShift extends Shift {
  /** No end is in sight, so `to` is only as far as was looked. */
  endless?: boolean;
}

/** The shift under way, and each that starts in the next days, to its own end. */
export function shiftsStarting(schedule: Schedule, zone: string, from: Instant, days: number): ListedShift[] {
  const [listed, seen] = [daysFrom(from, days), daysFrom(from, days + 32)];
  return shiftsIn(schedule, zone, seen)
    .filter((shift) => shift.from < listed.to)
    .map((shift) => (shift.to === seen.to ? { ...shift, endless: true } : shift));
}
