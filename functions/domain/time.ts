import { invalidField } from './problem.ts';
import type { Instant } from './values.ts';

export function secondsBetween(from: Instant, to: Instant): number {
  return Math.round((Date.parse(to) - Date.parse(from)) / 1000);
}

export function addSeconds(at: Instant, seconds: number): Instant {
  return new Date(Date.parse(at) + seconds * 1000).toISOString();
}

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

/** `2026-03-14 23:41:07` on the zone's wall clock. */
export function localDateTime(at: Instant, zone: string): string {
  let format = formats.get(zone);
  if (!format) {
    // The Swedish locale writes dates in ISO order on a 24-hour clock.
    format = new Intl.DateTimeFormat('sv-SE', { timeZone: zone, dateStyle: 'short', timeStyle: 'medium' });
    formats.set(zone, format);
  }
  return format.format(Date.parse(at));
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
