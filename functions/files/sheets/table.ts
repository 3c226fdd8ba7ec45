import { quoted, Unreadable } from '../../domain/unreadable.ts';
import { ColumnChoice, isOwnExport, type SheetColumn } from './choose-columns.ts';
import { findHeader, type Header, type TableOptions } from './find-header.ts';
import { isNothing, isPlaceholder } from './grid.ts';
import { Dictionary, type Layout } from './headings.ts';
import { type Found, type Issue, SheetError, unreadable } from './issue.ts';
import { MAX_ROWS, tooManyRows } from './limits.ts';
import { columnsOf, isFurniture, linesOf } from './lines.ts';
import { gridsOf } from './open-file.ts';

export type { TableOptions };

export interface Row<Column extends string> {
  number: number;
  /** Only the cells that hold something. */
  cells: Partial<Record<Column, string>>;
  /** The day of each time that has a date column of its own. */
  days?: Partial<Record<Column, string>>;
  /** What it says, if that is in its first cell and it has no other: it may be a section's title, or a footer. */
  alone?: string;
  /** The title of its section. */
  under?: string;
}

/** What every reader tells about how it read a sheet. */
export interface Reading extends Found {
  rows: number;
  /** What was assumed or left out, for the user to check. */
  notices: string[];
}

const MAX_ISSUES = 200;
const NOTICES_OF_A_KIND = 25;

/** A sheet's rows by column name. It gathers every issue, so that people can fix them all in one go. */
export class Table<Column extends string> {
  rows: Row<Column>[] = [];
  private readonly issues: Issue[] = [];
  private readonly noted = new Map<string, number>();

  constructor(
    readonly reading: Reading,
    /** The text above the headings, and the titles and footers that have been left out. */
    public title: string,
    readonly unread: readonly SheetColumn[],
    /** It was written by caddown, so each cell means just what it says. */
    readonly verbatim: boolean,
  ) {}

  complain(row: number, column: Column | undefined, message: string, more?: Issue['option'] | Partial<Issue>): void {
    const details = typeof more === 'object' ? more : { option: more };
    this.issues.push({ row, column: column && (this.reading.columns[column] ?? column), message, ...details });
    if (this.issues.length >= MAX_ISSUES) this.finish();
  }

  hasComplaint(row: number): boolean {
    return this.issues.some((issue) => issue.row === row);
  }

  /** Says what was made of a row, where that does not stop the import. */
  note(row: number, column: Column | undefined, message: string): void {
    const heading = column && this.reading.columns[column];
    const where = heading ? `column ${quoted(heading)}` : 'whole rows';
    const count = (this.noted.get(where) ?? 0) + 1;
    this.noted.set(where, count);
    if (count <= NOTICES_OF_A_KIND) this.reading.notices.push(`Row ${row}${heading ? `, ${where}` : ''}: ${message}`);
  }

  leaveOut(row: number, text: string): void {
    this.title += ` ${text}`;
    this.note(row, undefined, `${quoted(text)} was left out as a title or footer.`);
  }

  /** Takes out the rows that are a section's title or a footer, which only each kind of sheet can tell. */
  leaveOutTitles(isTitle: (row: Row<Column>) => boolean): void {
    let title: string | undefined;
    this.rows = this.rows.filter((row) => {
      row.under = title;
      if (!isTitle(row)) return true;
      title = row.alone;
      this.leaveOut(row.number, title ?? '');
      return false;
    });
  }

  /** What `read` gives, or nothing if it throws `Unreadable`. The sheet is then refused. */
  attempt<Value>(row: Row<Column>, column: Column, read: () => Value): Value | undefined {
    return caught(read, (message) => this.complain(row.number, column, message));
  }

  /** The value of a cell that the row can do without. One that cannot be read is left out, with a note. */
  optional<Value>(row: Row<Column>, column: Column, read: (cell: string) => Value, whose?: string): Value | undefined {
    const cell = row.cells[column] ?? '';
    if (isPlaceholder(cell)) return undefined;
    return caught(
      () => read(cell),
      (message) => this.note(row.number, column, `${whose ? `For ${whose}, ` : ''}${message} It was left out.`),
    );
  }

