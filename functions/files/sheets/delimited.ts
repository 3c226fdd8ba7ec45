// The browser build brings its own Buffer, and runs in Node as well.
import { CsvError, type Options, parse } from 'csv-parse/browser/esm/sync';
import { type Grid, HEADING_ROWS } from './grid.ts';
import { unreadable } from './issue.ts';
import { MAX_ROWS, tooManyRows } from './limits.ts';

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_CHARACTERS = 50_000;

/** Headings, titles and blank lines come on top of the rows. */
const MAX_LINES = MAX_ROWS + HEADING_ROWS;

function requireFewLines(text: string): void {
  const written = /^[^\n]*?[^\s,;|"]/gm;
  for (let lines = 0; written.test(text); lines += 1) if (lines >= MAX_LINES) throw tooManyRows();
  // Excel can save a million blank lines below the data, but no more.
  for (let at = 0, lines = 0; at >= 0; at = text.indexOf('\n', at + 1)) if (++lines > 2 ** 20) throw tooManyRows();
}

const optionsFor = (delimiter: string, relaxed: boolean): Options => ({
  delimiter,
  record_delimiter: '\n',
  trim: true,
  relax_column_count: true,
  relax_quotes: relaxed,
});

/** People leave inch marks and nicknames unescaped. One quote that opens a cell, though, swallows the rows after it. */
function parseRelaxed(text: string, delimiter: string): string[][] {
  const unclosed = 'A quotation mark opens a cell and is never closed, or has text after it. Remove it, or double it.';
  let rows: string[][];
  try {
    rows = parse(text, optionsFor(delimiter, true));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw unreadable(unclosed, Number(error.records) + 1);
  }
  const swallows = (cell: string): boolean => cell.includes('\n') && cell.includes('"') && cell.includes(delimiter);
  const row = rows.findIndex((cells) => cells.some(swallows));
  if (row >= 0) throw unreadable(unclosed, row + 1);
  return rows;
}

function parseAll(text: string, delimiter: string): string[][] {
  try {
    return parse(text, optionsFor(delimiter, false));
  } catch {
    return parseRelaxed(text, delimiter);
  }
}

function parseTop(text: string, delimiter: string): string[][] {
  const options = { ...optionsFor(delimiter, true), to: HEADING_ROWS, skip_records_with_error: true };
  return parse(text.slice(0, SAMPLE_CHARACTERS), options);
}

/** One way to read the text for each delimiter. The headings show which is right. */
export function delimitedGrids(raw: string): Grid[] {
  const text = raw.replace(/\r\r?\n?/g, (end) => (end === '\r\r' ? '\n\n' : '\n')).trimEnd();
  requireFewLines(text);
  return DELIMITERS.map((delimiter) => ({ top: parseTop(text, delimiter), rows: () => parseAll(text, delimiter) }));
}
