import { isLive } from '../../functions/domain/lifecycle/state.ts';
import type { Summary } from '../../functions/domain/lifecycle/summary.ts';

function claimOnTheFloor({ phase, drill, openCards, owedToCad }: Summary): number {
  if (isLive(phase)) return drill ? 4 : 5;
  if (!drill && phase !== 'planned' && openCards + owedToCad > 0) return 3;
  return phase === 'planned' ? 2 : 1;
}

/**
 * The downtime that the screens show, from a list that is newest first. A real outage always wins. Otherwise it is the
 * one that the user picked, or a drill, one with cards left over, the next planned one, or the latest.
 */
export function chooseDowntime(open: readonly Summary[], pickedId?: string): Summary | undefined {
  const [best] = open.toSorted(
    (a, b) =>
      claimOnTheFloor(b) - claimOnTheFloor(a) ||
      (a.phase === 'planned' ? (a.plannedStart ?? '').localeCompare(b.plannedStart ?? '') : 0),
  );
  if (best && isLive(best.phase) && !best.drill) return best;
  return open.find(({ id }) => id === pickedId) ?? best;
}
