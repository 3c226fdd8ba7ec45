import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { cleanCell, type Grid } from './grid.ts';
import { type ColumnMap, type Dictionary, headingKey, type Layout } from './headings.ts';
import { SheetError, unreadable } from './issue.ts';

export interface TableOptions {
  columns?: ColumnMap;
  /** The agency's earlier choices, by the key of the headings that they were made for. */
  remembered?: Readonly<Record<string, ColumnMap>>;
  /** The worksheet's name, in a workbook that has several. */
  sheet?: string;
}

export interface Header {
  grid: Grid;
  index: number;
  headings: string[];
  headingsKey: string;
  /** What was chosen this time, over what was remembered. */
  map: ColumnMap;
}

interface Scored extends Header {
  /** How many columns it names. */
  named: number;
  /** It names all that a sheet must have. */
  whole: boolean;
}

const filled = (cells: readonly string[]): number => cells.filter(Boolean).length;

function mapFor(headingsKey: string, { columns = {}, remembered = {} }: TableOptions): ColumnMap {
  const given = Object.values(columns).flatMap((heading) => (heading ? headingKey(heading) : []));
  const kept = Object.entries(remembered[headingsKey] ?? {}).filter(
    ([, heading]) => !heading || !given.includes(headingKey(heading)),
  );
  return { ...Object.fromEntries(kept), ...columns };
}

/** Where headings take two rows, a column with nothing in the lower one goes by the upper. */
function headingsAt({ top }: Grid, index: number): string[] {
  const [above, row] = [(top[index - 1] ?? []).map(cleanCell), (top[index] ?? []).map(cleanCell)];
  if (filled(above) < 2 || filled(row) < 2 || row.some((cell) => /^[\d:/ .-]+$/.test(cell))) return row;
  return Array.from({ length: Math.max(above.length, row.length) }, (_, place) => row[place] || (above[place] ?? ''));
}

function scored(grid: Grid, index: number, layout: Layout, dictionary: Dictionary, options: TableOptions): Scored {
  const headings = headingsAt(grid, index);
  const keys = headings.map(headingKey);
  const headingsKey = bytesToHex(sha256(utf8ToBytes(String(keys.filter(Boolean).sort())))).slice(0, 32);
  const map = mapFor(headingsKey, options);
  const mapped = Object.keys(map).filter((name) => map[name] && keys.includes(headingKey(map[name])));
  const namings = headings.map((heading) => dictionary.namingsOf(heading).filter(({ guessed }) => !guessed));
  const names = new Set([...mapped, ...namings.flat().map(({ column }) => column)]);
  const named = Math.min(names.size, mapped.length + namings.filter((each) => each.length > 0).length);
  const whole = named > 0 && layout.required.every((name) => names.has(name));
  return { grid, index, headings, headingsKey, map, named, whole };
}

/** The row that names the most columns. If none names two, the widest, so that its headings can be mapped. */
export function findHeader(
  grids: readonly Grid[],
  layout: Layout,
  dictionary: Dictionary,
  options: TableOptions,
): Header {
  const { sheet } = options;
  const chosen = grids.filter(({ name, hidden }) =>
    sheet ? !name || headingKey(name) === headingKey(sheet) : !hidden,
  );
  const names = (some: readonly Grid[]): string => some.map(({ name }) => `"${name}"`).join(', ');
  const among = grids.flatMap(({ name }) => name ?? []);
  if (sheet && chosen.length === 0)
    throw new SheetError([
      { message: `There is no worksheet "${sheet}". There are ${names(grids)}.`, option: 'sheet', among },
    ]);
  const width = (each: Scored): number => filled(each.headings);
  // A line that the wrong separator leaves in one piece can have a column's words too.
  const widest = Math.max(0, ...chosen.flatMap(({ top }) => top.map(filled)));
  const counts = (each: Scored): boolean => each.named > 1 || (each.whole && (width(each) > 1 || widest < 3));
  const score = (each: Scored): number => (counts(each) ? each.named * 1e6 + Number(each.whole) * 5e5 : width(each));
  const headers = chosen
    .flatMap((grid) => grid.top.map((_, index) => scored(grid, index, layout, dictionary, options)))
    .sort((a, b) => score(b) - score(a));
  const [header] = headers;
  if (!header || width(header) === 0) throw unreadable('The file has no headings and no rows.');
  const fits = (each: Scored): boolean => each.whole && each.named >= Math.min(2, header.named);
  const fitting = chosen.filter((grid) => grid.name && headers.some((each) => each.grid === grid && fits(each)));
  if (fitting.length > 1)
    throw new SheetError([
      { message: `Several worksheets could be meant: ${names(fitting)}.`, option: 'sheet', among },
    ]);
  return header;
}
