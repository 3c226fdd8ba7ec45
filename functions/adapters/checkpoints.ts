import { randomUUID } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import { FOLD_VERSION, fromSnapshot, toSnapshot } from '../domain/downtime/snapshot.ts';
import type { State } from '../domain/downtime/state.ts';
import { deleteItem, getItem, type Key, numbered, putItem } from './table.ts';

/** An item holds at most 400 KB. */
const PART_BYTES = 350_000;

/** Names the parts of the latest checkpoint. It is written after them, so a crash never leaves half of one in use. */
interface Head {
  foldVersion: number;
  eventCount: number;
  generation: string;
  parts: number;
}

const headKey = (downtimeId: string): Key => ({ pk: `CHECKPOINT#${downtimeId}`, sk: 'HEAD' });

const partKeys = (downtimeId: string, { generation, parts }: Head): Key[] =>
  Array.from({ length: parts }, (_, part) => ({ ...headKey(downtimeId), sk: `${generation}#${numbered(part)}` }));

/** A checkpoint is only a short cut. One that is missing or unreadable gives nothing, and the log is replayed. */
export async function readCheckpoint(downtimeId: string, tries = 2): Promise<State | undefined> {
  const head = await getItem<Head>(headKey(downtimeId));
  if (head?.foldVersion !== FOLD_VERSION) return undefined;
  const parts = await Promise.all(partKeys(downtimeId, head).map((key) => getItem<{ bytes: Uint8Array }>(key)));
  try {
    const packed = Buffer.concat(parts.map((part) => part?.bytes ?? new Uint8Array()));
    return fromSnapshot(gunzipSync(packed, { chunkSize: 1 << 20 }).toString());
  } catch {
    // Most likely it was replaced while it was being read.
    return tries > 1 ? readCheckpoint(downtimeId, tries - 1) : undefined;
  }
}

/** Saves the state if at least `minEvents` have been folded since the last checkpoint. */
export async function saveCheckpoint(downtimeId: string, state: State, minEvents: number): Promise<boolean> {
  const old = await getItem<Head>(headKey(downtimeId));
  const { eventCount } = state;
  if (eventCount - (old?.foldVersion === FOLD_VERSION ? old.eventCount : 0) < minEvents) return false;
  const packed = gzipSync(toSnapshot(state), { level: 4 });
  const head = {
    foldVersion: FOLD_VERSION,
    eventCount,
    generation: randomUUID(),
    parts: Math.ceil(packed.length / PART_BYTES),
  };
  for (const [part, key] of partKeys(downtimeId, head).entries()) {
    await putItem({ ...key, bytes: packed.subarray(part * PART_BYTES, (part + 1) * PART_BYTES) });
  }
  const saved = await putItem(
    { ...headKey(downtimeId), ...head },
    {
      ConditionExpression: 'attribute_not_exists(pk) OR generation IN (:old, :new)',
      ExpressionAttributeValues: { ':old': old?.generation ?? 'none', ':new': head.generation },
    },
  );
  const unused = saved ? old : head;
  if (unused) await Promise.all(partKeys(downtimeId, unused).map(deleteItem));
  return saved;
}
