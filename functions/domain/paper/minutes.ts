import { type Card, type Response, STAGES, type Times } from '../cards/card.ts';
import { addSeconds, minuteOf } from '../time.ts';
import type { Instant } from '../values.ts';
import { timesIn } from './card.ts';

// Paper has minutes and a console has seconds. `1412` on a card stands for any moment of that minute.

const isWholeMinute = (at: Instant): boolean => at.endsWith(':00.000Z');

export function timesAgree(one: Instant, other: Instant): boolean {
  const precision = isWholeMinute(one) || isWholeMinute(other) ? 60_000 : 1000;
  return Math.abs(Date.parse(one) - Date.parse(other)) < precision;
}

/** En route at `1412` comes no earlier than a dispatch at 14:12:40. */
export function notBefore(time: Instant, previous: Instant): Instant {
  return minuteOf(previous) === time ? previous : time;
}

const mapTimes = (times: Times, change: (at: Instant) => Instant): Times =>
  Object.fromEntries(STAGES.flatMap((stage) => (times[stage] ? [[stage, change(times[stage])]] : [])));

/** For checking the order of times that come from both. */
export const responseToTheMinute = (response: Response): Response => ({
  ...response,
  times: mapTimes(response.times, minuteOf),
});

export const cardToTheMinute = (card: Card): Card => ({ ...card, receivedAt: minuteOf(card.receivedAt) });

/** For checking overlaps: a unit sent at `1412` may well have cleared its last call at 14:12:30. */
export function atItsLatestStart(response: Response): Response {
  const { times } = response;
  if (!times.dispatched || !timesIn(times).every(isWholeMinute)) return response;
  return { ...response, times: { ...times, dispatched: addSeconds(times.dispatched, 59.999) } };
}
