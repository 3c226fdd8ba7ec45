import { randomUUID } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Instant } from '../../../functions/domain/values.ts';
import { KEPT_BESIDE_THE_TABLE, NAMES } from '../data-directory.ts';
import { renameForGood, stampOf } from './files.ts';
import type { Lengths } from './inventory.ts';
import { copyRows, type Level, openLevel, withLevel } from './level.ts';

const MANIFEST = 'backup.json';
const UNFINISHED = 'unfinished';
const LATEST_KEPT = 4;
const DAYS_KEPT = 7;

/** A folder laid out as a data directory is, with a manifest. */
export interface Backup {
  folder: string;
  at: Instant;
  tableId: string;
  lengths: Lengths;
}

function idIn(dataDir: string): string | undefined {
  const file = join(dataDir, NAMES.tableId);
  return existsSync(file) ? /^[\da-f-]{36}$/.exec(readFileSync(file, 'utf8'))?.[0] : undefined;
}

/** Tells a table's own backups from any others in the folder, whose entries must never be mixed with its own. */
export function tableIdOf(dataDir: string): string {
  const kept = idIn(dataDir);
  const id = kept ?? randomUUID();
  if (!kept) writeFileSync(join(dataDir, NAMES.tableId), id, { flush: true });
  return id;
}

export function readBackup(folder: string): Backup | undefined {
  try {
    const { at, tableId, lengths } = JSON.parse(readFileSync(join(folder, MANIFEST), 'utf8'));
    return typeof at === 'string' ? { folder, at, tableId, lengths } : undefined;
  } catch {
    return undefined;
  }
}

/** Newest first. */
export function listBackups(root: string): Backup[] {
  const names = existsSync(root) ? readdirSync(root).filter((name) => !name.startsWith(UNFINISHED)) : [];
  return names.flatMap((name) => readBackup(join(root, name)) ?? []).sort((a, b) => b.at.localeCompare(a.at));
}

export function ownBackups(dataDir: string, root: string): Backup[] {
  const own = idIn(dataDir);
  return listBackups(root).filter(({ tableId }) => tableId === own);
}

/**
 * Whether the newest backup may not be the one that is meant. Tables can share a folder, and `serve` on an empty
 * directory backs up its empty table.
 */
export function isNewestInDoubt(dataDir: string, root: string): boolean {
  const [newest, ...older] = listBackups(root);
  if (!newest) return false;
  const size = ({ lengths }: Backup): number => Object.values(lengths).reduce((sum, length) => sum + length, 0);
  const own = idIn(dataDir);
  return older.some((each) => each.tableId !== newest.tableId && (each.tableId === own || size(each) >= size(newest)));
}

/** Those to let go: all but the latest few, and the last of each of the latest days that have one. */
export function outdated(backups: readonly Backup[]): Backup[] {
  const dayOf = ({ at }: Backup): string => at.slice(0, 10);
  const lastOfDay = backups.filter(
    (each, index) => backups.findIndex((other) => dayOf(other) === dayOf(each)) === index,
  );
  const kept = new Set([...backups.slice(0, LATEST_KEPT), ...lastOfDay.slice(0, DAYS_KEPT)]);
  return backups.filter((each) => !kept.has(each));
}

/** Leaves alone those that are there already. */
export function copyOtherFiles(from: string, to: string): void {
  for (const name of KEPT_BESIDE_THE_TABLE) {
    if (existsSync(join(from, name)) && !existsSync(join(to, name))) copyFileSync(join(from, name), join(to, name));
  }
}

/** Copies the table as it is at one moment, while it is in use. */
export async function makeBackup(
  level: Level,
  dataDir: string,
  root: string,
  about: Omit<Backup, 'folder'>,
): Promise<void> {
  const draft = join(root, `${UNFINISHED}-${about.tableId}`);
  rmSync(draft, { recursive: true, force: true });
  try {
    mkdirSync(draft, { recursive: true, mode: 0o700 });
    const whole = await withLevel(openLevel(join(draft, NAMES.table)), (copy) => copyRows(level, copy));
    if (!whole) throw new Error('the table is damaged');
    copyOtherFiles(dataDir, draft);
    writeFileSync(join(draft, MANIFEST), JSON.stringify(about), { flush: true });
    const folder = join(root, stampOf(about.at));
    rmSync(folder, { recursive: true, force: true });
    renameForGood(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  for (const { folder } of outdated(ownBackups(dataDir, root))) rmSync(folder, { recursive: true, force: true });
}
