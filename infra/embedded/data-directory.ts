import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { syncFolder } from './storage/files.ts';

/** The names are kept for good. */
export const NAMES = {
  table: 'table',
  key: 'sign-in.key',
  messages: 'outbox.jsonl',
  topics: 'topics.jsonl',
  optOuts: 'opt-outs.jsonl',
  tableId: 'table.id',
  backups: 'backups',
};

/** What a backup holds besides the table. */
export const KEPT_BESIDE_THE_TABLE = [NAMES.key, NAMES.topics, NAMES.optOuts];

export type DataFiles = Partial<typeof NAMES>;

/** Where each part of the stack keeps its data. Without a directory there are no files, and memory is used. */
export function dataFiles(directory?: string): DataFiles {
  if (directory === undefined) return {};
  try {
    // It holds patient details, and the key that signs people in.
    mkdirSync(directory, { recursive: true, mode: 0o700 });
    mkdirSync(join(directory, NAMES.table), { recursive: true, mode: 0o700 });
    syncFolder(directory);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EEXIST' || code === 'ENOTDIR' ? 'a file is in the way' : message;
    throw new Error(`Cannot keep data in ${directory}: ${cause}.`);
  }
  return Object.fromEntries(Object.entries(NAMES).map(([part, name]) => [part, join(directory, name)]));
}
