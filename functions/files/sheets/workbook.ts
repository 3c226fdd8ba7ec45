import { strFromU8, strToU8, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { type Grid, HEADING_ROWS } from './grid.ts';
import { SheetError, unreadable } from './issue.ts';
import { MAX_CELLS, MAX_ROWS, MAX_UNPACKED_BYTES, tooManyRows } from './limits.ts';
import { UnpacksTooLarge, unzipWithin } from './unzip.ts';

const EXCEL_ROWS = 2 ** 20;

/** The reader fills in every cell up to the furthest one, so one stray value could take all memory. */
function requireSmallGrid(xml: string): void {
  let [rows, lastRow, lastColumn] = [0, 0, 0];
  for (const [, row] of xml.matchAll(/<(?:\w+:)?row\b[^<>]*?\br=["'](\d+)/g)) {
    if (Number(row) > EXCEL_ROWS) throw tooManyRows();
  }
  for (const [, letters = '', row] of xml.matchAll(/<(?:\w+:)?c\b[^<>]*?\br=["']([A-Z]+)(\d+)["'][^<>/]*>/g)) {
    if (Number(row) !== lastRow) rows += 1;
    if (rows > MAX_ROWS + HEADING_ROWS) throw tooManyRows();
    lastRow = Number(row);
    lastColumn = Math.max(lastColumn, 26 ** (letters.length - 1) * (letters.charCodeAt(0) - 63));
  }
  if (lastRow * lastColumn > MAX_CELLS) {
    throw unreadable(
      `A worksheet spans more than ${MAX_CELLS / 1e6} million cells. Delete what is far from the table.`,
    );
  }
}

/** A workbook's dates are wall-clock times, which the reader hands over as if they were in UTC. */
function textOf(value: unknown): string {
  if (!(value instanceof Date)) return value === null ? '' : String(value);
  const written = new Date(Math.round(value.getTime() / 1000) * 1000).toISOString().slice(0, 19).replace('T', ' ');
  // A cell that holds only a time falls on the first day of the workbook's calendar.
  return value.getUTCFullYear() < 1905 ? written.slice(11) : written;
}

export async function workbookGrids(bytes: Uint8Array): Promise<Grid[]> {
  try {
    const files = unzipWithin(bytes, MAX_UNPACKED_BYTES, (name) => /\.xml(\.rels)?$/.test(name));
    if (![...files.keys()].some((name) => name.startsWith('xl/'))) {
      throw unreadable('This is a zip file, but not an .xlsx workbook. Save the sheet as .xlsx or CSV.');
    }
    for (const [name, file] of files) {
      const xml = strFromU8(file);
      requireSmallGrid(xml);
      // The reader would take a formula's #VALUE! for an empty cell. As text, it is reported where it matters.
      if (xml.includes(' t="e"')) files.set(name, strToU8(xml.replace(/(<(?:\w+:)?c\b[^<>]*) t="e"/g, '$1 t="str"')));
    }
    // Given packed files, the reader would unpack them with no limit, in workers that the console's policy forbids.
    const stored = zipSync(Object.fromEntries(files), { level: 0 });
    const sheets = await readXlsxFile(stored.buffer as ArrayBuffer);
    return sheets.map(({ sheet: name, data }) => ({
      name,
      top: data.slice(0, HEADING_ROWS).map((cells) => cells.map(textOf)),
      rows: () => data.map((cells) => cells.map(textOf)),
    }));
  } catch (error) {
    if (error instanceof SheetError) throw error;
    if (error instanceof UnpacksTooLarge) {
      throw unreadable(
        `The workbook unpacks to more than ${MAX_UNPACKED_BYTES / 1e6} MB, which is the limit. Split it.`,
      );
    }
    throw unreadable(`The workbook is damaged (${(error as Error).message}). Save it again, as .xlsx or CSV.`);
  }
}
