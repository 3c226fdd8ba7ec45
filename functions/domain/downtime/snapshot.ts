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
export function toSnapshot(state: State): string {
  const header: Header = { values: {}, maps: [] };
  const lines: (readonly string[])[] = [];
  for (const [name, value] of Object.entries(state)) {
    if (value instanceof ForkableMap) {
      const packed = value.pack();
      header.maps.push([name, packed.size, packed.lines.length]);
      lines.push(packed.lines);
    } else {
      header.values[name] = value;
    }
  }
  return [JSON.stringify(header), ...lines.flat()].join('\n');
}

export function fromSnapshot(snapshot: string): State {
  const lines = snapshot.split('\n');
  const { values, maps }: Header = JSON.parse(lines[0] ?? '');
  let next = 1;
  for (const [name, size, count] of maps) {
    values[name] = ForkableMap.unpack(new PackedMap(lines.slice(next, next + count), size));
    next += count;
  }
  return { ...emptyState(), ...values };
}
