import { signal } from '@preact/signals';
import type { Instant } from '../../functions/domain/values.ts';
import { storedSignal } from './stored.ts';

const offsetMs = storedSignal('localStorage', 'clockOffset', 0);

/** The server's time, to the millisecond. */
export const exactNow = (): Instant => new Date(Date.now() + offsetMs.peek()).toISOString();

/** The server's time, once a second. Read it in a small component, since that is drawn again at each tick. */
export const now = signal(exactNow());

setInterval(() => {
  now.value = exactNow();
}, 1000);

/**
 * The server read its clock at some moment between the request and the reply, which bounds the offset.
 * It moves only as far as those bounds demand, so that a slow reply never makes times jump about.
 */
export function correctClock(serverNow: Instant, sentAtMs: number): void {
  const server = Date.parse(serverNow);
  offsetMs.value = Math.min(Math.max(offsetMs.peek(), server - Date.now()), server - sentAtMs);
}
