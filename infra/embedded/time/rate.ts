import type { Clock } from './clock.ts';

/** A token bucket. The result takes that many tokens, or says that there are too few. */
export function rateLimit(clock: Clock, perSecond: number, burst = perSecond): (cost?: number) => boolean {
  let tokens = burst;
  let filledAt = clock.elapsed();
  return (cost = 1) => {
    const now = clock.elapsed();
    tokens = Math.min(burst, tokens + ((now - filledAt) / 1000) * perSecond);
    filledAt = now;
    // Something dearer than the whole bucket goes when the bucket is full, and leaves a debt.
    if (tokens < Math.min(cost, burst)) return false;
    tokens -= cost;
    return true;
  };
}
