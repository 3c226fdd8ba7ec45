import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Instant } from '../../../functions/domain/values.ts';
import { NAMES } from '../data-directory.ts';
import { type Backup, copyOtherFiles } from './backups.ts';
import { openTableIn } from './disk.ts';
import { stampOf } from './files.ts';
import { type Lengths, takeInventory } from './inventory.ts';
import { copyRows, openLevel, withLevel } from './level.ts';
import { replaceTable } from './rebuild.ts';

export interface Checked {
  whole: boolean;
  downtimes: number;
  entries: number;
  /** By downtime, how many entries cannot be read. */
  missing: Record<string, number>;
}

/** Reads every record of a data directory or a backup. */
export async function checkFolder(folder: string, known: Lengths = {}): Promise<Checked> {
  const level = existsSync(join(folder, NAMES.table)) ? await openTableIn(folder) : undefined;
  if (!level) return { whole: false, downtimes: 0, entries: 0, missing: {} };
  const { whole, lengths, missing, downtimes } = await withLevel(Promise.resolve(level), () =>
    takeInventory(level, known),
  );
  const entries = downtimes.reduce((sum, id) => sum + (lengths[`LOG#${id}`] ?? 0) - (missing[id] ?? 0), 0);
  return { whole, downtimes: downtimes.length, entries, missing };
}

/** Gives the folder in which the table that was replaced is kept. */
export async function restoreBackup(dataDir: string, { folder }: Backup, now: Instant): Promise<string> {
  const aside = `replaced-${stampOf(now)}`;
  // From here the table has a history of its own, so later backups must not be used to fill it in.
  rmSync(join(dataDir, NAMES.tableId), { force: true });
  await replaceTable(dataDir, aside, (to) =>
    withLevel(openLevel(join(folder, NAMES.table), false), (from) => copyRows(from, to)),
  );
  // A key that is in use stays, or links that were revoked since the backup would work again.
  copyOtherFiles(folder, dataDir);
  return join(dataDir, aside);
}
