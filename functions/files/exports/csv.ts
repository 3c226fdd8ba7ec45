import { stringify } from 'csv-stringify/sync';
import { guardCell } from '../sheets/grid.ts';

export type Cell = string | number | boolean | undefined;

/** Without this mark, Excel reads UTF-8 as the local code page. */
export const BYTE_ORDER_MARK = '\uFEFF';

function textOf(cell: Cell): string {
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no';
  return guardCell(String(cell ?? ''));
}

/** Rows that a spreadsheet shows as text, whatever they hold and whichever separator it expects. */
export const csvRows = (rows: readonly (readonly Cell[])[]): string =>
  stringify(
    rows.map((cells) => cells.map(textOf)),
    { record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ },
  );
