import { createHash } from 'node:crypto';
import { TABLE_NAME } from '../intrinsics.ts';
import type { Level, Row } from './level.ts';

// The table's items as dynalite lays them out in LevelDB, for the work that goes on below DynamoDB's API.

export type Item = Record<string, string | number | undefined>;
type Attributes = Record<string, { S?: string; N?: string }>;

const hex = (text: string): string => Buffer.from(text).toString('hex');
const unhex = (text = ''): string => Buffer.from(text, 'hex').toString();

function partitionOf(pk: string): string {
  const hash = createHash('md5').update('Outliers').update(pk).digest('hex').slice(0, 6);
  return `item-${TABLE_NAME}~${hash}/${hex(pk)}/`;
}

export function keyOfRow(key: string): { pk: string; sk: string } {
  const [, pk, sk] = key.split('/');
  return { pk: unhex(pk), sk: unhex(sk) };
}

export function rowOf(item: Item & { pk: string; sk: string }): Row {
  const attributes = Object.entries(item).map(([name, value]) => [
    name,
    typeof value === 'number' ? { N: String(value) } : { S: value },
  ]);
  return [`${partitionOf(item.pk)}${hex(item.sk)}/`, JSON.stringify(Object.fromEntries(attributes))];
}

/** Its text and number attributes. */
export function itemOf(value: string): Item {
  const attributes: Attributes = JSON.parse(value);
  return Object.fromEntries(Object.entries(attributes).map(([name, { S, N }]) => [name, N ? Number(N) : S]));
}

export async function readPartition(level: Level, pk: string): Promise<Item[]> {
  const gte = partitionOf(pk);
  return (await level.values({ gte, lt: `${gte}~` }).all()).map(itemOf);
}
