import { sha256 as hash } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';

export type OnProgress = (done: number, total: number) => void;

/** Runs of items that each fit in one request. */
export function inBatches<Item>(items: readonly Item[], maxItems: number, maxBytes: number): Item[][] {
  const encoder = new TextEncoder();
  const batches: Item[][] = [];
  let bytes = 0;
  for (const item of items) {
    const size = encoder.encode(JSON.stringify(item)).length + 1;
    const last = batches.at(-1);
    if (last && last.length < maxItems && bytes + size <= maxBytes) {
      last.push(item);
      bytes += size;
    } else {
      batches.push([item]);
      bytes = size;
    }
  }
  return batches;
}

/** Not `crypto.subtle`, which a browser hides when a standby laptop is reached over plain HTTP. */
export const sha256 = (bytes: Uint8Array): string => bytesToHex(hash(bytes));
