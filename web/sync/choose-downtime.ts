import type { Summary } from '../../functions/domain/declaration/summary.ts';
import { isLive } from '../../functions/domain/lifecycle/state.ts';
import { endedLately } from '../../functions/domain/lifecycle/stretches.ts';
import type { Instant } from '../../functions/domain/values.ts';

function claimOnTheFloor(downtime: Summary, open: readonly Summary[], now: Instant): number {
  const { phase, drill, openCards, owedToCad, declaredAt } = downtime;
  if (isLive(phase) && !drill) return 7;
  // A drill that a real outage interrupted must not take the floor back while that outage is being wound up.
  const interrupted = open.some(
    (other) => !other.drill && other.outages.length > 0 && (other.endedAt ?? '') > declaredAt,
  );
  if (isLive(phase)) return interrupted ? 3 : 6;
  if (phase !== 'calledOff' && endedLately(downtime, now)) return 5;
  if (!drill && phase !== 'planned' && openCards + owedToCad > 0) return 4;
  return phase === 'planned' ? 2 : 1;
}

/**
 * The downtime that the screens show, from a list that is newest first. A real outage always wins. Otherwise it is the
 * one that the user picked, or else a drill, one that has just ended, one with cards left over, the next planned one,
 * or the latest.
 */
export function chooseDowntime(open: readonly Summary[], now: Instant, pickedId?: string): Summary | undefined {
  const [best] = open.toSorted(
    (a, b) =>
      claimOnTheFloor(b, open, now) - claimOnTheFloor(a, open, now) ||
      (a.phase === 'planned' ? (a.plannedStart ?? '').localeCompare(b.plannedStart ?? '') : 0),
  );
  if (best && isLive(best.phase) && !best.drill) return best;
  return open.find(({ id }) => id === pickedId) ?? best;
}
