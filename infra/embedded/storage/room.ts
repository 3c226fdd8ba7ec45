import { statfsSync } from 'node:fs';
import { open, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { causeOf } from './level.ts';

/** A two-week outage in a large city takes about a tenth of this. */
export const LOW_BYTES = 500_000_000;

const CAUSES: [RegExp, string][] = [
  [/No space left|ENOSPC|not enough space/i, 'its disk is full'],
  [/File too large|EFBIG/i, 'its disk is full, or a limit on file size has been reached'],
  [/quota|EDQUOT/i, 'its disk quota is used up'],
  [/Read-only|EROFS/i, 'its disk has become read-only'],
];

/** Why a write failed, to follow "The server cannot save, because". */
export function causeOfFailure(error: unknown): string {
  const { message } = causeOf(error);
  return CAUSES.find(([pattern]) => pattern.test(message))?.[1] ?? `its disk failed (${message.split(': ').at(-1)})`;
}

export function freeBytes(folder: string): number {
  const { bavail, bsize } = statfsSync(folder);
  return bavail * bsize;
}

/** Throws unless a file of this size can really be written. Free space says nothing of quotas and limits. */
export async function requireRoom(folder: string, bytes: number): Promise<void> {
  const path = join(folder, 'room.tmp');
  const file = await open(path, 'w', 0o600);
  try {
    await file.writeFile(Buffer.alloc(bytes, 1));
    await file.sync();
  } finally {
    await file.close();
    await rm(path, { force: true });
  }
}
