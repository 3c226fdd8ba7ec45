import { type SheetError, unreadable } from './issue.ts';

export const MAX_FILE_BYTES = 64_000_000;
export const MAX_ROWS = 200_000;
export const MAX_UNPACKED_BYTES = 300_000_000;

/** Rows times columns of a worksheet, the empty cells between included. */
export const MAX_CELLS = 20_000_000;

/** Call it with a file's size before reading the file. */
export function requireFileSize(bytes: number): void {
  if (bytes === 0) throw unreadable('The file is empty.');
  if (bytes > MAX_FILE_BYTES) {
    throw unreadable(
      `The file has ${Math.ceil(bytes / 1e6)} MB, and the limit is ${MAX_FILE_BYTES / 1e6} MB. Split it.`,
    );
  }
}

export const tooManyRows = (): SheetError =>
  unreadable(`The sheet has more than ${MAX_ROWS.toLocaleString('en')} rows, which is the limit. Split it.`);
