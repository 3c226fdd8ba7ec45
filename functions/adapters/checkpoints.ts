import { randomUUID } from 'node:crypto';
import { promisify } from 'node:util';
import { gunzip, gzipSync } from 'node:zlib';
import { entryFor } from '../domain/downtime/audience.ts';
import { FOLD_VERSION, fromSnapshot, toSnapshot } from '../domain/downtime/snapshot.ts';
import type { State } from '../domain/downtime/state.ts';
import { readEntries } from './log.ts';
import { deleteItem, getItem, type Key, numbered, putItem } from './table.ts';

/** An item holds at most 400 KB. A part is kept as base64 text, which the SDK reads far more quickly than binary. */
const PART_BYTES = 285_000;
/** In base64, this many stay under Lambda's 6 MB. */
const PARTS_IN_AN_ANSWER = 15;

/** Names the parts of the latest checkpoint. It is written after them, so a crash never leaves half of one in use. */
interface Head {
  foldVersion: number;
  eventCount: number;
  seq: number;
  /** A dispatcher may read every entry that it was folded from, so a console can start from it. */
  forConsoles: boolean;
  generation: string;
  parts: number;
  /** The first parts hold all but the receipts, which are half of it and of no use to a new console. */
  boardParts: number;
}

const headKey = (downtimeId: string): Key => ({ pk: `CHECKPOINT#${downtimeId}`, sk: 'HEAD' });

const partKeys = (downtimeId: string, { generation, parts }: Head): Key[] =>
  Array.from({ length: parts }, (_, part) => ({ ...headKey(downtimeId), sk: `${generation}#${numbered(part)}` }));

async function readHead(downtimeId: string): Promise<Head | undefined> {
  const head = await getItem<Head>(headKey(downtimeId));
  return head?.foldVersion === FOLD_VERSION ? head : undefined;
}

async function readParts(keys: readonly Key[]): Promise<Buffer> {
  const parts = await Promise.all(keys.map((key) => getItem<{ text: string }>(key)));
  return Buffer.concat(parts.map((part) => Buffer.from(part?.text ?? '', 'base64')));
}

async function unpack(keys: readonly Key[]): Promise<State> {
  const packed = await readParts(keys);
  // Gzip ends with the unpacked size. One chunk of that size saves copying it.
  const chunkSize = Math.min(packed.readUInt32LE(packed.length - 4) + 64, 1 << 28);
  return fromSnapshot(await promisify(gunzip)(packed, { chunkSize }));
}

function pack(state: Partial<State>): Buffer[] {
  const packed = gzipSync(toSnapshot(state), { level: 4 });
  return Array.from({ length: Math.ceil(packed.length / PART_BYTES) }, (_, part) =>
    packed.subarray(part * PART_BYTES, (part + 1) * PART_BYTES),
  );
}

/** A checkpoint is only a short cut. One that is missing or unreadable gives nothing, and the log is replayed. */
export async function readCheckpoint(downtimeId: string, tries = 2): Promise<State | undefined> {
  const head = await readHead(downtimeId);
  if (!head) return undefined;
  const keys = partKeys(downtimeId, head);
  try {
    const [board, { receipts }] = await Promise.all([
      unpack(keys.slice(0, head.boardParts)),
      unpack(keys.slice(head.boardParts)),
    ]);
    return { ...board, receipts };
  } catch (error) {
    // The SDK puts this on whatever it gave up on.
    if (error instanceof Error && '$metadata' in error) throw error;
    // Most likely it was replaced while it was being read.
    return tries > 1 ? readCheckpoint(downtimeId, tries - 1) : undefined;
  }
}

/** One piece of the gzipped snapshot, and how many there are. There are none if a console may not have it. */
export async function readForConsole(downtimeId: string, piece: number): Promise<{ bytes: Buffer; pieces: number }> {
  const head = await readHead(downtimeId);
  const keys = head?.forConsoles ? partKeys(downtimeId, head).slice(0, head.boardParts) : [];
  const bytes = await readParts(keys.slice(piece * PARTS_IN_AN_ANSWER, (piece + 1) * PARTS_IN_AN_ANSWER));
  return { bytes, pieces: Math.ceil(keys.length / PARTS_IN_AN_ANSWER) };
}

async function hidesNothing(downtimeId: string, after: number, state: State): Promise<boolean> {
  for await (const entry of readEntries(downtimeId, after)) {
    const shown = entryFor({ username: '', roles: ['dispatcher'] }, entry, state);
    if (JSON.stringify(shown) !== JSON.stringify(entry)) return false;
  }
  return true;
}

/** Saves the state if at least `minEvents` have been folded since the last checkpoint. */
export async function saveCheckpoint(downtimeId: string, state: State, minEvents: number): Promise<boolean> {
  const old = await getItem<Head>(headKey(downtimeId));
  const { eventCount, seq } = state;
  const usable = old?.foldVersion === FOLD_VERSION ? old : { eventCount: 0, seq: 0, forConsoles: true };
  if (eventCount - usable.eventCount < minEvents) return false;
  const { receipts, ...rest } = state;
  const board = pack(rest);
  const parts = [...board, ...pack({ receipts })];
  const head = {
    foldVersion: FOLD_VERSION,
    eventCount,
    seq,
    forConsoles: usable.forConsoles && (await hidesNothing(downtimeId, usable.seq, state)),
    generation: randomUUID(),
    parts: parts.length,
    boardParts: board.length,
  };
  for (const [part, key] of partKeys(downtimeId, head).entries()) {
    await putItem({ ...key, text: parts[part]?.toString('base64') });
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
