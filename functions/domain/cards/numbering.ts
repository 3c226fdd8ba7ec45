import type { State } from './model.ts';
import { numberKey } from './state.ts';

export function countOn(runNumber: string, steps = 1n): string {
  return runNumber.replace(/\d+$/, (digits) => String(BigInt(digits) + steps).padStart(digits.length, '0'));
}

/**
 * Counts on from CAD's last number, in its format (D2). While that is unknown, numbers look like `DT7-001`:
 * CAD cannot issue one, and no other downtime has it. Numbers that cards brought with them, or have in CAD, are passed over.
 */
export function nextRunNumber({ numbering, downtime, setup, cardIdByNumber, cardIdByAlias }: State): string {
  const series = `${downtime.drill ? 'DRILL' : setup.runNumberPrefix}${downtime.number}`;
  let runNumber = numbering.last ?? `${series}-${String(numbering.fallbackCount).padStart(3, '0')}`;
  do runNumber = countOn(runNumber);
  while (cardIdByNumber.has(numberKey(runNumber)) || cardIdByAlias.has(numberKey(runNumber)));
  return runNumber;
}

/** How far on `to` is from `from`, if both are of one series, such as `26-`. */
export function stepsBetween(from: string, to: string): bigint | undefined {
  const [start, end] = [from, to].map((each) => /^(.*\D|)(\d+)$/s.exec(numberKey(each)));
  return start && end && start[1] === end[1] ? BigInt(end[2] ?? 0) - BigInt(start[2] ?? 0) : undefined;
}

export const comesAfter = (runNumber: string, other: string): boolean => (stepsBetween(other, runNumber) ?? 0n) > 0n;
