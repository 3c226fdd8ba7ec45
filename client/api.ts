import { sha256 as hash } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';

/**
 * The API, as the command line and the console each reach it. Moving a file takes many requests, and both make the
 * same ones. Paths leave out `/api/v1`, and a problem is thrown as a `Refusal`.
 */
export interface Api {
  get<Answer>(path: string): Promise<Answer>;
  post<Answer>(path: string, body: unknown): Promise<Answer>;
  put<Answer>(path: string, body: unknown): Promise<Answer>;
  list<Item>(path: string): Promise<Item[]>;
  text(path: string): Promise<string>;
}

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
