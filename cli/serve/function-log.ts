import { appendFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { LogLine } from '../../infra/embedded/types.ts';

const MAX_BYTES = 10_000_000;

export const logFileIn = (dataDir: string): string => join(dataDir, 'functions.log');

/** Writes the functions' log to a file. It and the one before it are kept, so it cannot fill the disk. */
export function functionLog(dataDir: string): (line: LogLine) => void {
  const file = logFileIn(dataDir);
  return ({ function: name, line }) => {
    try {
      appendFileSync(file, `${name} ${line}\n`, { mode: 0o600 });
      if (statSync(file).size > MAX_BYTES) renameSync(file, `${file}.1`);
    } catch {
      // A log that cannot be written must not stop dispatching.
      console.error(`${name} ${line}`);
    }
  };
}

/** Trouble with the disk goes to the terminal as well, since the log is on that disk. */
export function diskLog(dataDir: string): (message: string) => void {
  const log = functionLog(dataDir);
  return (message) => {
    console.error(`caddown: ${message}`);
    log({ function: 'disk', line: JSON.stringify({ level: 'ERROR', message, timestamp: new Date() }) });
  };
}
