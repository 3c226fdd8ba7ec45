import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Instant } from '../../../functions/domain/values.ts';
import { NAMES } from '../data-directory.ts';
import { type Backup, makeBackup, ownBackups, tableIdOf } from './backups.ts';
import { bytesIn } from './files.ts';
import { type Inventory, isNumbered, type Lengths, raise, takeInventory } from './inventory.ts';
import { keyOfRow } from './items.ts';
import { causeOf, isDamage, type Level, openLevel, requireUnlocked } from './level.ts';
import { DirectoryLocked } from './locked.ts';
import { DAMAGED, finishSwap, REPORT, rebuild } from './rebuild.ts';
import { causeOfFailure, freeBytes, LOW_BYTES, requireRoom } from './room.ts';
import { SyncedWrites, type Write } from './synced-writes.ts';
import { readWriteLog } from './write-log.ts';

/** Reopening writes out LevelDB's own log, and the write that was refused comes straight after. */
const SPARE_BYTES = 1_000_000;
const RECOVER_EVERY_MS = 3000;
const REBUILD_AGAIN_MS = 60_000;

export interface DiskOptions {
  dataDir: string;
  /** Where backups are kept. */
  backups?: string;
  now?(): Instant;
  /** Hears each thing that goes wrong or comes right, once. */
  report?(message: string): void;
}

/** Opens a table that is there, or makes one. Gives nothing if it is damaged, or has lost its `CURRENT` file. */
export async function openTableIn(dataDir: string): Promise<Level | undefined> {
  finishSwap(dataDir);
  const path = join(dataDir, NAMES.table);
  const names = existsSync(path) ? readdirSync(path) : [];
  if (names.length > 0) await requireUnlocked(path);
  if (names.length > 0 && readWriteLog(path).damaged) return undefined;
  if (!names.includes('CURRENT') && names.some((name) => /\.(ldb|log)$/.test(name))) return undefined;
  return openLevel(path).catch((error) => {
    if (isDamage(error)) return undefined;
    if (error instanceof DirectoryLocked) throw error;
    throw new Error(`Cannot open the table in ${dataDir}, because ${causeOfFailure(error)}.`, {
      cause: causeOf(error),
    });
  });
}

export const damageReports = (dataDir: string): string[] =>
  readdirSync(dataDir)
    .filter((name) => name.startsWith(DAMAGED) && existsSync(join(dataDir, name, REPORT)))
    .map((name) => {
      const report = readFileSync(join(dataDir, name, REPORT), 'utf8').trim();
      return `${report} Have the disk checked, then delete ${name} from the data directory.`;
    });

/** The table on disk. It reopens itself after a failed write, and rebuilds itself after damage. */
export class Disk {
  /** Why nothing can be saved, while that is so. */
  failure: string | undefined;
  /** Called after a rebuild, which may have lost the table's own definition. */
  afterRebuild: () => Promise<void> = async () => {};
  readonly backupsFolder: string;
  level!: Level;
  private writes!: SyncedWrites;
  private lengths: Lengths = {};
  private backupFailure: string | undefined;
  private rebuildFailedAt = Number.NEGATIVE_INFINITY;
  private readonly users = new Set<Promise<unknown>>();
  private retry: NodeJS.Timeout | undefined;
  private maintenance: Promise<void> | undefined;
  private tending: Promise<void> = Promise.resolve();

  private constructor(private readonly options: DiskOptions) {
    this.backupsFolder = options.backups ?? join(options.dataDir, NAMES.backups);
  }

  /** Takes the directory's lock, reads the whole table, and rebuilds it if anything is wrong. */
  static async open(options: DiskOptions): Promise<Disk> {
    const disk = new Disk(options);
    const level = await openTableIn(options.dataDir);
    if (level) disk.adopt(level);
    disk.lengths = { ...disk.backups()[0]?.lengths };
    if (!level || !(await disk.inspect()).whole) await disk.rebuild();
    return disk;
  }

  /** Runs one call on the table. If it meets damage, the table is rebuilt and the call is run again. */
  async use<Value>(call: () => Promise<Value>, writes: boolean): Promise<Value> {
    const broken = (writes && this.writes.failure) || this.level.status !== 'open';
    if (broken) await this.alone(() => this.recover());
    const { level } = this;
    try {
      return await this.shared(call);
    } catch (error) {
      if (!isDamage(error)) throw error;
      await this.alone(async () => (level === this.level ? this.rebuild() : undefined));
      return this.shared(call);
    }
  }

  async write(write: Write): Promise<void> {
    try {
      await this.writes.add(write);
    } catch (error) {
      if (!isDamage(error)) this.fail(error);
      throw error;
    }
    const { pk, sk } = keyOfRow(write.key);
    if (isNumbered(pk, sk)) raise(this.lengths, pk, Number(sk));
  }

