import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../domain/problem.ts';

/** API Gateway gives up after 30 s. Giving up first lets the client hear that it should send again. */
const PATIENCE_MS = 20_000;

/** Call the result after each lost race. It waits a random, growing time, and throws once patience has run out. */
export function backOff(): () => Promise<void> {
  const started = performance.now();
  let losses = 0;
  return async () => {
    if (performance.now() - started > PATIENCE_MS) {
      throw new Refusal(503, 'busy', 'Too many people are saving at once. Send it again with the same id.');
    }
    // The first loss usually means only that this container's copy was behind.
    if (losses > 0) await sleep(Math.random() * Math.min(250, 5 * 2 ** losses));
    losses += 1;
  };
}
