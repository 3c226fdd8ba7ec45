import { ClassicLevel } from 'classic-level';
import { DirectoryLocked } from './locked.ts';

/** A LevelDB directory, with each value as the JSON text that dynalite gave. */
export type Level = ClassicLevel<string, string>;
export type Row = [key: string, value: string];

/** LevelDB's own error, which its wrapper often hides one step down. */
export const causeOf = (error: unknown): NodeJS.ErrnoException => ((error as Error).cause ?? error) as Error;

/** The bytes on disk are not what was written. A file that was cut short reads as an invalid argument. */
export function isDamage(error: unknown): boolean {
  const cause = causeOf(error);
  return cause instanceof SyntaxError || /^Corruption|\.ldb: Invalid argument/.test(cause.message);
}

export async function openLevel(path: string, createIfMissing = true): Promise<Level> {
  const level = new ClassicLevel<string, string>(path, { createIfMissing });
  await level.open().catch((error) => {
    throw causeOf(error).code === 'LEVEL_LOCKED' ? new DirectoryLocked() : error;
  });
  return level;
}

/** Throws if another process has the table open. It reads and changes none of it. */
export const requireUnlocked = (path: string): Promise<void> =>
  new ClassicLevel(path, { errorIfExists: true, createIfMissing: false }).open().catch((error) => {
    if (causeOf(error).code === 'LEVEL_LOCKED') throw new DirectoryLocked();
  });

export async function withLevel<Value>(opening: Promise<Level>, use: (level: Level) => Promise<Value>): Promise<Value> {
  const level = await opening;
  try {
    return await use(level);
  } finally {
    await level.close();
  }
}

export const putRows = (level: Level, rows: readonly Row[]): Promise<void> =>
  level.batch(
    rows.map(([key, value]) => ({ type: 'put', key, value })),
    { sync: true },
  );

const KEY = /^(table~[\w.-]+|item-[\w.-]+~[0-9a-f]{6}(\/[0-9a-f]+){2}\/)$/;
const ROWS_AT_ONCE = 1000;

function isWhole([key, value]: Row): boolean {
  try {
    return KEY.test(key) && typeof JSON.parse(value) === 'object';
  } catch {
    return false;
  }
}

/**
 * Hands over every row that can be read, in order. Resolves to false if there was one that could not.
 * LevelDB steps over a bad block and complains only at the end, when it drops the rows that it was about to return.
 * So those are read again, one at a time.
 */
export async function scan(level: Level, take: (rows: Row[]) => unknown): Promise<boolean> {
  let whole = true;
  let last = '';
  for (const size of [ROWS_AT_ONCE, 1]) {
    const iterator = level.iterator({ gt: last, highWaterMarkBytes: 500_000 });
    try {
      for (let read = await iterator.nextv(size); read.length > 0; read = await iterator.nextv(size)) {
        const rows = read.filter(isWhole);
        whole &&= rows.length === read.length;
        last = rows.at(-1)?.[0] ?? last;
        await take(rows);
      }
      break;
    } catch (error) {
      if (!isDamage(error)) throw error;
      whole = false;
    } finally {
      await iterator.close();
    }
  }
  return whole;
}

/** Copies all that can be read. Resolves to false if that was not everything. */
export const copyRows = (from: Level, to: Level): Promise<boolean> => scan(from, (rows) => putRows(to, rows));
