import { warmAgency } from '../../adapters/agency.ts';
import { now } from '../../adapters/aws.ts';
import { loadDowntime } from '../../adapters/downtimes.ts';
import { type Duty, dutyOf } from '../../domain/paging/duty.ts';
import type { Occasion } from '../../domain/paging/wording.ts';

export interface Look extends Occasion {
  duty: Duty;
}

/** Reads the log's tail, and works out what is owed at this moment. */
export async function lookAt(downtimeId: string): Promise<Look> {
  const [state, agency] = await Promise.all([loadDowntime(downtimeId), warmAgency()]);
  const at = now();
  return { state, agency, now: at, duty: dutyOf(state, agency, at) };
}
