import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Write } from './synced-writes.ts';

// LevelDB keeps its latest writes in a `.log` file. On opening, it drops up to 32 KB of them at a bad byte, says nothing
// and deletes the file. So the file is read here first: https://github.com/google/leveldb/blob/main/doc/log_format.md
const BLOCK = 32_768;
const HEADER = 7;
const [FULL, FIRST, LAST] = [1, 2, 4];

const CRC32C = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit += 1) crc = (crc >>> 1) ^ (crc & 1 ? 0x82f63b78 : 0);
  return crc;
});

function checksumOf(bytes: Buffer): number {
  const crc = ~bytes.reduce((sum, byte) => (sum >>> 8) ^ (CRC32C[(sum ^ byte) & 0xff] ?? 0), -1);
  return (((crc >>> 15) | (crc << 17)) + 0xa282ead8) >>> 0;
}

function writesIn(batch: Buffer): Write[] {
  let at = 12;
  function text(): string {
    let length = 0;
    for (let shift = 0, byte = 0x80; byte & 0x80; shift += 7) {
      byte = batch.readUInt8(at++);
      length += (byte & 0x7f) << shift;
    }
    at += length;
    return batch.toString('utf8', at - length, at);
  }
  return Array.from({ length: batch.readUInt32LE(8) }, () =>
    batch[at++] ? { type: 'put', key: text(), value: text() } : { type: 'del', key: text() },
  );
}

export interface WriteLog {
  /** All that can be read, oldest first. */
  batches: Buffer[];
  /** A write that was only cut short was never acknowledged, and is no damage. */
  damaged: boolean;
  /** Nothing can be read after the damage, so no gap shows what was lost. */
  lostEnd: boolean;
}

function readFile(bytes: Buffer, log: WriteLog): void {
  let parts: Buffer[] | undefined;
  for (let at = 0; at + HEADER <= bytes.length; ) {
    const [type, end] = [bytes.readUInt8(at + 6), at + HEADER + bytes.readUInt16LE(at + 4)];
    const left = BLOCK - (at % BLOCK);
    const plausible = type >= FULL && type <= LAST && end - at <= BLOCK;
    if (plausible && end <= bytes.length && checksumOf(bytes.subarray(at + 6, end)) === bytes.readUInt32LE(at)) {
      if (type === FULL || type === FIRST) [parts, log.lostEnd] = [[], false];
      parts?.push(bytes.subarray(at + HEADER, end));
      if (parts && (type === FULL || type === LAST)) log.batches.push(Buffer.concat(parts.splice(0)));
      at = end;
    } else if (left < HEADER && !log.lostEnd) {
      at += left;
    } else if (plausible && end > bytes.length && end - at <= left && !log.lostEnd) {
      return;
    } else {
      [parts, log.damaged, log.lostEnd] = [undefined, true, true];
      at += 1;
    }
  }
}

export function readWriteLog(table: string): WriteLog {
  const log: WriteLog = { batches: [], damaged: false, lostEnd: false };
  for (const name of readdirSync(table).sort())
    if (name.endsWith('.log')) readFile(readFileSync(join(table, name)), log);
  return log;
}

export const writesOf = ({ batches }: WriteLog): Write[] => batches.flatMap(writesIn);
