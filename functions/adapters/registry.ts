import { randomUUID } from 'node:crypto';
import type { Summary } from '../domain/declaration/summary.ts';
import type { Instant } from '../domain/values.ts';
import { getItem, numbered, putItem, putNew, queryAll } from './table.ts';

/** One line of the list of all downtimes. Taking the next number is what makes a declaration count. */
export interface Registration {
  number: number;
  downtimeId: string;
  /** The declaration, so that sending it again finds this downtime. */
  commandId: string;
}

const REGISTRY = 'DOWNTIMES';
const SETTLED = 'SETTLED';

const VERSION = { pk: SETTLED, sk: '#VERSION' };
/** Covers a writer that died between a settlement and the new version. */
const TRUSTED_MS = 60_000;

/** What is kept of a downtime that is not under way, so that lists need not read its log. It holds up to `seq`. */
interface Settlement {
  seq: number;
  /** Its summary, once nobody has anything left to do for it. */
  summary?: string;
  /** Its summary, while it is planned, under review or has cards to enter. */
  resting?: string;
  dueAt?: Instant;
}

export interface Kept {
  summary: Summary;
  settled: boolean;
  /** When its workflow next has something to do. */
  dueAt?: Instant;
}

let listed: readonly Registration[] = [];
let kept: { version?: string; readAt: number; byId: ReadonlyMap<string, Kept> } | undefined;

/** The list only grows, so a warm container reads only its end. */
export async function listRegistrations(): Promise<Registration[]> {
  const registrations = [...listed];
  const last = registrations.at(-1);
  for await (const { number, downtimeId, commandId } of queryAll<Registration>(
    REGISTRY,
    last && numbered(last.number),
  )) {
    registrations.push({ number, downtimeId, commandId });
  }
  listed = registrations;
  return [...registrations];
}

/** Resolves to false if the number was taken. */
export const register = (registration: Registration): Promise<boolean> =>
  putNew({ pk: REGISTRY, sk: numbered(registration.number), ...registration });

/** By downtime. Every console asks for these every few seconds, so they are read again only when one has changed. */
export async function keptSummaries(): Promise<ReadonlyMap<string, Kept>> {
  const readAt = performance.now();
  const version = (await getItem<{ version: string }>(VERSION))?.version;
  if (kept && kept.version === version && readAt - kept.readAt < TRUSTED_MS) return kept.byId;
  const byId = new Map<string, Kept>();
  for await (const { sk, summary, resting, dueAt } of queryAll<Settlement>(SETTLED)) {
    const json = summary ?? resting;
    if (json) byId.set(sk, { summary: JSON.parse(json), settled: summary !== undefined, dueAt });
  }
  kept = { version, readAt, byId };
  return byId;
}

async function putSettlement(downtimeId: string, settlement: Settlement): Promise<void> {
  await putItem(
    { pk: SETTLED, sk: downtimeId, ...settlement },
    {
      ConditionExpression: 'attribute_not_exists(pk) OR seq <= :seq',
      ExpressionAttributeValues: { ':seq': settlement.seq },
    },
  );
  await putItem({ ...VERSION, version: randomUUID() });
}

export const keepSummary = ({ summary, settled, dueAt }: Kept): Promise<void> =>
  putSettlement(summary.id, { seq: summary.seq, [settled ? 'summary' : 'resting']: JSON.stringify(summary), dueAt });

/** Called before entry `seq` is written to a downtime that is not under way, so that lists read its log again. */
export const unsettle = (downtimeId: string, seq: number): Promise<void> => putSettlement(downtimeId, { seq });
