import type { State } from './model.ts';
import { numberKey } from './state.ts';

function increment(runNumber: string): string {
  return runNumber.replace(/\d+$/, (digits) => String(BigInt(digits) + 1n).padStart(digits.length, '0'));
}

/**
 * Counts on from CAD's last number, in its format (D2). While that is unknown, numbers look like `DT7-001`:
 * CAD cannot issue one, and no other downtime has it. Numbers that cards brought with them are passed over.
 */
export function nextRunNumber({ numbering, downtime, setup, cardIdByNumber }: State): string {
  const series = `${downtime.drill ? 'DRILL' : setup.runNumberPrefix}${downtime.number}`;
  let runNumber = numbering.last ?? `${series}-${String(numbering.fallbackCount).padStart(3, '0')}`;
  do runNumber = increment(runNumber);
  while (cardIdByNumber.has(numberKey(runNumber)));
  return runNumber;
}
