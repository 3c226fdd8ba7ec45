import { Book } from './book.ts';
import { emptyState, type State } from './state.ts';

/**
 * Raise this whenever a change to an evolve function would fold an old log differently.
 * Checkpoints of another version are ignored, and the log is replayed instead.
 */
export const FOLD_VERSION = 1;

interface Header {
  values: Record<string, unknown>;
  books: [name: string, keys: string[]][];
}

/** A header line, then one line for each value of each book, so that values can be left unparsed. */
export function toSnapshot(state: State): string {
  const header: Header = { values: {}, books: [] };
  const lines: string[][] = [];
  for (const [name, value] of Object.entries(state)) {
    if (value instanceof Book) {
      header.books.push([name, value.keys()]);
      lines.push(value.jsonValues());
    } else {
      header.values[name] = value;
    }
  }
  return [JSON.stringify(header), ...lines.flat()].join('\n');
}

export function fromSnapshot(snapshot: string): State {
  const lines = snapshot.split('\n');
  const { values, books }: Header = JSON.parse(lines[0] ?? '');
  let next = 1;
  for (const [name, keys] of books) {
    values[name] = Book.fromJsonValues(keys, lines.slice(next, next + keys.length));
    next += keys.length;
  }
  return { ...emptyState(), ...values };
}
