import { HOUR_MS } from '../../domain/typed-time/dates.ts';

function combinations(candidates: readonly number[][]): number[][] {
  return candidates.reduce<number[][]>((all, each) => all.flatMap((start) => each.map((at) => [...start, at])), [[]]);
}

const steps = (times: readonly number[]): number[] => times.slice(1).map((at, index) => at - (times[index] ?? at));

/**
 * The readings of a row's times that make sense, when some fall in the hour that autumn repeats.
 * Times go forward. If that leaves a choice, a reading is dropped when it needs an idle hour that another does not.
 */
export function sensibleReadings(candidates: readonly number[][]): number[][] {
  const all = combinations(candidates);
  if (all.length === 1) return all;
  const backward = (times: number[]): number => steps(times).filter((step) => step < 0).length;
  const fewest = Math.min(...all.map(backward));
  const forward = all.filter((times) => backward(times) === fewest);
  const inDoubt = (index: number): boolean => (candidates[index]?.length ?? 0) > 1;
  const brisk = forward.filter((times) =>
    steps(times).every((step, index) => Math.abs(step) < HOUR_MS || !(inDoubt(index) || inDoubt(index + 1))),
  );
  return brisk.length > 0 ? brisk : forward;
}
