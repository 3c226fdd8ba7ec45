import { isLive } from '../../functions/domain/lifecycle/state.ts';
import type { Summary } from '../../functions/domain/lifecycle/summary.ts';
import { secondsBetween } from '../../functions/domain/time.ts';
import type { Instant } from '../../functions/domain/values.ts';

/** The all-clear, or the return to normal, is still being broadcast. */
const JUST_ENDED_SECONDS = 30 * 60;

function claimOnTheFloor({ phase, drill, openCards, owedToCad, endedAt }: Summary, now: Instant): number {
  if (isLive(phase)) return drill ? 5 : 6;
  if (endedAt && phase !== 'calledOff' && secondsBetween(endedAt, now) < JUST_ENDED_SECONDS) return 4;
  if (!drill && phase !== 'planned' && openCards + owedToCad > 0) return 3;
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
      claimOnTheFloor(b, now) - claimOnTheFloor(a, now) ||
      (a.phase === 'planned' ? (a.plannedStart ?? '').localeCompare(b.plannedStart ?? '') : 0),
  );
  if (best && isLive(best.phase) && !best.drill) return best;
  return open.find(({ id }) => id === pickedId) ?? best;
}
