import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Role } from '../functions/domain/access/roles.ts';
import { DirectoryLocked } from '../infra/embedded/storage/locked.ts';

export const DEFAULT_DATA_DIR = '.caddown';

/** What `serve` leaves in its data directory, so that the other commands can find it. */
export interface RunningStack {
  url: string;
  pid: number;
  tokens: Record<Role, string>;
}

const fileIn = (dataDir: string): string => join(dataDir, 'serve.json');

/** If it fails, as on a full disk, the file is as it was. */
export function replaceFile(file: string, text: string): void {
  writeFileSync(`${file}.new`, text, { mode: 0o600 });
  renameSync(`${file}.new`, file);
}

export const writeRunningStack = (dataDir: string, running: RunningStack): void =>
  replaceFile(fileIn(dataDir), JSON.stringify(running));

export const forgetRunningStack = (dataDir: string): void => rmSync(fileIn(dataDir), { force: true });

/** Nothing, if there is no file or it was left by a process that has gone. */
export function readRunningStack(dataDir = DEFAULT_DATA_DIR): RunningStack | undefined {
  try {
    const running: RunningStack = JSON.parse(readFileSync(fileIn(dataDir), 'utf8'));
    // Signal 0 sends nothing, and throws if there is no such process.
    process.kill(running.pid, 0);
    return running;
  } catch {
    return undefined;
  }
}

/** For `catch`. It says who has the directory. */
export const explainLock =
  (dataDir: string) =>
  (error: unknown): never => {
    if (!(error instanceof DirectoryLocked)) throw error;
    const other = readRunningStack(dataDir);
    const where = other ? ` (process ${other.pid}, at ${other.url})` : '';
    throw new Error(
      `Another caddown is using ${resolve(dataDir)}${where}. Use that one, stop it, or give another --data.`,
    );
  };
