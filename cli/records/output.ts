import { accessSync, constants, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';

const CAUSES: Record<string, string> = {
  EEXIST: 'it is a file, not a folder',
  ENOTDIR: 'part of that path is a file',
  EISDIR: 'it is a folder',
  EACCES: 'this user may not write there',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

function cannotWrite(path: string, error: unknown): Error {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new Error(`Cannot write to ${path}: ${CAUSES[code] ?? message}.`);
}

/** Called before the work, so that none is done for nothing. */
export function prepareFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
    accessSync(path, constants.W_OK);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** These files hold patients' details, so only their owner may read them. An old one is replaced whole or not at all. */
export function writeOutput(path: string, content: string | Uint8Array): void {
  const draft = `${path}.${process.pid}.part`;
  try {
    writeFileSync(draft, content, { mode: 0o600 });
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw cannotWrite(path, error);
  }
}
