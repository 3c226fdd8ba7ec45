import { secondsBetween } from '../time.ts';
import type { Instant } from '../values.ts';
import type { Downtime, LifecycleState } from './state.ts';

export interface Stretch {
  phase: 'down' | 'hybrid';
  from: Instant;
  to: Instant;
}

/** The downtime's stretches of down and hybrid time, in order. One that is still running ends at `now`. */
export function stretches({ outages, downtime }: LifecycleState, now: Instant): Stretch[] {
  return outages.flatMap(({ downAt, restoredAt }, index): Stretch[] => {
    const down: Stretch = { phase: 'down', from: downAt, to: restoredAt ?? now };
    if (!restoredAt) return [down];
    return [down, { phase: 'hybrid', from: restoredAt, to: outages[index + 1]?.downAt ?? downtime.endedAt ?? now }];
  });
}

export function secondsIn(phase: Stretch['phase'], state: LifecycleState, now: Instant): number {
  return stretches(state, now)
    .filter((stretch) => stretch.phase === phase)
    .reduce((sum, { from, to }) => sum + Math.max(0, secondsBetween(from, to)), 0);
}

const LINGER_SECONDS = 30 * 60;

/** A downtime stays on the consoles for a while after it ends, so that its last notice can be broadcast. */
export const endedLately = ({ endedAt }: Pick<Downtime, 'endedAt'>, now: Instant): boolean =>
  endedAt !== undefined && secondsBetween(endedAt, now) < LINGER_SECONDS;
