import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { counted } from '../../functions/domain/counting.ts';
import { dataFiles, NAMES } from '../../infra/embedded/data-directory.ts';
import {
  type Backup,
  isNewestInDoubt,
  listBackups,
  ownBackups,
  readBackup,
} from '../../infra/embedded/storage/backups.ts';
import { type Checked, checkFolder, restoreBackup } from '../../infra/embedded/storage/check.ts';
import { Disk, damageReports } from '../../infra/embedded/storage/disk.ts';
import { explainLock } from '../running-stack.ts';

export interface DataOptions {
  data: string;
  backups?: string;
  repair?: boolean;
  restore?: string | true;
  json?: boolean;
}

function describe({ whole, downtimes, entries, missing }: Checked): string {
  if (!whole && downtimes === 0) return 'DAMAGED';
  const lost = Object.entries(missing).map(([id, count]) => `${id} lacks ${counted(count, 'entry', 'entries')}`);
  const holds = `${counted(downtimes, 'downtime')}, ${counted(entries, 'entry', 'entries')}`;
  return [`${whole ? 'whole' : 'DAMAGED'}: ${holds}`, ...lost].join('; ');
}

async function chooseBackup(named: string | true, root: string): Promise<Backup> {
  const candidates =
    named === true ? listBackups(root) : [readBackup(join(root, named)) ?? readBackup(named) ?? []].flat();
  if (candidates.length === 0) {
    const what = named === true ? `There is no backup in ${resolve(root)}` : `${named} is not a backup`;
    throw new Error(`${what}. Run caddown data to list them, with --backups if they are kept elsewhere.`);
  }
  for (const backup of candidates) if ((await checkFolder(backup.folder, backup.lengths)).whole) return backup;
  throw new Error(`${named === true ? 'Every backup' : named} is damaged, so nothing was restored. Try --repair.`);
}

async function change({ data, backups, repair, restore }: DataOptions, root: string): Promise<string[]> {
  if (repair && restore) throw new Error('Give --repair or --restore, and not both.');
  if (restore) {
    if (restore === true && isNewestInDoubt(data, root))
      throw new Error(
        `${resolve(root)} has backups of more than one table. Run caddown data to list them, and name one.`,
      );
    const backup = await chooseBackup(restore, root);
    dataFiles(data);
    // This also finds a server that is running.
    await checkFolder(data);
    const aside = await restoreBackup(data, backup, new Date().toISOString());
    return [`Restored the backup of ${backup.at}. What was here before, and any later entries, are in ${aside}.`];
  }
  if (repair && existsSync(join(data, NAMES.table))) await (await Disk.open({ dataDir: data, backups })).close();
  return [];
}

async function run(options: DataOptions): Promise<void> {
  const root = options.backups ?? join(options.data, NAMES.backups);
  const notes = await change(options, root);
  const found = existsSync(join(options.data, NAMES.table));
  const notFound = `${resolve(options.data)} is not a caddown data directory.`;
  if (found) notes.push(...damageReports(options.data));
  else if (listBackups(root).length === 0) throw new Error(notFound);
  const table = await checkFolder(options.data, ownBackups(options.data, root)[0]?.lengths);
  const backups: (Checked & { name: string; at: string })[] = [];
  for (const { folder, at, lengths } of listBackups(root)) {
    backups.push({ name: basename(folder), at, ...(await checkFolder(folder, lengths)) });
  }
  const lines = [
    ...notes,
    ...(found ? [`${resolve(options.data)} is ${describe(table)}.`] : []),
    backups.length > 0
      ? `Backups in ${resolve(root)}, by their time in UTC:`
      : `There is no backup in ${resolve(root)}.`,
    ...backups.map((backup) => `  ${backup.name}  ${describe(backup)}`),
  ];
  console.log(options.json ? JSON.stringify({ ...table, notes, backups }) : lines.join('\n'));
  if (!found) throw new Error(`${notFound} Add --restore to fill it from a backup.`);
  if (!table.whole) throw new Error('The data is damaged. Add --repair to keep all that can be read.');
}

export const data = (options: DataOptions): Promise<void> => run(options).catch(explainLock(options.data));