  /** Checks the whole table, and backs it up if it has changed. */
  tend(): Promise<void> {
    this.tending = this.tending.then(async () => {
      try {
        if (!(await this.use(() => this.inspect(), false)).whole) await this.alone(() => this.rebuild());
        await this.use(() => this.backUp(), false);
        this.backupFailure = undefined;
      } catch (error) {
        this.backupFailure = `The server could not make a backup, because ${causeOfFailure(error)}.`;
      }
    });
    return this.tending;
  }

  /** What whoever looks after the server should know. */
  warnings(): string[] {
    const free = freeBytes(this.options.dataDir);
    const low = `The server's disk is nearly full, with ${Math.floor(free / 1e6)} MB left. Free some space.`;
    return [
      ...(free < LOW_BYTES ? [low] : []),
      ...(this.backupFailure ? [this.backupFailure] : []),
      ...damageReports(this.options.dataDir),
    ];
  }

  async close(): Promise<void> {
    await this.tending;
    await this.maintenance?.catch(() => undefined);
    clearTimeout(this.retry);
    await this.level.close();
  }

  private now(): Instant {
    return this.options.now?.() ?? new Date().toISOString();
  }

  private backups(): Backup[] {
    return ownBackups(this.options.dataDir, this.backupsFolder);
  }

  private adopt(level: Level): void {
    this.level = level;
    this.writes = new SyncedWrites(level);
  }

  private async inspect(): Promise<Inventory> {
    const inventory = await takeInventory(this.level, { ...this.lengths });
    for (const [pk, length] of Object.entries(inventory.lengths)) raise(this.lengths, pk, length);
    return inventory;
  }

  private async backUp(): Promise<void> {
    const { dataDir } = this.options;
    const lengths = { ...this.lengths };
    if (!lengths.AGENCY || isDeepStrictEqual(lengths, this.backups()[0]?.lengths)) return;
    // A backup must never be what fills the disk.
    const crowded = freeBytes(dataDir) < bytesIn(join(dataDir, NAMES.table)) + LOW_BYTES / 5;
    if (crowded && !this.options.backups) throw new Error('No space left');
    await makeBackup(this.level, dataDir, this.backupsFolder, { at: this.now(), tableId: tableIdOf(dataDir), lengths });
  }

  private fail(error: unknown): void {
    const failure = `The server cannot save, because ${causeOfFailure(error)}.`;
    if (!this.failure) this.options.report?.(`${failure} Consoles keep their entries until it can.`);
    this.failure = failure;
    clearTimeout(this.retry);
    this.retry = setTimeout(() => this.alone(() => this.recover()).catch(() => undefined), RECOVER_EVERY_MS).unref();
  }

  /** The table stays open for reading until there is room, because reopening it is itself a write. */
  private async recover(): Promise<void> {
    const { dataDir, report } = this.options;
    if (isDamage(this.writes.failure ?? {})) return this.rebuild();
    try {
      const table = join(dataDir, NAMES.table);
      await requireRoom(dataDir, bytesIn(table, '.log') + SPARE_BYTES);
      await this.level.close();
      this.adopt(await openLevel(table, false));
    } catch (error) {
      this.fail(error);
      return;
    }
    clearTimeout(this.retry);
    this.failure = undefined;
    report?.('The server can save again.');
  }

  private async rebuild(): Promise<void> {
    const { dataDir, report } = this.options;
    if (performance.now() - this.rebuildFailedAt < REBUILD_AGAIN_MS) return;
    await this.level?.close();
    try {
      const outcome = await rebuild(dataDir, this.backups(), this.lengths, this.now());
      report?.(outcome);
    } catch (error) {
      this.rebuildFailedAt = performance.now();
      report?.(`The server's data is damaged, and could not be rebuilt, because ${causeOfFailure(error)}.`);
    }
    const level = await openTableIn(dataDir);
    if (!level) throw new Error(`The table in ${dataDir} is damaged. Run caddown data --restore.`);
    this.adopt(level);
    this.lengths = (await takeInventory(level, {})).lengths;
    await this.afterRebuild();
  }

  private async shared<Value>(call: () => Promise<Value>): Promise<Value> {
    while (this.maintenance) await this.maintenance.catch(() => undefined);
    const running = call();
    this.users.add(running);
    return running.finally(() => this.users.delete(running));
  }

  /** Runs with no call under way. Whoever asks meanwhile shares that run. */
  private alone(work: () => Promise<void>): Promise<void> {
    this.maintenance ??= Promise.allSettled(this.users)
      .then(work)
      .finally(() => {
        this.maintenance = undefined;
      });
    return this.maintenance;
  }
}
