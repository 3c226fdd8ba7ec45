import { readAgencyVersion } from '../adapters/agency.ts';
import { syncEmail } from './readiness/email-sync.ts';

/** Runs each minute, apart from `tick`, so that nothing here can hold up a downtime. */
export async function handler(): Promise<void> {
  const current = await readAgencyVersion();
  if (current) await syncEmail(current);
}
