import { type Agency, agencySchema } from '../domain/agency/schema.ts';
import { conflict } from '../domain/problem.ts';
import type { Instant } from '../domain/values.ts';
import { now } from './aws.ts';
import { getItem, numbered, putNew, queryPage } from './table.ts';

export interface AgencyVersion {
  version: number;
  savedAt: Instant;
  savedBy: string;
  agency: Agency;
}

type Stored = Omit<AgencyVersion, 'agency'> & { agency: string };

/** Every version is kept, each under the next number. */
const AGENCY = 'AGENCY';
const WARM_MS = 10_000;

let warm: { current: AgencyVersion; readAt: number } | undefined;

export async function readAgencyVersion(): Promise<AgencyVersion | undefined> {
  const [item] = (await queryPage<Stored>(AGENCY, { newestFirst: true, limit: 1 })).items;
  if (!item) return undefined;
  const { version, savedAt, savedBy } = item;
  // Parsing again gives an old version the defaults of any settings added since.
  const agency = warm?.current.version === version ? warm.current.agency : agencySchema.parse(JSON.parse(item.agency));
  warm = { current: { version, savedAt, savedBy, agency }, readAt: performance.now() };
  return warm.current;
}

export async function requireAgencyVersion(): Promise<AgencyVersion> {
  const current = await readAgencyVersion();
  if (!current) throw conflict('no-agency', 'No agency is set up yet. An admin must load the agency file.');
  return current;
}

export const readAgency = async (): Promise<Agency> => (await requireAgencyVersion()).agency;

/** The agency as it was at most a few seconds ago, for the write path, which should be one call. */
export const warmAgency = async (): Promise<Agency> =>
  warm && performance.now() - warm.readAt < WARM_MS ? warm.current.agency : readAgency();

/** Saves a validated agency as the version after `basedOn`. Gives nothing if someone else saved first. */
export async function saveAgency(agency: Agency, basedOn: number, savedBy: string): Promise<AgencyVersion | undefined> {
  const saved = { version: basedOn + 1, savedAt: now(), savedBy, agency };
  const key = { pk: AGENCY, sk: numbered(saved.version) };
  const json = JSON.stringify(agency);
  const stored = (await putNew({ ...key, ...saved, agency: json })) || (await getItem<Stored>(key))?.agency === json;
  return stored ? saved : undefined;
}

/** Loads the agency file into an empty table. Once there is an agency, the admin's edits are never overwritten. */
export async function seedAgency(agency: Agency): Promise<boolean> {
  return !(await readAgencyVersion()) && (await saveAgency(agency, 0, 'agency file')) !== undefined;
}
