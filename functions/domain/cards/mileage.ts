import type { ResponseFields } from './fields.ts';

export type Mileage = Pick<ResponseFields, 'startMileage' | 'endMileage' | 'totalMileage'>;

/** Further than a ground unit takes one patient, so more likely a wrong or missing digit. */
const LONGEST_TRIP_MILES = 500;
/** Odometers that show no tenths can be this far from the trip meter. */
const ROUNDING_MILES = 1;

const READING = /^(\d{1,3}(?:[, ]\d{3})+|\d*)(\.\d*)?\s*(?:mi|mile|miles)?\.?$/i;

/** Reads `45210`, `45,210`, `45 210.6`, `.8` and `12 mi`. `45,21` could be either of two numbers, and is not read. */
export function readMileage(text: string): number | undefined {
  const [, whole = '', fraction = ''] = READING.exec(text.trim()) ?? [];
  const digits = whole.replace(/\D/g, '') + fraction;
  return /\d/.test(digits) ? Number(digits) : undefined;
}

const miles = (count: number): string => count.toLocaleString('en-US', { maximumFractionDigits: 1 });

/** Why a response's mileage cannot be right, as a sentence to put to the dispatcher. */
export function mileageDoubt({
  startMileage: start,
  endMileage: end,
  totalMileage: total,
}: Mileage): string | undefined {
  if (start !== undefined && end !== undefined) {
    const driven = end - start;
    const readings = `From ${miles(start)} to ${miles(end)} is ${miles(driven)} miles`;
    if (driven < 0) return `The end mileage, ${miles(end)}, is less than the start, ${miles(start)}.`;
    if (driven > LONGEST_TRIP_MILES) return `${readings}.`;
    if (total !== undefined && Math.abs(total - driven) > ROUNDING_MILES) return `${readings}, not ${miles(total)}.`;
  }
  return total !== undefined && total > LONGEST_TRIP_MILES ? `That is a trip of ${miles(total)} miles.` : undefined;
}

/** The doubt that a change brings. One that leaves the mileage alone is not asked about it. */
export function newMileageDoubt(before: Mileage, change: Mileage): string | undefined {
  const doubt = mileageDoubt({ ...before, ...change });
  return doubt === mileageDoubt(before) ? undefined : doubt;
}
