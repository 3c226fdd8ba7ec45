import type { Agency } from '../../functions/domain/agency/schema.ts';
import { counted } from '../../functions/domain/counting.ts';
import { longPeriodWords, periodWords } from '../../functions/domain/on-call/gaps.ts';
import { namesOf } from '../../functions/domain/on-call/view.ts';
import { readSchedule } from '../../functions/files/schedules/read-schedule.ts';
import { connect } from '../remote.ts';
import type { Importer } from './import.ts';
import { readingOptions, readSheetFile } from './sheet-file.ts';
import { firstOf } from './terminal.ts';

export const importSchedule: Importer = async (path, flags) => {
  const client = await connect(flags, 'supervisor');
  const [{ agency }, { now }] = await Promise.all([
    client.get<{ agency: Agency }>('/agency'),
    client.get<{ now: string }>('/me'),
  ]);
  const { schedules } = agency;
  const named = flags.schedule?.toLowerCase();
  const [schedule, another] = schedules.filter(
    ({ id, title }) => !named || [id.toLowerCase(), title.toLowerCase()].includes(named),
  );
  if (schedules.length === 0)
    throw new Error('The agency has no schedule. An admin adds one under Admin, On-call schedules.');
  if (!schedule || another)
    throw new Error(
      `Say which schedule with --schedule: ${schedules.map(({ id, title }) => `${id} (${title})`).join(', ')}.`,
    );
  const { zone, ...reading } = readingOptions(flags, agency);
  const options = { ...reading, agency, schedule, now, zone: flags.timezone && zone, skipUnknown: flags.skipUnknown };
  const { request, notices } = await readSheetFile(path, (bytes) => readSchedule(bytes, options));
  return {
    notices,
    facts: { scheduleId: schedule.id, ...request },
    lines: [
      `${schedule.title}: ${counted(request.shifts.length, 'shift')}, in place of any that were imported for ${longPeriodWords(request, agency.zone)}.`,
      ...firstOf(
        request.shifts.map(
          (each) => `${periodWords(each, agency.zone)}: ${namesOf(agency, each.personIds) || 'nobody'}`,
        ),
      ),
    ],
    apply: () => client.put(`/schedules/${schedule.id}/shifts`, request),
  };
};