  /** Throws if anything was wrong. */
  finish(): Reading {
    const issues = this.issues.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0));
    if (issues.length > 0) throw new SheetError(issues, this.reading);
    if (this.rows.length === 0) throw unreadable('The sheet has headings, but no rows below them.');
    const more = [...this.noted]
      .filter(([, count]) => count > NOTICES_OF_A_KIND)
      .map(([where, count]) => `There are ${count - NOTICES_OF_A_KIND} more such notes on ${where}.`);
    return { ...this.reading, rows: this.rows.length, notices: [...this.reading.notices, ...more] };
  }
}

function caught<Value>(read: () => Value, onFault: (message: string) => void): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    onFault(error.message);
    return undefined;
  }
}

function foundBy(choice: ColumnChoice, columns: readonly SheetColumn[], { headingsKey, map }: Header): Found {
  const uses = [...choice.chosen, ...choice.days];
  return {
    headings: columns.map(({ heading }) => heading),
    columns: Object.fromEntries([...choice.chosen].map(([name, { heading }]) => [name, heading])),
    reading: columns.map((column) => ({
      heading: column.heading,
      sample: column.values[0]?.slice(0, 80),
      readAs: uses.filter(([, from]) => from === column).map(([name]) => name),
      remark: choice.remarks.get(column),
    })),
    headingsKey,
    chosen: map,
  };
}

function pick<Column extends string>(cells: readonly string[], from: Map<string, SheetColumn>): Row<Column>['cells'] {
  const picked: Record<string, string> = {};
  for (const [name, { place }] of from) if (cells[place]) picked[name] = cells[place];
  return picked as Row<Column>['cells'];
}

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
  const dictionary = new Dictionary(layout);
  const header = findHeader(await gridsOf(bytes, notices), layout, dictionary, options);
  const { grid, index, headings, map } = header;
  const lines = linesOf(header);
  const columns = columnsOf(headings, lines);
  const choice = new ColumnChoice(layout, dictionary, columns, map);
  const found = foundBy(choice, columns, header);
  if (lines.length === 0 && choice.chosen.size > 0) throw unreadable('The sheet has headings, but no rows below them.');
  if (choice.issues.length > 0)
    throw new SheetError(
      choice.issues.map((issue) => ({ row: index + 1, ...issue })),
      found,
    );

  const recalled = Object.keys(map).filter((name) => !(name in (options.columns ?? {})));
  if (recalled.length > 0)
    notices.push(`The choice of ${recalled.join(', ')} is remembered from a sheet with the same headings.`);
  notices.push(...choice.notices);
  const unread = choice.unread();
  if (unread.length > 0)
    notices.push(`These columns were not read: ${unread.map(({ heading }) => quoted(heading)).join(', ')}.`);
  const title = grid.top.slice(0, index).flat().join(' ');
  const table = new Table<Column>({ ...found, rows: 0, notices }, title, unread, isOwnExport(layout, headings));

  for (const { number, cells } of lines) {
    const last = cells.findLastIndex(Boolean);
    const row: Row<Column> = { number, cells: pick(cells, choice.chosen) };
    if (choice.days.size > 0) row.days = pick(cells, choice.days);
    if (last <= (columns[0]?.place ?? 0) && !table.verbatim) row.alone = cells[last];
    // A title may have its section's count beside it.
    else if (last === 1 && !table.verbatim && /^\D+ \(\d+\)$/.test(`${cells[0]} ${cells[1]}`)) row.alone = cells[0];
    if (!table.verbatim && isFurniture(cells)) table.leaveOut(number, cells.find(Boolean) ?? '');
    else if (last >= headings.length)
      table.complain(
        number,
        undefined,
        'It has more cells than there are headings. Put quotes around a cell that holds the separator.',
      );
    else if ([row.alone, ...Object.values<string | undefined>(row.cells)].some((cell = '') => !isNothing(cell)))
      table.rows.push(row);
  }
  if (table.rows.length > MAX_ROWS) throw tooManyRows();
  table.finish();
  return table;
}
