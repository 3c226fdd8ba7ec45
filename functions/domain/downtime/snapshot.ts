import { ForkableMap } from '../log/forkable-map.ts';
import { emptyState, type State } from './state.ts';

/**
 * Raise this whenever a change to an evolve function would fold an old log differently.
 * Checkpoints of another version are ignored, and the log is replayed instead.
 */
export const FOLD_VERSION = 2;

interface Header {
  values: Record<string, unknown>;
  maps: [name: string, keys: string[]][];
}

/** A header line, then one line for each value of each map, so that values can be left unparsed. */
export function toSnapshot(state: State): string {
  const header: Header = { values: {}, maps: [] };
  const lines: string[][] = [];
  for (const [name, value] of Object.entries(state)) {
    if (value instanceof ForkableMap) {
      header.maps.push([name, value.keys()]);
      lines.push(value.jsonValues());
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
  for (const [name, keys] of maps) {
    values[name] = ForkableMap.fromJsonValues(keys, lines.slice(next, next + keys.length));
    next += keys.length;
  }
  return { ...emptyState(), ...values };
}
