import { type Item, itemOf, keyOfRow } from './items.ts';
import { type Level, scan } from './level.ts';

/** By partition, the highest number in it. That covers the logs, the list of downtimes and the agency's versions. */
export type Lengths = Record<string, number>;

/** What one reading of the whole table found. */
export interface Inventory {
  /** False if anything could not be read, or is missing. */
  whole: boolean;
  lengths: Lengths;
  /** How many entries each log lacks, by downtime. Whole ones are left out. */
  missing: Record<string, number>;
  downtimes: string[];
  /** Downtimes that have a log and are not on the list. */
  unlisted: string[];
}

const LOG = 'LOG#';

export const isNumbered = (pk: string, sk: string): boolean =>
  (pk.startsWith(LOG) || pk === 'DOWNTIMES' || pk === 'AGENCY') && /^\d{10}$/.test(sk);

export function raise(lengths: Lengths, pk: string, length: number): void {
  lengths[pk] = Math.max(lengths[pk] ?? 0, length);
}

/** What another item proves of a log's length. A settlement with no summary is made before its entry, and proves none. */
function evidence(pk: string, sk: string, read: () => Item): [log: string, length: number] | undefined {
  if (pk === 'DOWNTIMES') return [LOG + read().downtimeId, 1];
  if (pk.startsWith('CHECKPOINT#') && sk === 'HEAD') return [pk.replace('CHECKPOINT#', LOG), Number(read().seq ?? 1)];
  if (pk !== 'SETTLED') return undefined;
  const { summary, resting, seq } = read();
  return (summary ?? resting) ? [LOG + sk, Number(seq)] : undefined;
}

/** `known` is what the table has held before. It is how a log that has lost its end is told from a short one. */
export async function takeInventory(level: Level, known: Lengths): Promise<Inventory> {
  const lengths = { ...known };
  const [held, highest]: [Lengths, Lengths] = [{}, {}];
  const accountedFor = new Set<string>();
  const readable = await scan(level, (rows) => {
    for (const [key, value] of rows) {
      const { pk, sk } = keyOfRow(key);
      if (isNumbered(pk, sk)) {
        held[pk] = (held[pk] ?? 0) + 1;
        raise(highest, pk, Number(sk));
        raise(lengths, pk, Number(sk));
      }
      const proof = evidence(pk, sk, () => itemOf(value));
      if (proof) raise(lengths, ...proof);
      if (proof && pk === 'DOWNTIMES') accountedFor.add(proof[0]);
      // A restore that was cut short leaves a log that is not listed yet.
      if (pk === 'RESTORED') accountedFor.add(LOG + sk);
    }
  });
  // So does a declaration that lost a race, but that log never has a second entry.
  const logs = Object.entries(lengths).filter(
    ([pk, length]) => pk.startsWith(LOG) && (length > 1 || accountedFor.has(pk)),
  );
  const short = logs.filter(([pk, length]) => (held[pk] ?? 0) < length);
  const unlisted = logs.filter(([pk]) => !accountedFor.has(pk)).map(([pk]) => pk.slice(LOG.length));
  const lostAgency = (highest.AGENCY ?? 0) < (lengths.AGENCY ?? 0);
  return {
    whole: readable && !lostAgency && short.length + unlisted.length === 0,
    lengths,
    missing: Object.fromEntries(short.map(([pk, length]) => [pk.slice(LOG.length), length - (held[pk] ?? 0)])),
    downtimes: logs.map(([pk]) => pk.slice(LOG.length)),
    unlisted,
  };
}
