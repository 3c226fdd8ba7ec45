import { localDate, localTime } from './time.ts';
import type { Instant } from './values.ts';

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** `Mar 14`, of `2026-03-14`. */
export const monthAndDay = (date: string): string => `${MONTHS[Number(date.slice(5, 7)) - 1]} ${Number(date.slice(8))}`;

/** `Mar 14, 2026`. */
export const dateWords = (date: string): string => `${monthAndDay(date)}, ${date.slice(0, 4)}`;

export const dayOf = (at: Instant, zone: string): string => dateWords(localDate(at, zone));

/** `Mar 14, 2026 23:41`. */
export const momentOf = (at: Instant, zone: string): string => `${dayOf(at, zone)} ${localTime(at, zone)}`;

/** `Mar 14 23:41`, where the year is plain. */
export const shortMomentOf = (at: Instant, zone: string): string =>
  `${monthAndDay(localDate(at, zone))} ${localTime(at, zone)}`;
