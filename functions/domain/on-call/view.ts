import * as z from 'zod';
import type { Agency } from '../agency/schema.ts';
import { type Instant, instant } from '../values.ts';
import { DAYS_AHEAD } from './gaps.ts';
import { dutyAt } from './shifts.ts';
import { scheduleNamed, schedulesOf, treeAt } from './tree.ts';

export const WHEN_PAGED = {
  always: 'At every outage',
  total: 'Only in a total failure',
  prolonged: 'Once it is prolonged',
};

export const onCallSchema = z
  .lazy(() => {
    const people = z.array(z.object({ id: z.string(), name: z.string(), phone: z.string().optional() }));
    return z.object({
      at: instant,
      zone: z.string(),
      branches: z.array(
        z.object({
          id: z.string(),
          title: z.string(),
          when: z.enum(['always', 'total', 'prolonged']),
          first: people.describe('Who is paged first. It is empty only if the branch has nobody.'),
          alternates: z.array(people).describe('Each later tier that has anyone'),
          gaps: z.array(z.string()).describe("The titles of the branch's schedules that have nobody on duty"),
        }),
      ),
      schedules: z.array(
        z.object({
          id: z.string(),
          title: z.string(),
          onDuty: people,
          until: instant.optional().describe('The next handover, if it is within two weeks'),
        }),
      ),
    });
  })
  .meta({ id: 'OnCall' });
export type OnCall = z.infer<typeof onCallSchema>;

/** Who would be paged if CAD went down at this instant. */
export function onCallAt(agency: Agency, at: Instant): OnCall {
  const { zone } = agency;
  const contacts = (ids: readonly string[]): OnCall['branches'][number]['first'] =>
    ids
      .flatMap((id) => agency.people.filter((each) => each.id === id))
      .map(({ id, name, phone }) => ({ id, name, phone }));
  const branches = treeAt(agency, at).map(({ tiers, ...branch }, index) => {
    const [first = [], ...alternates] = tiers.filter((tier) => tier.length > 0).map(contacts);
    const named = (agency.tree[index]?.tiers.flat() ?? []).flatMap((id) => scheduleNamed(agency, id) ?? []);
    const gaps = named.filter((each) => dutyAt(each, zone, at).personIds.length === 0).map(({ title }) => title);
    return { ...branch, first, alternates, gaps };
  });
  const schedules = schedulesOf(agency).map((schedule) => {
    const { personIds, until } = dutyAt(schedule, zone, at, DAYS_AHEAD);
    return { id: schedule.id, title: schedule.title, onDuty: contacts(personIds), until };
  });
  return { at, zone, branches, schedules };
}

/** `Dana Okafor, Luis Marchetti`. */
export const namesOf = ({ people }: Agency, ids: readonly string[]): string =>
  ids.map((id) => people.find((each) => each.id === id)?.name ?? id).join(', ');
