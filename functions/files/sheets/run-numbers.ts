import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { localDateTime } from '../../domain/time.ts';
import { quoted } from '../../domain/unreadable.ts';
import type { Instant } from '../../domain/values.ts';
import type { CallColumn } from './call-layout.ts';
import { IDS } from './contents.ts';
import { isPlaceholder } from './grid.ts';
import { SheetError } from './issue.ts';
import type { Row, Table } from './table.ts';

const lacksNumber = ({ cells }: Row<CallColumn>): boolean => isPlaceholder(cells.runNumber ?? '');

/** A cell that was merged over a run's rows is saved as text in the first of them only. */
export function continueRuns({ rows, reading }: Table<CallColumn>): void {
  if (!reading.columns.runNumber) return;
  for (const [index, row] of rows.entries()) {
    const above = rows[index - 1]?.cells;
    const agrees = (column: CallColumn): boolean =>
      isPlaceholder(row.cells[column] ?? '') ||
      /^["〃]$/.test(row.cells[column] ?? '') ||
      row.cells[column] === above?.[column];
    const ditto = /^("|''|〃|ditto|same)$/i.test(row.cells.runNumber ?? '');
    if (above && (ditto || (lacksNumber(row) && (['received', 'address', 'callType'] as const).every(agrees))))
      row.cells.runNumber = above.runNumber;
  }
}

/** Numbers are not made while a column that was not read could hold the real ones: cards would then come in twice. */
function requireNoOtherNumbers({ reading, unread }: Table<CallColumn>): void {
  const likely = unread.filter((column) => {
    const { heading, values } = column;
    const varied =
      new Set(values).size * 4 > values.length && !values.every((value) => value.length === 1 && value === values[0]);
    const other =
      /zip|postal|lat|lon|coord|count|sec|min|time|year|age|mile|station|district|beat|box|code|tract|^[xy]$/i;
    return varied && !other.test(heading) && IDS.judge({ ...column, weak: true, cellsOf: () => [] }) === 0;
  });
  if (likely.length === 0) return;
  const which = likely.map(({ heading }) => quoted(heading)).join(' or ');
  const message = `No column was found for run number (runNumber). If it is ${which}, say so. Or leave it out, to have numbers made.`;
  throw new SheetError([{ message, option: 'columns' }], reading);
}

/** One row in this many may lack its number, as in a long export. More is a fault in the sheet. */
const FEW = 20;

/**
 * Gives a number to each row that is to have one made. It comes from the call's time, address and type, so a sheet
 * that is imported again gets the same ones. Rows are one call only if they share all three and name different units.
 */
export function makeRunNumbers(
  table: Table<CallColumn>,
  received: readonly (Instant | undefined)[],
  zone: string,
): Set<Row<CallColumn>> {
  const { rows, reading } = table;
  const lacking = new Set(rows.filter(lacksNumber));
  if (reading.columns.runNumber && lacking.size * FEW > rows.length) return new Set();
  if (!reading.columns.runNumber && reading.chosen.runNumber !== null) requireNoOtherNumbers(table);
  const calls = new Map<string, { hash: string; count: number; units: Set<string> }>();
  for (const [index, row] of rows.entries()) {
    if (!lacking.has(row)) continue;
    const { address = '', callType = '', unit = '' } = row.cells;
    const at = received[index];
    const hash = bytesToHex(sha256(utf8ToBytes(`${at}|${address}|${callType}|${address ? '' : unit}`.toUpperCase())));
    const when = at ? `${localDateTime(at, zone).replace(/\D/g, '').slice(4, 12)}-` : '';
    const stem = `X${when}${hash.slice(0, at ? 6 : 12).toUpperCase()}`;
    const last = calls.get(stem);
    const joins = last?.hash === hash && unit && !last.units.has(unit) && !last.units.has('');
    const call = joins ? last : { hash, count: (last?.count ?? 0) + 1, units: new Set<string>() };
    calls.set(stem, call);
    call.units.add(unit);
    row.cells.runNumber = call.count > 1 ? `${stem}-${call.count}` : stem;
  }
  const [first] = lacking;
  if (first) {
    const which =
      lacking.size === rows.length
        ? 'The sheet has'
        : `Row ${first.number}${lacking.size > 1 ? ` and ${lacking.size - 1} more have` : ' has'}`;
    reading.notices.push(`${which} no run numbers, so they were made, such as ${first.cells.runNumber}.`);
  }
  return lacking;
}
