import type { State } from './model.ts';
import { numberKey } from './state.ts';

function increment(runNumber: string): string {
  return runNumber.replace(/\d+$/, (digits) => String(BigInt(digits) + 1n).padStart(digits.length, '0'));
}

/**
 * Counts on from CAD's last number, in its format (D2). While that is unknown, numbers look like `DT7-001`:
 * CAD cannot issue one, and no other downtime has it. Numbers that cards brought with them, or have in CAD, are passed over.
 */
export function nextRunNumber({ numbering, downtime, setup, cardIdByNumber, cardIdByAlias }: State): string {
  const series = `${downtime.drill ? 'DRILL' : setup.runNumberPrefix}${downtime.number}`;
  let runNumber = numbering.last ?? `${series}-${String(numbering.fallbackCount).padStart(3, '0')}`;
  do runNumber = increment(runNumber);
  while (cardIdByNumber.has(numberKey(runNumber)) || cardIdByAlias.has(numberKey(runNumber)));
  return runNumber;
}

/** Whether both are of one series, such as `26-`, and the first comes later in it. */
export function comesAfter(runNumber: string, other: string): boolean {
  const [ours, theirs] = [runNumber, other].map((each) => /^(.*?)(\d+)$/s.exec(numberKey(each)));
  return !!ours && !!theirs && ours[1] === theirs[1] && BigInt(ours[2] ?? 0) > BigInt(theirs[2] ?? 0);
}
