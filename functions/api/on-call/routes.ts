import * as z from 'zod';
import { readAgency, requireAgencyVersion, saveAgency } from '../../adapters/agency.ts';
import { now } from '../../adapters/aws.ts';
import { ADMINS, DISPATCHERS, SUPERVISORS, type User } from '../../domain/access/roles.ts';
import { type Schedule, scheduleSchema, shiftSchema, shiftTime } from '../../domain/agency/schedules.ts';
import type { Agency } from '../../domain/agency/schema.ts';
import { validateAgency } from '../../domain/agency/validate.ts';
import {
  changeRequestSchema,
  requirePeriod,
  shiftImportSchema,
  withChange,
  withoutChange,
  withShifts,
} from '../../domain/on-call/changes.ts';
import { DAYS_AHEAD } from '../../domain/on-call/gaps.ts';
import { daysFrom, shiftsIn } from '../../domain/on-call/shifts.ts';
import { scheduleNamed } from '../../domain/on-call/tree.ts';
import { onCallAt, onCallSchema } from '../../domain/on-call/view.ts';
import { conflict, notFound } from '../../domain/problem.ts';
import { identifier } from '../../domain/values.ts';
import { API_PREFIX, route } from '../http/route.ts';

const SCHEDULE = `${API_PREFIX}/schedules/{scheduleId}`;
const params = z.object({ scheduleId: identifier });
const saved = z.object({ version: z.int().describe("The agency's"), schedule: scheduleSchema });
const readers = [...DISPATCHERS, ...ADMINS];
const keepers = [...SUPERVISORS, ...ADMINS];
const MOST_TRIES = 10;

function requireSchedule(agency: Agency, id: string): Schedule {
  const schedule = scheduleNamed(agency, id);
  if (!schedule) throw notFound('scheduleId', `There is no schedule ${id}.`);
  return schedule;
}

/** Saves the agency's next version with one schedule changed, which is all of it that a supervisor may change. */
async function amend(
  id: string,
  user: User,
  change: (schedule: Schedule, agency: Agency) => Schedule,
): Promise<z.infer<typeof saved>> {
  for (let tries = 0; tries < MOST_TRIES; tries += 1) {
    const { version, agency } = await requireAgencyVersion();
    const before = requireSchedule(agency, id);
    const schedule = change(before, agency);
    if (JSON.stringify(schedule) === JSON.stringify(before)) return { version, schedule };
    const next = validateAgency({
      ...agency,
      schedules: agency.schedules.map((each) => (each === before ? schedule : each)),
    });
    if (await saveAgency(next, version, user.username)) return { version: version + 1, schedule };
  }
  throw conflict('agency-changed', 'Others keep changing the agency, so this was not saved. Send it again.');
}

const getOnCall = route({
  method: 'GET',
  path: `${API_PREFIX}/on-call`,
  operationId: 'getOnCall',
  summary: 'Who would be paged now, or at another time',
  roles: readers,
  query: z.object({ at: shiftTime.optional() }),
  response: onCallSchema,
  handle: async ({ query }) => onCallAt(await readAgency(), query.at ?? now()),
});

const listShifts = route({
  method: 'GET',
  path: `${SCHEDULE}/shifts`,
  operationId: 'listShifts',
  summary: 'Who is on duty through a period, with trades and sick calls. It is the next two weeks by default.',
  roles: readers,
  params,
  query: z.object({ from: shiftTime.optional(), to: shiftTime.optional() }),
  response: z.object({ shifts: z.array(shiftSchema).describe('They follow without a break. A gap has no people.') }),
  async handle({ params, query }) {
    const agency = await readAgency();
    const from = query.from ?? now();
    const period = { from, to: query.to ?? daysFrom(from, DAYS_AHEAD).to };
    requirePeriod(period);
    return { shifts: shiftsIn(requireSchedule(agency, params.scheduleId), agency.zone, period) };
  },
});

const importShifts = route({
  method: 'PUT',
  path: `${SCHEDULE}/shifts`,
  operationId: 'importShifts',
  summary: "Replace a schedule's imported shifts in a period",
  roles: keepers,
  params,
  body: shiftImportSchema,
  response: saved,
  handle: ({ params, body, user }) => amend(params.scheduleId, user, (schedule) => withShifts(schedule, body, now())),
});

const changeShift = route({
  method: 'POST',
  path: `${SCHEDULE}/changes`,
  operationId: 'changeShift',
  summary: 'Enter a trade, a sick call, or cover for a gap',
  roles: keepers,
  params,
  body: changeRequestSchema,
  response: saved,
  handle: ({ params, body, user }) =>
    amend(params.scheduleId, user, (schedule, agency) =>
      withChange(schedule, { ...body, by: user.username }, agency, now()),
    ),
});

const takeBackChange = route({
  method: 'DELETE',
  path: `${SCHEDULE}/changes/{changeId}`,
  operationId: 'takeBackShiftChange',
  summary: 'Take back a trade or a sick call',
  roles: keepers,
  params: params.extend({ changeId: identifier }),
  response: saved,
  handle: ({ params, user }) => amend(params.scheduleId, user, (schedule) => withoutChange(schedule, params.changeId)),
});

export const onCallRoutes = [getOnCall, listShifts, importShifts, changeShift, takeBackChange];
