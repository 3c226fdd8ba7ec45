import type { Agency } from '../agency/schema.ts';
import { localDateTime } from '../time.ts';
import { DAY_MS } from '../typed-time/dates.ts';
import type { Instant } from '../values.ts';

/** A test that an outage held up waits for the same hour next day, and never wakes anyone at night. */
const WINDOW_HOURS = 2;

const addDays = (date: string, days: number): string =>
  new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);

/** Dates are on the agency's calendar, so that the hour holds across clock changes. */
export const nextTestDate = (countedFrom: string, everyDays: number): string =>
  addDays(countedFrom, Math.ceil(everyDays));

/** The date whose test page should go out now, if there is one. Several that were missed make one. */
export function dueTestDate(countedFrom: string, { zone, readiness }: Agency, now: Instant): string | undefined {
  if (!readiness.testPageEveryDays) return undefined;
  const local = localDateTime(now, zone);
  const hoursLate = Number(local.slice(11, 13)) - readiness.testPageHour;
  const every = Math.ceil(readiness.testPageEveryDays);
  const periods = Math.floor((Date.parse(local.slice(0, 10)) - Date.parse(countedFrom)) / DAY_MS / every);
  return periods >= 1 && hoursLate >= 0 && hoursLate < WINDOW_HOURS ? addDays(countedFrom, periods * every) : undefined;
}
