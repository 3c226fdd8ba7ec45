import type { SheetColumn } from './choose-columns.ts';
import type { Header } from './find-header.ts';
import { cleanCell, isPlaceholder } from './grid.ts';

// What lies below a sheet's headings, before anyone knows which column is which.

interface Line {
  number: number;
  cells: string[];
}

/** How totals, comments and page furniture start, which exports leave among the rows. */
const FURNITURE =
  /^(#\s|\/\/|```|(grand |sub)?totals?\b|end of\b|page \d|\(?\d+ (rows?|records?)\b|(printed|generated|exported|updated|source|count)\b)/i;
const TOTAL = /^((grand |sub)?totals?|averages?):?$/i;

/** `Total calls, 12` is a footer, and `Total Care Ambulance, 757-555-0150` is not. */
export function isFurniture(cells: readonly string[]): boolean {
  const [first = '', ...others] = cells.filter(Boolean);
  const isAside = (cell: string): boolean =>
    FURNITURE.test(cell) || /^\d{1,6}$|^(\d\d?|\d{4})[-/]\d\d?[-/]\d\d(\d\d)?( |$)/.test(cell);
  // A row of hints below the headings, such as `(hh:mm)`.
  if ([first, ...others].every((cell) => /^(\(\D*\)|\[\D*\])$/.test(cell))) return true;
  return TOTAL.test(first) || (FURNITURE.test(first) && others.length <= 2 && others.every(isAside));
}

/** The rows below the headings, without rules drawn in dashes or the headings of a further page. */
export function linesOf({ grid, index, headings }: Header): Line[] {
  const isData = (cell: string, place: number): boolean => cell !== headings[place] && !/^(-{3,}|={3,}|)$/.test(cell);
  return grid.rows().flatMap((raw, at) => {
    const cells = at > index ? raw.map(cleanCell) : [];
    return cells.some(isData) ? [{ number: at + 1, cells }] : [];
  });
}

const SAMPLE_ROWS = 200;

export function columnsOf(headings: readonly string[], lines: readonly Line[]): SheetColumn[] {
  const full = lines.filter(({ cells }) => cells.findLastIndex(Boolean) > 0 && !isFurniture(cells));
  const rows = full.length > 0 ? full : lines;
  const step = Math.ceil(rows.length / SAMPLE_ROWS);
  const sampled = rows.filter((_, index) => index % step === 0);
  const seen = new Map<string, number>();
  return headings.flatMap((written, place) => {
    const cells = sampled.map((line) => line.cells[place] ?? '');
    const says = (cell = ''): boolean => cell !== '' && !isPlaceholder(cell);
    // A column that is seldom filled may have nothing in the sampled rows.
    const values = cells.some(says)
      ? cells.filter(says)
      : rows
          .map((line) => line.cells[place] ?? '')
          .filter(says)
          .slice(0, SAMPLE_ROWS);
    if (!written && values.length === 0) return [];
    const count = (seen.get(written) ?? 0) + 1;
    seen.set(written, count);
    const label = written ? `${written}${count > 1 ? ` (${count})` : ''}` : `(column ${place + 1})`;
    return [{ written, heading: label, place, cells, values }];
  });
}
