import { Unzip, UnzipInflate, unzipSync } from 'fflate';

export class UnpacksTooLarge extends Error {}

/** Deflate packs at most about a thousand to one, so no chunk runs far past the limit. */
const CHUNK_BYTES = 16_384;

function joined(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] ?? 9) < 9;

/** The wanted files of a zip. The sizes that it states refuse it at once, and are not believed after that. */
export function unzipWithin(
  zip: Uint8Array,
  maxBytes: number,
  wanted: (name: string) => boolean,
): Map<string, Uint8Array> {
  let stated = 0;
  unzipSync(zip, {
    filter({ name, originalSize }) {
      if (wanted(name)) stated += originalSize;
      return false;
    },
  });
  if (stated > maxBytes) throw new UnpacksTooLarge();

  const files = new Map<string, Uint8Array>();
  let unpacked = 0;
  let failure: Error | undefined;
  const unzip = new Unzip((file) => {
    if (!wanted(file.name)) return;
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, final) => {
      failure ??= error ?? undefined;
      if (error) return;
      unpacked += chunk.length;
      chunks.push(chunk);
      if (final) files.set(file.name, joined(chunks));
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < zip.length; at += CHUNK_BYTES) {
    unzip.push(zip.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= zip.length);
    if (failure) throw failure;
    if (unpacked > stated) throw new Error('It holds more than it says.');
  }
  return files;
}
