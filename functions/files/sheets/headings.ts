import { fieldWords } from '../../domain/cards/fields.ts';
import { quoted } from '../../domain/unreadable.ts';
import { cleanCell } from './grid.ts';
import type { Issue } from './issue.ts';

/** One kind of sheet. */
export interface Layout<Column extends string = string> {
  /** Each column's usual headings. Of two in one sheet the earlier wins, and its own name is first unless listed. */
  columns: Record<Column, readonly string[]>;
  required: readonly NoInfer<Column>[];
}

/** From a column's name to the sheet's heading for it. Null leaves the column out. */
export type ColumnMap = Readonly<Record<string, string | null>>;

/** `Run #`, `run_no.` and `RUN NUMBER` all give `runnumber`. */
export function headingKey(heading: string): string {
  return heading
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/#|(?<=[\s_.-])(no|num|nbr|nr)\b/g, 'number')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The same without a remark in brackets, and without the words that only say that it is a time. */
function looseKey(heading: string): string {
  return headingKey(heading.replace(/\([^()]*\)|\[[^[\]]*\]/g, '')).replace(
    /^(datetime|timeof|time)|(datetime|timestamp|dttm|time|at)$/g,
    '',
  );
}

const keysByLayout = new WeakMap<Layout, [string, string[]][]>();

function keysOfLayout(layout: Layout): [string, string[]][] {
  const keys =
    keysByLayout.get(layout) ??
    Object.entries(layout.columns).map(([name, usual]): [string, string[]] => [
      name,
      (usual.includes(name) ? usual : [name, ...usual]).map(headingKey),
    ]);
  keysByLayout.set(layout, keys);
  return keys;
}

/** A column map needs the name, and everyone else the words. */
const inWords = (name: string): string => (fieldWords(name) === name ? name : `${fieldWords(name)} (${name})`);

export interface Match {
  /** Each column's place in a row. */
  places: Map<string, number>;
  issues: Issue[];
}

/** Which column is where, if this row holds the headings. */
export function matchHeadings(row: readonly string[], layout: Layout, map: ColumnMap): Match {
  const headings = row.map(cleanCell);
  const [exact, loose] = [headings.map(headingKey), headings.map(looseKey)];
  const match: Match = { places: new Map(), issues: [] };
  const claim = (name: string, keys: readonly string[], key: string, shared = false): boolean => {
    const taken = shared ? [] : [...match.places.values()];
    const [place, other] = keys.flatMap((each, index) => (each === key && !taken.includes(index) ? [index] : []));
    if (place === undefined) return false;
    match.places.set(name, place);
    if (other !== undefined) {
      const both = `Columns ${place + 1} (${quoted(headings[place] ?? '')}) and ${other + 1} (${quoted(headings[other] ?? '')})`;
      match.issues.push({ message: `${both} could both be ${name}. Rename or remove one.`, option: 'columns' });
    }
    return true;
  };
  for (const [name, heading] of Object.entries(map)) {
    if (!heading || claim(name, headings, heading.trim(), true) || claim(name, exact, headingKey(heading), true))
      continue;
    match.issues.push({
      message: `No column is headed ${quoted(heading)}, as the map says for ${name}.`,
      option: 'columns',
    });
  }
  for (const keys of [exact, loose]) {
    for (const [name, usual] of keysOfLayout(layout)) {
      if (!(name in map) && !match.places.has(name)) usual.some((key) => claim(name, keys, key));
    }
  }
  for (const name of layout.required) {
    if (!match.places.has(name) && !map[name])
      match.issues.push({ message: `No column was found for ${inWords(name)}.`, option: 'columns' });
  }
  return match;
}
