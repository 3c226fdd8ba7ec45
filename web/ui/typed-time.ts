import { localDateTime } from '../../functions/domain/time.ts';
import { DAY_MS } from '../../functions/domain/typed-time/dates.ts';
import { readTypedTime } from '../../functions/domain/typed-time/read.ts';
import type { Instant } from '../../functions/domain/values.ts';

/** For a field that is read at each keystroke: nothing, while the text is not a time. */
export function parseTypedTime(text: string, zone: string, near: Instant, now?: Instant): Instant | undefined {
  try {
    return readTypedTime(text, { zone, near, now });
  } catch {
    return undefined;
  }
}

/** As it would be typed: with the date only where the bare time would be read as another day's. */
export function typedForm(at: Instant, zone: string, near: Instant): string {
  return localDateTime(at, zone).slice(Math.abs(Date.parse(at) - Date.parse(near)) < DAY_MS / 2 - 60_000 ? 11 : 0, 16);
}

export const TIME_HINT = 'Type a 24-hour time, such as 1412 or 2026-03-14 14:12.';
