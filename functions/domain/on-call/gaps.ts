import type { Schedule } from '../agency/schedules.ts';
import type { Agency } from '../agency/schema.ts';
import { momentOf, shortMomentOf } from '../calendar.ts';
import { localDate } from '../time.ts';
import type { Instant } from '../values.ts';
import { daysFrom, type Period, shiftsIn } from './shifts.ts';
import { scheduleNamed, schedulesOnTree } from './tree.ts';

export const DAYS_AHEAD = 14;

export interface Gap extends Period {
  schedule: Schedule;
  /** The titles of the branches that have nobody at all for some of it. */
  unstaffed: string[];
}

export const periodWords = ({ from, to }: Period, zone: string): string =>
  `${shortMomentOf(from, zone)} to ${shortMomentOf(to, zone)}`;

/** With the years, for a file that may be an old one. */
export const longPeriodWords = ({ from, to }: Period, zone: string): string =>
  `${momentOf(from, zone)} to ${momentOf(to, zone)}`;

const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];

/** `Sat Mar 14 07:00`. */
export const weekdayMomentOf = (at: Instant, zone: string): string =>
  `${WEEKDAYS[new Date(localDate(at, zone)).getUTCDay()]} ${shortMomentOf(at, zone)}`;

const emptyIn = (schedule: Schedule, zone: string, period: Period): Period[] =>
  shiftsIn(schedule, zone, period).filter(({ personIds }) => personIds.length === 0);

/** Whether there is a moment in the period at which these ids stand for nobody. */
function hasNobody(agency: Agency, [id, ...others]: readonly string[], period: Period): boolean {
  if (id === undefined) return true;
  const schedule = scheduleNamed(agency, id);
  return !!schedule && emptyIn(schedule, agency.zone, period).some((gap) => hasNobody(agency, others, gap));
}

/** When the tree's schedules have nobody on duty, in the next two weeks. Soonest first. */
export function gapsAhead(agency: Agency, now: Instant): Gap[] {
  const gaps = schedulesOnTree(agency).flatMap((schedule) =>
    emptyIn(schedule, agency.zone, daysFrom(now, DAYS_AHEAD)).map(({ from, to }) => ({
      ...{ schedule, from, to },
      unstaffed: agency.tree
        .filter(({ tiers }) => tiers.flat().includes(schedule.id) && hasNobody(agency, tiers.flat(), { from, to }))
        .map(({ title }) => title),
    })),
  );
  return gaps.sort((a, b) => a.from.localeCompare(b.from));
}

export function gapWords({ schedule, unstaffed, ...period }: Gap, zone: string): string {
  const result =
    unstaffed.length > 0
      ? `Nobody would be paged for ${unstaffed.join(', ')}.`
      : 'The rest of its branch would be paged.';
  return `${schedule.title}: ${periodWords(period, zone)}. ${result}`;
}
