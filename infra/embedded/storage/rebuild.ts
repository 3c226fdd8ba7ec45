import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ClassicLevel } from 'classic-level';
import { counted } from '../../../functions/domain/counting.ts';
import type { Instant } from '../../../functions/domain/values.ts';
import { NAMES } from '../data-directory.ts';
import type { Backup } from './backups.ts';
import { renameForGood, stampOf } from './files.ts';
import { isNumbered, type Lengths, takeInventory } from './inventory.ts';
import { keyOfRow } from './items.ts';
import { copyRows, isDamage, type Level, openLevel, putRows, scan, withLevel } from './level.ts';
import { patchLog, relist } from './patch-log.ts';
import { readWriteLog, writesOf } from './write-log.ts';

const DRAFT = 'table-draft';
const NEXT = 'table-next';
export const DAMAGED = 'damaged-';
export const REPORT = 'report.txt';
const LOST_AGENCY = "The agency's latest settings were lost. Check them, and above all who is paged.";
const LOST_END = "Its last writes could not be read, so the latest entries may be lost. Check them against the desks'.";

/** Puts a finished table in the old one's place, and keeps the old one. It is safe to cut short, and to repeat. */
export function finishSwap(dataDir: string): void {
  const next = readdirSync(dataDir).find((name) => name.startsWith(NEXT));
  if (!next) return;
  const [table, aside] = [join(dataDir, NAMES.table), join(dataDir, next.slice(NEXT.length + 1))];
  mkdirSync(aside, { recursive: true, mode: 0o700 });
  if (existsSync(table) && !existsSync(join(aside, NAMES.table))) renameForGood(table, join(aside, NAMES.table));
  rmSync(table, { recursive: true, force: true });
  renameForGood(join(dataDir, next), table);
}

/** Has `fill` write a new table, and swaps it in. The old one goes to the folder named `aside`. */
export async function replaceTable<Value>(
  dataDir: string,
  aside: string,
  fill: (level: Level) => Promise<Value>,
): Promise<Value> {
  const draft = join(dataDir, DRAFT);
  rmSync(draft, { recursive: true, force: true });
  try {
    mkdirSync(draft, { mode: 0o700 });
    const value = await withLevel(openLevel(draft), fill);
    renameForGood(draft, join(dataDir, `${NEXT}-${aside}`));
    finishSwap(dataDir);
    return value;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

/** LevelDB can work out its own list of files again. That changes them, so it is done on a copy. */
async function copyRepaired(table: string, to: Level): Promise<void> {
  const copy = `${table}-repair`;
  try {
    cpSync(table, copy, { recursive: true });
    await ClassicLevel.repair(copy);
    await withLevel(openLevel(copy), (from) => copyRows(from, to));
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

/** Copies all that can be read. Resolves to true if the last writes were not among it. */
async function salvage(table: string, to: Level): Promise<boolean> {
  const latest = readWriteLog(table);
  if (latest.damaged) {
    await copyRepaired(table, to);
    await to.batch(writesOf(latest), { sync: true });
  } else {
    await withLevel(openLevel(table, false), (from) => copyRows(from, to)).catch((error) => {
      if (!isDamage(error) && existsSync(join(table, 'CURRENT'))) throw error;
      return copyRepaired(table, to);
    });
  }
  return latest.lostEnd;
}

/** Items that never change once they are written, so that a backup's copy is as good as the lost one. */
function neverChanges(key: string): boolean {
  const { pk, sk } = keyOfRow(key);
  return key.startsWith('table~') || isNumbered(pk, sk) || pk === 'AUDIT' || pk.startsWith('LINK#');
}

async function fillFrom({ folder }: Backup, to: Level): Promise<number> {
  let filled = 0;
  const from = await openLevel(join(folder, NAMES.table), false).catch(() => undefined);
  if (!from) return 0;
  await withLevel(Promise.resolve(from), () =>
    scan(from, async (rows) => {
      const candidates = rows.filter(([key]) => neverChanges(key));
      const held = await to.hasMany(candidates.map(([key]) => key));
      const lacking = candidates.filter((_, index) => !held[index]);
      filled += lacking.length;
      await putRows(to, lacking);
    }),
  );
  return filled;
}

/**
 * Builds a new table from all that can be read of a damaged one, and what the backups have of the rest.
 * The table must be closed. Gives a report, which is also kept with the damaged files.
 */
export async function rebuild(
  dataDir: string,
  backups: readonly Backup[],
  known: Lengths,
  now: Instant,
): Promise<string> {
  let aside = DAMAGED + stampOf(now);
  while (existsSync(join(dataDir, aside))) aside += '+';
  const lines = await replaceTable(dataDir, aside, async (level) => {
    const lostEnd = await salvage(join(dataDir, NAMES.table), level);
    let filled = 0;
    for (const backup of backups) filled += await fillFrom(backup, level);
    const { missing, unlisted, lengths, downtimes } = await takeInventory(level, known);
    const { AGENCY: version = 0 } = (await takeInventory(level, {})).lengths;
    for (const downtimeId of unlisted) await relist(level, downtimeId);
    // Nothing is declared without an agency.
    const lostAgency = version < (known.AGENCY ?? Math.min(downtimes.length, 1));
    const losses = [...(lostAgency ? [LOST_AGENCY] : []), ...(lostEnd ? [LOST_END] : [])];
    for (const id of Object.keys(missing)) {
      losses.push(`Downtime ${id}: ${await patchLog(level, id, lengths[`LOG#${id}`] ?? 0, now)}`);
    }
    const fromBackups = filled > 0 ? `, with ${counted(filled, 'record')} from backups` : '';
    return [
      `The server's data was damaged on disk, and has been rebuilt${fromBackups}.`,
      ...(losses.length > 0 ? losses : ["No gap is left in any downtime's log."]),
    ];
  });
  const report = lines.join(' ');
  writeFileSync(join(dataDir, aside, REPORT), `${report}\n`, { flush: true });
  return report;
}
