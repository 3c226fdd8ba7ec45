// Control characters, which JSON text never holds unescaped.
const ENTRY = '\u0001';
const FIELD = '\u0002';
const SMALL = 2000;
const ENTRIES_A_LINE = 8;

function lineOf(key: string, lines: number): number {
  let hash = 0;
  for (let index = 0; index < key.length; index += 1) hash = (Math.imul(hash, 31) + key.charCodeAt(index)) | 0;
  return (hash >>> 0) % lines;
}

/** A map as lines of text. A key's hash says which line holds it, so one value is found without reading the rest. */
export class PackedMap {
  constructor(
    readonly line: (index: number) => string,
    readonly lineCount: number,
    readonly size: number,
  ) {}

  static of(entries: readonly [key: string, json: string][]): PackedMap {
    const count = entries.length <= SMALL ? 1 : Math.ceil(entries.length / ENTRIES_A_LINE);
    const lines = Array.from({ length: count }, () => '');
    for (const [place, [key, json]] of entries.entries()) {
      lines[lineOf(key, count)] += `${ENTRY}${JSON.stringify(key)}${FIELD}${place.toString(36)}${FIELD}${json}`;
    }
    return new PackedMap((index) => lines[index] ?? '', count, entries.length);
  }

  lines(): string[] {
    return Array.from({ length: this.lineCount }, (_, index) => this.line(index));
  }

  get(key: string): string | undefined {
    const line = this.line(lineOf(key, this.lineCount));
    const head = `${ENTRY}${JSON.stringify(key)}${FIELD}`;
    const found = line.indexOf(head);
    if (found < 0) return undefined;
    const start = line.indexOf(FIELD, found + head.length) + 1;
    const end = line.indexOf(ENTRY, start);
    return line.slice(start, end < 0 ? undefined : end);
  }

  /** In the order in which they were given. */
  entries(): [key: string, json: string][] {
    const entries = new Array<[string, string]>(this.size);
    for (const line of this.lines()) {
      for (const entry of line.split(ENTRY).slice(1)) {
        const [key = '', place = '', json = ''] = entry.split(FIELD);
        entries[Number.parseInt(place, 36)] = [JSON.parse(key), json];
      }
    }
    return entries;
  }
}
