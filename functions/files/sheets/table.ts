import { quoted, Unreadable } from '../../domain/unreadable.ts';
import { decodeText } from './decode.ts';
import { delimitedGrids } from './delimited.ts';
import { cleanCell, type Grid } from './grid.ts';
import { type ColumnMap, headingKey, type Layout, type Match, matchHeadings } from './headings.ts';
import { type Found, type Issue, SheetError, unreadable } from './issue.ts';
import { MAX_ROWS, requireFileSize, tooManyRows } from './limits.ts';
import { isZip } from './unzip.ts';

export interface TableOptions {
  columns?: ColumnMap;
  /** The worksheet's name, in a workbook that has several. */
  sheet?: string;
}

export interface Row<Column extends string> {
  number: number;
  /** Only the cells that hold something. */
  cells: Partial<Record<Column, string>>;
}

/** What every reader tells about how it read a sheet. */
export interface Reading extends Found {
  rows: number;
  /** What was assumed or left out, for the user to check. */
  notices: string[];
}

export class NoDay extends Unreadable {}

const MAX_ISSUES = 200;

/** A sheet's rows by column name. It gathers every issue, so that people can fix them all in one go. */
export class Table<Column extends string> {
  readonly rows: Row<Column>[] = [];
  private readonly issues: Issue[] = [];

  constructor(readonly reading: Reading) {}

  complain(row: number, column: Column | undefined, message: string, option?: Issue['option']): void {
    this.issues.push({ row, column: column && (this.reading.columns[column] ?? column), message, option });
    if (this.issues.length >= MAX_ISSUES) this.finish();
  }

  /** What `read` gives, or nothing if it throws `Unreadable`. */
  attempt<Value>(row: Row<Column>, column: Column, read: () => Value): Value | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      this.complain(row.number, column, error.message, error instanceof NoDay ? 'date' : undefined);
      return undefined;
    }
  }

  /** Throws if anything was wrong. */
  finish(): Reading {
    const issues = this.issues.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0));
    if (issues.length > 0) throw new SheetError(issues, this.reading);
    return { ...this.reading, rows: this.rows.length };
  }
}

async function gridsOf(bytes: Uint8Array, notices: string[]): Promise<Grid[]> {
  requireFileSize(bytes.length);
  if (isZip(bytes)) return (await import('./workbook.ts')).workbookGrids(bytes);
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf) {
    throw unreadable('This is an old .xls workbook, or one with a password. Save it as plain .xlsx or CSV.');
  }
  const { text, legacy } = decodeText(bytes);
  const start = text.slice(0, 2000);
  if (
    /^\s*(%PDF|<\?xml|<!doctype|<html|<table|\{\s*"|\[\s*\{)/i.test(start) ||
    (legacy && start.split('\0').length > 5)
  ) {
    throw unreadable('This is not a CSV, TSV or .xlsx file.');
  }
  if (legacy) notices.push('The file is not in UTF-8, so it was read as Windows-1252. Check the accented letters.');
  return delimitedGrids(text);
}

interface Header extends Match {
  grid: Grid;
  index: number;
  headings: string[];
}

const filled = (cells: readonly string[]): number => cells.filter(Boolean).length;

/** The row that names the most columns. If none names two, the widest, so that its headings can be mapped. */
function findHeader(grids: readonly Grid[], layout: Layout, { columns = {}, sheet }: TableOptions): Header {
  const chosen = grids.filter(({ name }) => !sheet || !name || headingKey(name) === headingKey(sheet));
  const names = (some: readonly Grid[]): string => some.map(({ name }) => `"${name}"`).join(', ');
  const among = grids.flatMap(({ name }) => name ?? []);
  if (chosen.length === 0) {
    throw new SheetError([
      { message: `There is no worksheet "${sheet}". There are ${names(grids)}.`, option: 'sheet', among },
    ]);
  }
  const score = ({ places, issues, headings }: Header): number =>
    (places.size > 1 || issues.length === 0 ? places.size * 1e6 : 0) + (issues.length === 0 ? 5e5 : filled(headings));
  const headers = chosen
    .flatMap((grid) =>
      grid.top.map((row, index) => ({
        grid,
        index,
        headings: row.map(cleanCell),
        ...matchHeadings(row, layout, columns),
      })),
    )
    .sort((a, b) => score(b) - score(a));
  const [header] = headers;
  if (!header || filled(header.headings) === 0) throw unreadable('The file has no headings and no rows.');
  const fitting = chosen.filter(
    (grid) => grid.name && headers.some((each) => each.grid === grid && each.issues.length === 0),
  );
  if (fitting.length > 1) {
    throw new SheetError([
      { message: `Several worksheets could be meant: ${names(fitting)}.`, option: 'sheet', among },
    ]);
  }
  return header;
}

/** Totals, comments and page furniture, which exports leave among the rows. */
const NOT_A_ROW =
  /^(#\s|\/\/|```|-{3}|={3}|(grand |sub)?totals?\b|end of\b|page \d|\(?\d+ (rows?|records?)\b|(printed|generated|exported|source)\b)/i;

const TOTAL = /^(grand |sub)?totals?:?$/i;

export async function readTable<Column extends string>(
  bytes: Uint8Array,
  layout: Layout<Column>,
  options: TableOptions,
): Promise<Table<Column>> {
  const unknown = Object.keys(options.columns ?? {}).find((name) => !Object.hasOwn(layout.columns, name));
  if (unknown) {
    const known = Object.keys(layout.columns).slice(0, 16).join(', ');
    throw unreadable(`The column map names ${quoted(unknown)}, which is not a column. Columns include ${known}.`);
  }
  const notices: string[] = [];
  const { grid, index, headings, places, issues } = findHeader(await gridsOf(bytes, notices), layout, options);
  const columns = Object.fromEntries([...places].map(([name, place]) => [name, headings[place] ?? '']));
  const found = { headings: headings.filter(Boolean), columns };
  if (issues.length > 0) {
    throw new SheetError(
      issues.map((issue) => ({ row: index + 1, ...issue })),
      found,
    );
  }
  const used = new Set(places.values());
  const ignored = headings.filter((heading, place) => heading && !used.has(place));
  if (ignored.length > 0) notices.push(`These columns were not read: ${ignored.map(quoted).join(', ')}.`);
  const table = new Table<Column>({ ...found, rows: 0, notices });

  for (const [offset, raw] of grid
    .rows()
    .slice(index + 1)
    .entries()) {
    const number = index + offset + 2;
    const cells = raw.map(cleanCell);
    const first = cells.find(Boolean);
    if (!first || [...used].every((place) => (cells[place] ?? '') === headings[place])) continue;
    const present = [...places].filter(([, place]) => cells[place]);
    if (TOTAL.test(first) || (NOT_A_ROW.test(first) && filled(cells) <= 2)) {
      notices.push(`Row ${number}, which starts ${quoted(first)}, was left out as not being data.`);
    } else if (cells.findLastIndex(Boolean) >= headings.length) {
      table.complain(
        number,
        undefined,
        'It has more cells than there are headings. Put quotes around a cell that holds the separator.',
      );
    } else if (present.length > 0) {
      table.rows.push({
        number,
        cells: Object.fromEntries(present.map(([name, place]) => [name, cells[place]])) as Row<Column>['cells'],
      });
    }
  }
  if (table.rows.length > MAX_ROWS) throw tooManyRows();
  if (table.finish().rows === 0) throw unreadable('The sheet has headings, but no rows below them.');
  return table;
}
