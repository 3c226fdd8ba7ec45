import type { Entry } from '../domain/downtime/events.ts';
import { getItem, type Key, numbered, putNew, queryAll, queryPage } from './table.ts';

/** Changes are kept as JSON text: it is quicker to marshal than a nested map, and reads back exactly. */
type StoredEntry = Omit<Entry, 'changes'> & { changes: string };

const keyOf = (downtimeId: string, seq: number): Key => ({ pk: `LOG#${downtimeId}`, sk: numbered(seq) });

const fromItem = ({ v, seq, recordedAt, changes }: StoredEntry): Entry => ({
  v,
  seq,
  recordedAt,
  changes: JSON.parse(changes),
});

/** The one write that every change comes down to. Gives the entry as stored, or nothing if its number was taken. */
export async function appendEntry(downtimeId: string, entry: Entry): Promise<Entry | undefined> {
  const stored = { ...entry, changes: JSON.stringify(entry.changes) };
  return (await putNew({ ...keyOf(downtimeId, entry.seq), ...stored })) ? fromItem(stored) : undefined;
}

export async function readEntry(downtimeId: string, seq: number): Promise<Entry | undefined> {
  const item = await getItem<StoredEntry>(keyOf(downtimeId, seq));
  return item && fromItem(item);
}

export async function readPage(
  downtimeId: string,
  after: number,
  limit?: number,
): Promise<{ entries: Entry[]; more: boolean }> {
  const { pk, sk } = keyOf(downtimeId, after);
  const { items, more } = await queryPage<StoredEntry>(pk, { after: sk, limit });
  return { entries: items.map(fromItem), more };
}

export async function* readEntries(downtimeId: string, after = 0): AsyncGenerator<Entry> {
  const { pk, sk } = keyOf(downtimeId, after);
  for await (const item of queryAll<StoredEntry>(pk, sk)) yield fromItem(item);
}
