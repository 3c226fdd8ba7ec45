import { DAY_MS, type DateOrder, HOUR_MS, readDay } from '../../domain/typed-time/dates.ts';
import { readWrittenTime, type WrittenTime } from '../../domain/typed-time/written.ts';
import { quoted } from '../../domain/unreadable.ts';
import { type CallColumn, TIME_COLUMNS } from './call-layout.ts';
import { isPlaceholder } from './grid.ts';
import { asTyped, isNullDate } from './numeric-times.ts';
import type { Row, Table } from './table.ts';

export type TimeColumn = (typeof TIME_COLUMNS)[number];

/** One of a row's times, as it was meant. */
export interface Clock extends WrittenTime {
  column: TimeColumn;
  cell: string;
}

const HALF_DAY_MS = DAY_MS / 2;

const ahead = (from: number, to: number): number => (((to - from) % DAY_MS) + DAY_MS) % DAY_MS;

/** After `2:50 PM`, `2:52` is in the afternoon too. */
function withHalfOfDay(clocks: readonly Clock[]): Clock[] {
  const said = clocks.find(({ halved }) => halved);
  return clocks.map((time) => {
    const open = !time.halved && time.day === undefined && time.clock >= HOUR_MS && time.clock < 13 * HOUR_MS;
    if (!said || !open || time.offset !== undefined) return time;
    const apart = ahead(said.clock, time.clock);
    return Math.min(apart, DAY_MS - apart) > 6 * HOUR_MS
      ? { ...time, clock: (time.clock + HALF_DAY_MS) % DAY_MS }
      : time;
  });
}

/** `1:02` after `12:52` is ten minutes later, on a 12-hour clock. `01:02` is on a 24-hour one. */
function onTwelveHourClock(clocks: readonly Clock[], onTurn: (time: Clock) => void): Clock[] {
  let before: number | undefined;
  return clocks.map((time) => {
    const open = !time.halved && time.day === undefined && time.offset === undefined;
    const clock = (time.clock + HALF_DAY_MS) % DAY_MS;
    const turns =
      open &&
      before !== undefined &&
      /^([1-9]|1[0-2]):\d\d(:\d\d)?$/.test(time.cell) &&
      ahead(before, clock) < 2 * HOUR_MS;
    if (turns) onTurn(time);
    before = turns ? clock : time.clock;
    return turns ? { ...time, clock } : time;
  });
}

/** Exports write 00:00:00 for a stage that never came. It is midnight only where midnight comes next. */
function isEmptyZero(time: Clock, index: number, clocks: readonly Clock[]): boolean {
  if (time.clock !== 0 || time.column === 'received' || time.offset !== undefined) return false;
  const before = clocks.findLast(({ clock, column }, at) => at < index && (clock !== 0 || column === 'received'));
  if (!before) return false;
  const after = clocks.find(({ clock }, at) => at > index && clock !== 0);
  const wait = ahead(before.clock, 0);
  const several = clocks.filter(({ clock }) => clock === 0).length > 1;
  if (time.day !== undefined && before.day !== undefined && time.day < before.day + before.clock) return true;
  if (after && ahead(before.clock, after.clock) < wait) return true;
  return wait > (several ? HOUR_MS / 6 : 2 * HOUR_MS);
}

/**
 * A row's times, in the order of the stages. A stage's cell that is no time is left out, and is given back to be
 * kept as a note.
 */
export function clocksOf(
  table: Table<CallColumn>,
  row: Row<CallColumn>,
  order: DateOrder,
  near: number | undefined,
  needsReceived: boolean,
): { clocks: Clock[]; odd: TimeColumn[] } {
  const odd: TimeColumn[] = [];
  const written = TIME_COLUMNS.flatMap((column): Clock[] => {
    const [cell, day] = [row.cells[column], row.days?.[column]];
    if (cell === undefined || isPlaceholder(cell) || isNullDate(cell)) return [];
    const read = (): Clock => {
      const time = readWrittenTime(asTyped(cell), order, near);
      const half = column === 'received' && !time.halved && /^[ap]/i.exec(row.cells.amPm ?? '')?.[0];
      if (half && time.clock < 13 * HOUR_MS) {
        time.clock = (time.clock % HALF_DAY_MS) + (half.toLowerCase() === 'p' ? HALF_DAY_MS : 0);
        time.halved = true;
      }
      const ownDay = day && !isNullDate(day) ? readDay(asTyped(day), order, near)?.day : undefined;
      return { ...time, day: time.day ?? ownDay, column, cell };
    };
    const time =
      column === 'received' && needsReceived ? table.attempt(row, column, read) : table.optional(row, column, read);
    if (!time) odd.push(column);
    return time ? [time] : [];
  });
  const timed = withHalfOfDay(written).filter((time, index, all) => {
    const empty = isEmptyZero(time, index, all);
    if (empty) table.note(row.number, time.column, `${quoted(time.cell)} was read as no time, and not as midnight.`);
    return !empty;
  });
  const turned: Clock[] = [];
  const clocks = onTwelveHourClock(timed, (time) => turned.push(time));
  if (turned[0])
    table.note(
      row.number,
      turned[0].column,
      `${quoted(turned[0].cell)} was read on a 12-hour clock, to follow the time before it. A time received with no AM or PM is read on a 24-hour clock.`,
    );
  return { clocks, odd };
}
