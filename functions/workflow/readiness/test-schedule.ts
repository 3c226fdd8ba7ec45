import { now } from '../../adapters/aws.ts';
import { deleteItem, getItem, putItem } from '../../adapters/table.ts';
import { SYSTEM } from '../../domain/access/roles.ts';
import type { Agency } from '../../domain/agency/schema.ts';
import { Refusal } from '../../domain/problem.ts';
import { dueTestDate, nextTestDate } from '../../domain/readiness/schedule.ts';
import { localDate } from '../../domain/time.ts';
import { startTestPage } from './start-test-page.ts';

const SCHEDULE = { pk: 'READINESS', sk: 'TEST-SCHEDULE' };

/** The last date that fell due, or the day on which the schedule was switched on. */
const readCountedFrom = async (): Promise<string | undefined> =>
  (await getItem<{ countedFrom: string }>(SCHEDULE))?.countedFrom;

export async function nextScheduledDate({ zone, readiness }: Agency): Promise<string | undefined> {
  if (!readiness.testPageEveryDays) return undefined;
  return nextTestDate((await readCountedFrom()) ?? localDate(now(), zone), readiness.testPageEveryDays);
}

/** The due date is the request's id, so two runs that overlap, or a crash before the last put, make one page. */
export async function startScheduledTestPage(agency: Agency): Promise<void> {
  const countedFrom = await readCountedFrom();
  if (!agency.readiness.testPageEveryDays) {
    if (countedFrom) await deleteItem(SCHEDULE);
    return;
  }
  if (!countedFrom) {
    await putItem({ ...SCHEDULE, countedFrom: localDate(now(), agency.zone) });
    return;
  }
  const due = dueTestDate(countedFrom, agency, now());
  if (!due) return;
  try {
    await startTestPage(agency, { requestId: `scheduled ${due}`, by: SYSTEM.id, scheduled: true });
    await putItem({ ...SCHEDULE, countedFrom: due });
  } catch (error) {
    // An outage or another test is in the way. It stays due.
    if (!(error instanceof Refusal)) throw error;
  }
}
