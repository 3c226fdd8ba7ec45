import { type CellObject, read, SSF, type WorkSheet } from '@e965/xlsx';
import { strFromU8, strToU8, zipSync } from 'fflate';
import { type Grid, HEADING_ROWS } from './grid.ts';
import { SheetError, unreadable } from './issue.ts';
import { MAX_CELLS, MAX_ROWS, MAX_UNPACKED_BYTES, tooManyRows } from './limits.ts';
import { fromSerial } from './numeric-times.ts';
import { isZip, UnpacksTooLarge, unzipWithin } from './unzip.ts';

const SHORTEST_XLS = 512;
const EXCEL_ROWS = 2 ** 20;
const SPREADSHEET_TYPES = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

/** As a workbook counts days: the start of its other calendar, a day in 1954, and the end of the year 9999. */
const [DAYS_BEFORE_1904, FIRST_LIKELY_DAY, LAST_DAY] = [1462, 20_000, 2_957_000];

const tooManyCells = (): SheetError =>
  unreadable(`A worksheet spans more than ${MAX_CELLS / 1e6} million cells. Delete what is far from the table.`);

/** Every cell is filled in up to the furthest one, so one stray value could take all memory. */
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
  if (lastRow * lastColumn > MAX_CELLS) throw tooManyCells();
}

/** A cell that is formatted as a day or a time holds a count of days. */
function dateText(days: number, format: string, date1904: boolean): string {
  const showsDay = /[dy]/i.test(format.replace(/"[^"]*"|\[[^\]]*\]/g, ''));
  const written = fromSerial(days + (date1904 ? DAYS_BEFORE_1904 : 0));
  if (days >= FIRST_LIKELY_DAY)
    return Number.isInteger(days) && showsDay && !/h/i.test(format) ? written.slice(0, 10) : written;
  if (days === 1) return '24:00';
  // 1410 typed in a cell that is formatted as a time shows as 00:00, and was meant as 14:10.
  return days > 1 && Number.isInteger(days) ? String(days) : written.slice(11);
}

function textOf(cell: CellObject | undefined, date1904: boolean): string {
  if (cell?.v === undefined && cell?.t !== 'e') return '';
  // As text, a formula's error is reported where it matters.
  if (cell.t === 'e') return cell.v === 0x2a ? '#N/A' : '#VALUE!';
  const format = String(cell.z ?? '');
  if (typeof cell.v !== 'number' || !(cell.v >= 0 && cell.v < LAST_DAY)) return String(cell.v);
  if (/^0{2,}$/.test(format)) return String(cell.v).padStart(format.length, '0');
  return format !== 'General' && SSF.is_date(format) ? dateText(cell.v, format, date1904) : String(cell.v);
}

/** A cell that is merged down over several rows holds for each of them. One merged across is a title, and is left. */
function rowsOf(sheet: WorkSheet, date1904: boolean): string[][] {
  const data: (CellObject[] | undefined)[] = sheet['!data'] ?? [];
  const rows = Array.from(data, (cells) => Array.from(cells ?? [], (cell) => textOf(cell, date1904)));
  const written = rows.map((cells) => cells.some(Boolean));
  if (written.filter(Boolean).length > MAX_ROWS + HEADING_ROWS) throw tooManyRows();
  let filled = 0;
  for (const { s: start, e: end } of sheet['!merges'] ?? []) {
    const text = rows[start.r]?.[start.c];
    for (let row = start.r + 1; text && row <= end.r && row < rows.length; row += 1) {
      if (++filled > MAX_CELLS) throw tooManyCells();
      const cells = rows[row] ?? [];
      while (cells.length < start.c) cells.push('');
      if (written[row]) cells[start.c] = text;
    }
  }
  return rows;
}

/** The list of a workbook's parts, for one whose writer left it out. */
function contentTypesOf(files: ReadonlyMap<string, unknown>): string {
  const parts = Object.entries({ workbook: 'sheet.main', styles: 'styles', sharedStrings: 'sharedStrings' })
    .filter(([part]) => files.has(`xl/${part}.xml`))
    .map(([part, type]) => `<Override PartName="/xl/${part}.xml" ContentType="${SPREADSHEET_TYPES}.${type}+xml"/>`);
  return `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${parts.join('')}</Types>`;
}

/** The reader would unpack with no limit, so it is handed the parts already unpacked. */
function unpacked(zip: Uint8Array): Uint8Array {
  const files = unzipWithin(zip, MAX_UNPACKED_BYTES, (name) => /\.(xml|rels)$/.test(name));
  if (![...files.keys()].some((name) => name.startsWith('xl/')))
    throw unreadable('This is a zip file, but not an .xlsx workbook. Save the sheet as .xlsx or CSV.');
  for (const file of files.values()) requireSmallGrid(strFromU8(file));
  return zipSync({ '[Content_Types].xml': strToU8(contentTypesOf(files)), ...Object.fromEntries(files) }, { level: 0 });
}

/** Every worksheet of an .xlsx or .xls workbook, or of the text of a web page or Excel's XML. Chart tabs have none. */
export function workbookGrids(file: Uint8Array | string): Grid[] {
  try {
    if (file.length < SHORTEST_XLS && file[0] === 0xd0) throw new Error('it is cut short');
    const isText = typeof file === 'string';
    const { SheetNames, Sheets, Workbook } = read(!isText && isZip(file) ? unpacked(file) : file, {
      ...{ type: isText ? 'string' : 'array', dense: true, raw: true, UTC: true, sheetRows: EXCEL_ROWS },
      ...{ cellNF: true, cellText: false, cellHTML: false, cellFormula: false },
    });
    if (SheetNames.length === 0) throw new Error('it has no worksheet');
    return SheetNames.flatMap((name, index) => {
      const sheet = Sheets[name];
      if (!sheet) throw new Error(`its worksheet "${name}" cannot be read`);
      if (sheet['!type'] === 'chart') return [];
      const rows = rowsOf(sheet, Boolean(Workbook?.WBProps?.date1904));
      return [
        {
          name,
          hidden: Boolean(Workbook?.Sheets?.[index]?.Hidden),
          top: rows.slice(0, HEADING_ROWS),
          rows: () => rows,
        },
      ];
    });
  } catch (error) {
    if (error instanceof SheetError) throw error;
    if (error instanceof UnpacksTooLarge)
      throw unreadable(
        `The workbook unpacks to more than ${MAX_UNPACKED_BYTES / 1e6} MB, which is the limit. Split it.`,
      );
    const { message } = error as Error;
    if (/password|encrypt/i.test(message))
      throw unreadable('The workbook has a password. Save a copy without one, as .xlsx or CSV.');
    throw unreadable(`The workbook is damaged (${message}). Save it again, as .xlsx or CSV.`);
  }
}
