import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Role } from '../functions/domain/access/roles.ts';

export const DEFAULT_DATA_DIR = '.caddown';

/** What `serve` leaves in its data directory, so that the other commands can find it. */
export interface RunningStack {
  url: string;
  pid: number;
  tokens: Record<Role, string>;
}

const fileIn = (dataDir: string): string => join(dataDir, 'serve.json');

export function writeRunningStack(dataDir: string, running: RunningStack): void {
  const draft = `${fileIn(dataDir)}.new`;
  writeFileSync(draft, JSON.stringify(running), { mode: 0o600 });
  renameSync(draft, fileIn(dataDir));
}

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
