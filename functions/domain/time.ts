import { invalidField } from './problem.ts';
import { type Instant, instantAt } from './values.ts';

export function secondsBetween(from: Instant, to: Instant): number {
  return Math.round((Date.parse(to) - Date.parse(from)) / 1000);
}

export function addSeconds(at: Instant, seconds: number): Instant {
  return instantAt(Date.parse(at) + seconds * 1000);
}

/** The start of its minute. */
export const minuteOf = (at: Instant): Instant => instantAt(Math.floor(Date.parse(at) / 60_000) * 60_000);

export function earlier(first: Instant, second: Instant | undefined): Instant {
  return second !== undefined && second < first ? second : first;
}

/** For `sort`. Instants compare as plain strings, which is far quicker than `localeCompare`. */
export const compareInstants = (a: Instant, b: Instant): number => Number(a > b) - Number(a < b);

export function later(first: Instant, second: Instant | undefined): Instant {
  return second !== undefined && second > first ? second : first;
}

/** Consoles' clocks drift, and people round a time up to the next minute. */
const CLOCK_TOLERANCE_SECONDS = 120;

export const isFuture = (at: Instant, now: Instant): boolean => secondsBetween(now, at) > CLOCK_TOLERANCE_SECONDS;

export function requireNotFuture(field: string, at: Instant, now: Instant): void {
  if (isFuture(at, now)) throw invalidField(field, 'is in the future');
}

const formats = new Map<string, Intl.DateTimeFormat>();

/** The calendar repeats every 400 years. */
const CYCLE_MS = 146_097 * 86_400_000;

/** The system writes the year 0026 as `26`, and the year 0000 as `1`. */
function farOffDateTime(ms: number, format: Intl.DateTimeFormat): string {
  if (ms > 0) return '9999-12-31 23:59:59';
  // Far enough to have four digits, and not so far as to reach standard time.
  const cycles = Math.ceil((1001 - new Date(ms).getUTCFullYear()) / 400);
  const shifted = format.format(ms + cycles * CYCLE_MS);
  const year = Number(shifted.slice(0, 4)) - cycles * 400;
  return year < 0 ? '0000-01-01 00:00:00' : String(year).padStart(4, '0') + shifted.slice(4);
}

/** `2026-03-14 23:41:07` on the zone's wall clock. It is always that long, so that its parts can be cut out. */
export function localDateTime(at: Instant, zone: string): string {
  let format = formats.get(zone);
  if (!format) {
    // The Swedish locale writes dates in ISO order on a 24-hour clock.
    format = new Intl.DateTimeFormat('sv-SE', { timeZone: zone, dateStyle: 'short', timeStyle: 'medium' });
    formats.set(zone, format);
  }
  const written = format.format(Date.parse(at));
  return written.length === 19 ? written : farOffDateTime(Date.parse(at), format);
}

/** `2026-03-14` on the zone's calendar. */
export function localDate(at: Instant, zone: string): string {
  return localDateTime(at, zone).slice(0, 10);
}

/** `23:41` on the zone's wall clock. */
export function localTime(at: Instant, zone: string): string {
  return localDateTime(at, zone).slice(11, 16);
}

/** `45 s`, `12 min`, `3 h 05 min` or `9 d 4 h`. */
export function formatDuration(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  const hours = Math.floor(minutes / 60);
  if (minutes < 1) return `${Math.max(0, Math.round(seconds))} s`;
  if (hours < 1) return `${minutes} min`;
  if (hours < 48) return `${hours} h ${String(minutes % 60).padStart(2, '0')} min`;
  return `${Math.floor(hours / 24)} d ${hours % 24} h`;
}

export function isTimeZone(zone: string): boolean {
  try {
    localDateTime('2000-01-01T00:00:00.000Z', zone);
    return true;
  } catch {
    return false;
  }
}
