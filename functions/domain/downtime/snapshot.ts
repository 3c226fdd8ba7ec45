import { ForkableMap } from '../log/forkable-map.ts';
import { PackedMap } from '../log/packed-map.ts';
import { emptyState, type State } from './state.ts';

/**
 * Raise this whenever a change to an evolve function would fold an old log differently.
 * Checkpoints of another version are ignored, and the log is replayed instead.
 */
export const FOLD_VERSION = 2;

interface Header {
  values: Record<string, unknown>;
  maps: [name: string, size: number, lines: number][];
}

/** A header line, and then the lines of each map, which are left unparsed until they are needed. */
export function toSnapshot(state: Partial<State>): string {
  const header: Header = { values: {}, maps: [] };
  const lines: (readonly string[])[] = [];
  for (const [name, value] of Object.entries(state)) {
    if (value instanceof ForkableMap) {
      const packed = value.pack();
      header.maps.push([name, packed.size, packed.lineCount]);
      lines.push(packed.lines());
    } else {
      header.values[name] = value;
    }
  }
  return [JSON.stringify(header), ...lines.flat()].join('\n');
}

/** Decodes a line only when it is asked for, which most never are. */
function linesIn(bytes: Uint8Array): (index: number) => string {
  const decoder = new TextDecoder();
  const starts = [0];
  for (let end = bytes.indexOf(10); end >= 0; end = bytes.indexOf(10, end + 1)) starts.push(end + 1);
  starts.push(bytes.length + 1);
  return (index) => decoder.decode(bytes.subarray(starts[index], (starts[index + 1] ?? 0) - 1));
}

export function fromSnapshot(snapshot: string | Uint8Array): State {
  const line = linesIn(typeof snapshot === 'string' ? new TextEncoder().encode(snapshot) : snapshot);
  const { values, maps }: Header = JSON.parse(line(0));
  let next = 1;
  for (const [name, size, count] of maps) {
    const first = next;
    values[name] = ForkableMap.unpack(new PackedMap((index) => line(first + index), count, size));
    next += count;
  }
  return { ...emptyState(), ...values };
}
