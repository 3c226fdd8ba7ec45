import { readAgencyVersion } from '../adapters/agency.ts';

/** Runs each minute, apart from `tick`, so that nothing here can hold up a downtime. */
export async function handler(): Promise<void> {
  await readAgencyVersion();
}
