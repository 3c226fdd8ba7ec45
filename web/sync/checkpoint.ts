import { FOLD_VERSION, fromSnapshot } from '../../functions/domain/downtime/snapshot.ts';
import type { State } from '../../functions/domain/downtime/state.ts';
import { client } from '../session/api.ts';

/** The state of a long downtime part of the way through its log, as the server gzipped it. */
export interface Checkpoint {
  version: number;
  pieces: ArrayBuffer[];
}

/** Gives nothing for one from another release, or one that was replaced while it was being fetched. */
export async function stateOf({ version, pieces }: Checkpoint): Promise<State | undefined> {
  try {
    if (version !== FOLD_VERSION) return undefined;
    const packed = new ReadableStream({
      start(stream) {
        for (const piece of pieces) stream.enqueue(piece);
        stream.close();
      },
    });
    const unpacked = await new Response(packed.pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
    return fromSnapshot(new Uint8Array(unpacked));
  } catch {
    return undefined;
  }
}

export async function fetchCheckpoint(downtimeId: string): Promise<Checkpoint | undefined> {
  const path = `/downtimes/${encodeURIComponent(downtimeId)}/checkpoint?version=${FOLD_VERSION}`;
  const piece = (index: number): Promise<Response> => client.request('GET', `${path}&piece=${index}`);
  const first = await piece(0);
  const pieces = Array.from({ length: Number(first.headers.get('caddown-pieces')) }, async (_, index) =>
    (index === 0 ? first : await piece(index)).arrayBuffer(),
  );
  return pieces.length > 0 ? { version: FOLD_VERSION, pieces: await Promise.all(pieces) } : undefined;
}
