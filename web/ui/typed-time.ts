import { isFuture, localDateTime } from '../../functions/domain/time.ts';
import type { Instant } from '../../functions/domain/values.ts';

const DAY_MS = 86_400_000;
const TYPED = /^(?:(\d{4}-\d\d-\d\d)[ T]+)?(\d\d?):?(\d\d)(?::?(\d\d))?$/;

/** The moments at which the zone's clocks show this: none in the spring gap, and two in the repeated autumn hour. */
function momentsAt(wall: string, zone: string): number[] {
  const asUtc = Date.parse(`${wall.replace(' ', 'T')}Z`);
  if (Number.isNaN(asUtc)) return [];
  const wallAt = (ms: number): string => localDateTime(new Date(ms).toISOString(), zone);
  return [asUtc - DAY_MS, asUtc + DAY_MS]
    .map((probe) => asUtc - (Date.parse(`${wallAt(probe).replace(' ', 'T')}Z`) - probe))
    .filter((ms) => wallAt(ms) === wall);
}

/**
 * Reads `1412`, `905`, `14:12:30` or `2026-03-14 14:12` in the agency's zone. A bare time is the one nearest to `near`,
 * so `2358` typed at 00:03 is yesterday's. Given `now`, a repeated hour is read as the one that has already passed.
 */
export function parseTypedTime(text: string, zone: string, near: Instant, now?: Instant): Instant | undefined {
  const [, date, hour, minute, second = '00'] = TYPED.exec(text.trim()) ?? [];
  if (!hour) return undefined;
  const nearMs = Date.parse(near);
  const today = Date.parse(localDateTime(near, zone).slice(0, 10));
  const days = date ? [date] : [-1, 0, 1].map((shift) => new Date(today + shift * DAY_MS).toISOString().slice(0, 10));
  const moments = days
    .flatMap((day) => momentsAt(`${day} ${hour.padStart(2, '0')}:${minute}:${second}`, zone))
    .filter((ms) => date || Math.abs(ms - nearMs) <= DAY_MS / 2)
    .sort((a, b) => Math.abs(a - nearMs) - Math.abs(b - nearMs))
    .map((ms) => new Date(ms).toISOString());
  return moments.find((at) => !now || !isFuture(at, now)) ?? moments[0];
}

/** As it would be typed: with the date only where the bare time would be read as another day's. */
export function typedForm(at: Instant, zone: string, near: Instant): string {
  return localDateTime(at, zone).slice(Math.abs(Date.parse(at) - Date.parse(near)) < DAY_MS / 2 - 60_000 ? 11 : 0, 16);
}

export const TIME_HINT = 'Type a 24-hour time, such as 1412 or 2026-03-14 14:12.';
