import type { Occasion } from '../domain/paging/bulletin-text.ts';
import { type PendingWork, pendingWork } from '../domain/procedure/pending-work.ts';
import { warmAgency } from './agency.ts';
import { now } from './aws.ts';
import { loadDowntime } from './downtimes.ts';

export interface Progress extends Occasion {
  pending: PendingWork;
}

/** Reads the log's tail, and works out what is owed at this moment. */
export async function readProgress(downtimeId: string): Promise<Progress> {
  const [state, agency] = await Promise.all([loadDowntime(downtimeId), warmAgency()]);
  const at = now();
  return { state, agency, now: at, pending: pendingWork(state, agency, at) };
}
