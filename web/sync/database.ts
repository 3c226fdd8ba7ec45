import { signal } from '@preact/signals';
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import type { Entry } from '../../functions/domain/downtime/events.ts';
import type { Checkpoint } from './checkpoint.ts';
import type { Queued, QueueStore } from './queue.ts';

interface Schema extends DBSchema {
  queue: { key: number; value: Queued; indexes: { id: string } };
  /**
   * Runs of entries by user, downtime and last sequence number. What a log shows depends on who reads it.
   * A checkpoint is kept as number 0.
   */
  pages: { key: [string, string, number]; value: Entry[] | Checkpoint };
}

/** The browser would not store something, so a reload would lose whatever is unsent. */
export const storageFailed = signal(false);

let opened: Promise<IDBPDatabase<Schema>> | undefined;
let wiped = false;

async function database(): Promise<IDBPDatabase<Schema>> {
  if (wiped) throw new Error('Signed out');
  opened ??= openDB<Schema>('caddown', 1, {
    upgrade(db) {
      db.createObjectStore('queue', { autoIncrement: true }).createIndex('id', 'command.id', { unique: true });
      db.createObjectStore('pages');
    },
    terminated() {
      opened = undefined;
    },
  });
  return opened;
}

export const queueStore: QueueStore = {
  read: async () => (await database()).getAll('queue'),
  async write(changes) {
    const transaction = (await database()).transaction('queue', 'readwrite', { durability: 'strict' });
    const { store } = transaction;
    const apply = async (): Promise<void> => {
      for (const [id, change] of changes) {
        const key = await store.index('id').getKey(id);
        const next = change(key === undefined ? undefined : await store.get(key));
        if (next) await store.put(next, key);
        else if (key !== undefined) await store.delete(key);
      }
    };
    await Promise.all([apply(), transaction.done]);
  },
};

const pagesOf = (username: string, downtimeId: string): IDBKeyRange =>
  IDBKeyRange.bound([username, downtimeId, 0], [username, downtimeId, Number.POSITIVE_INFINITY]);

export interface KeptLog {
  checkpoint?: Checkpoint;
  /** From this one on, as far as they run without a gap. Two tabs may have kept overlapping pages. */
  entriesFrom(seq: number): Entry[];
}

export async function readKeptLog(username: string, downtimeId: string): Promise<KeptLog> {
  const pages = await database()
    .then((db) => db.getAll('pages', pagesOf(username, downtimeId)))
    .catch(() => []);
  const bySeq = new Map(pages.flatMap((page) => (Array.isArray(page) ? page : [])).map((entry) => [entry.seq, entry]));
  return {
    checkpoint: pages.flatMap((page) => (Array.isArray(page) ? [] : page))[0],
    entriesFrom(seq) {
      const entries: Entry[] = [];
      for (let entry = bySeq.get(seq); entry; entry = bySeq.get(entry.seq + 1)) entries.push(entry);
      return entries;
    },
  };
}

export async function keepPage(username: string, downtimeId: string, page: Entry[] | Checkpoint): Promise<void> {
  const entries = Array.isArray(page) ? page : [];
  const key: Schema['pages']['key'] = [username, downtimeId, entries.at(-1)?.seq ?? 0];
  try {
    const transaction = (await database()).transaction('pages', 'readwrite');
    const kept = await transaction.store.get(key);
    if (!Array.isArray(kept) || kept.length < entries.length) await transaction.store.put(page, key);
    await transaction.done;
  } catch {
    storageFailed.value = true;
  }
}

export async function dropLogs(which: (downtimeId: string) => boolean): Promise<void> {
  try {
    const { store, done } = (await database()).transaction('pages', 'readwrite');
    const old = (await store.getAllKeys()).filter(([, downtimeId]) => which(downtimeId));
    await Promise.all([...old.map((key) => store.delete(key)), done]);
  } catch {
    storageFailed.value = true;
  }
}

/** From here on this page stores nothing, so that a reply still on its way cannot put anything back. */
export async function wipeDatabase(): Promise<void> {
  const db = await database().catch(() => undefined);
  wiped = true;
  await Promise.all([db?.clear('queue'), db?.clear('pages')]);
}
