import type { Summary } from '../domain/declaration/summary.ts';
import { type Key, numbered, putItem, putNew, queryAll } from './table.ts';

/** One line of the list of all downtimes. Taking the next number is what makes a declaration count. */
export interface Registration {
  number: number;
  downtimeId: string;
  /** The declaration, so that sending it again finds this downtime. */
  commandId: string;
}

const REGISTRY = 'DOWNTIMES';
const SETTLED = 'SETTLED';

/** The summary of a downtime that nobody has anything left to do for, so that lists need not read its log. */
interface Settlement {
  seq: number;
  summary?: string;
}

export async function listRegistrations(): Promise<Registration[]> {
  const registrations: Registration[] = [];
  for await (const { number, downtimeId, commandId } of queryAll<Registration>(REGISTRY)) {
    registrations.push({ number, downtimeId, commandId });
  }
  return registrations;
}

/** Resolves to false if the number was taken. */
export const register = (registration: Registration): Promise<boolean> =>
  putNew({ pk: REGISTRY, sk: numbered(registration.number), ...registration });

export async function settledSummaries(): Promise<Map<string, Summary>> {
  const summaries = new Map<string, Summary>();
  for await (const { sk, summary } of queryAll<Settlement>(SETTLED))
    if (summary) summaries.set(sk, JSON.parse(summary));
  return summaries;
}

async function putSettlement(downtimeId: string, settlement: Settlement): Promise<void> {
  const item: Key & Settlement = { pk: SETTLED, sk: downtimeId, ...settlement };
  await putItem(item, {
    ConditionExpression: 'attribute_not_exists(pk) OR seq <= :seq',
    ExpressionAttributeValues: { ':seq': settlement.seq },
  });
}

export const settle = (summary: Summary): Promise<void> =>
  putSettlement(summary.id, { seq: summary.seq, summary: JSON.stringify(summary) });

/** Called before entry `seq` is written to a finished downtime, so that a late card puts it back on the open list. */
export const unsettle = (downtimeId: string, seq: number): Promise<void> => putSettlement(downtimeId, { seq });
