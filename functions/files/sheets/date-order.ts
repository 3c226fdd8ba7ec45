import { type DateOrder, orderShownBy } from '../../domain/typed-time/dates.ts';
import { quoted } from '../../domain/unreadable.ts';
import { isNullDate } from './numeric-times.ts';
import type { Table } from './table.ts';

const WORDS = { monthFirst: 'month first', dayFirst: 'day first' };

interface Sighting<Column> {
  row: number;
  column: Column;
  cell: string;
}

/** Whether the sheet writes the month or the day first. Its own dates settle that if they can, or else the country. */
export function dateOrderOf<Column extends string>(
  table: Table<Column>,
  country: string,
  columns: readonly Column[],
): DateOrder {
  const seen: Partial<Record<DateOrder | 'either', Sighting<Column>>> = {};
  for (const { number: row, cells, days } of table.rows) {
    for (const column of columns) {
      const cell = days?.[column] ?? cells[column] ?? '';
      // `12.05.30` is a time, unless it is in the column for dates.
      const shown = (column === 'date' || cell.length > 8) && !isNullDate(cell) && orderShownBy(cell);
      if (shown) seen[shown] ??= { row, column, cell };
    }
  }
  const { monthFirst, dayFirst, either } = seen;
  if (monthFirst && dayFirst) {
    const message = `${quoted(dayFirst.cell)} has the day first, but ${quoted(monthFirst.cell)} in row ${monthFirst.row} has the month first.`;
    table.complain(dayFirst.row, dayFirst.column, message);
  } else if (either && !monthFirst && !dayFirst && (country !== 'US' || /^\d+\./.test(either.cell))) {
    const message = `${quoted(either.cell)} could have the month or the day first, and no other date settles it.`;
    table.complain(either.row, either.column, message, 'dateOrder');
  }
  table.finish();
  const order = dayFirst ? 'dayFirst' : 'monthFirst';
  if (either && !monthFirst)
    table.reading.notices.push(`Dates such as ${quoted(either.cell)} were read ${WORDS[order]}.`);
  return order;
}
