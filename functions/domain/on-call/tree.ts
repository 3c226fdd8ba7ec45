import type { Branch, Person } from '../agency/notification.ts';
import type { Schedule } from '../agency/schedules.ts';
import type { Agency } from '../agency/schema.ts';
import type { Instant } from '../values.ts';
import { dutyAt, membersOf } from './shifts.ts';

export const canBePaged = ({ phone, email, landline }: Partial<Person>): boolean => !!(phone ?? email ?? landline);

type Staffing = Pick<Agency, 'tree' | 'schedules' | 'zone'>;

/** A console may have kept its agency from a release that had no schedules. */
export const schedulesOf = ({ schedules = [] }: Partial<Staffing>): Schedule[] => schedules;

export const scheduleNamed = (agency: Staffing, id: string): Schedule | undefined =>
  schedulesOf(agency).find((schedule) => schedule.id === id);

function peopleIn(agency: Staffing, ids: readonly string[], standsFor: (schedule: Schedule) => string[]): string[] {
  const people = ids.flatMap((id) => {
    const schedule = scheduleNamed(agency, id);
    return schedule ? standsFor(schedule) : id;
  });
  return [...new Set(people)];
}

/** The people whom some of a tree's ids stand for at an instant. */
export const peopleAt = (agency: Staffing, ids: readonly string[], at: Instant): string[] =>
  peopleIn(agency, ids, (schedule) => dutyAt(schedule, agency.zone, at).personIds);

/** The same, leaving out those who are named and keeping only those whom a schedule has on duty. */
export const scheduledAt = (agency: Staffing, ids: readonly string[], at: Instant): string[] =>
  peopleAt(
    agency,
    ids.filter((id) => scheduleNamed(agency, id)),
    at,
  );

/** Everyone whom some of a tree's ids may ever stand for. */
export const peopleEver = (agency: Staffing, ids: readonly string[]): string[] => peopleIn(agency, ids, membersOf);

const idsOn = ({ tree }: Staffing): string[] => tree.flatMap(({ tiers }) => tiers.flat());

export const everyoneOnTree = (agency: Staffing): Set<string> => new Set(peopleEver(agency, idsOn(agency)));

export const schedulesOnTree = (agency: Staffing): Schedule[] =>
  schedulesOf(agency).filter(({ id }) => idsOn(agency).includes(id));

/** The tree with people in place of schedules. In a gap a tier may be empty, and is then passed over like any other. */
export const treeAt = (agency: Staffing, at: Instant): Branch[] =>
  agency.tree.map((branch) => ({ ...branch, tiers: branch.tiers.map((tier) => peopleAt(agency, tier, at)) }));

/** Each of the tree's schedules' next handover, where that is within a day. */
export const nextHandovers = (agency: Staffing, at: Instant): Instant[] =>
  schedulesOnTree(agency).flatMap((schedule) => dutyAt(schedule, agency.zone, at).until ?? []);

/** The supervisors, less those whom only a schedule puts on the tree and who are off duty, unless that leaves nobody. */
export function supervisorsOnDuty(agency: Agency, at: Instant): Person[] {
  const supervisors = agency.people.filter(({ groups }) => groups.includes('supervisor'));
  const [ever, now] = [everyoneOnTree(agency), peopleAt(agency, idsOn(agency), at)];
  const awake = supervisors.filter(({ id }) => now.includes(id) || !ever.has(id));
  return awake.some(canBePaged) ? awake : supervisors;
}
