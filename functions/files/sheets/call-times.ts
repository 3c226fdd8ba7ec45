import { numberKey } from '../../domain/cards/state.ts';
import { formatDuration } from '../../domain/time.ts';
import { DAY_MS, type DateOrder, readDay, startOfDay } from '../../domain/typed-time/dates.ts';
import { WallClock } from '../../domain/typed-time/wall-clock.ts';
import { quoted, Unreadable } from '../../domain/unreadable.ts';
import type { Instant } from '../../domain/values.ts';
import { type CallColumn, TIME_COLUMNS } from './call-layout.ts';
import { dateOrderOf } from './date-order.ts';
import { isPlaceholder } from './grid.ts';
import { zonesOf } from './heading-zones.ts';
import { unreadable } from './issue.ts';
import { asTyped } from './numeric-times.ts';
import { sensibleReadings } from './repeated-hour.ts';
import { type Clock, clocksOf, type TimeColumn } from './row-clocks.ts';
import type { Row, Table } from './table.ts';

export interface TimeOptions {
  zone: string;
  /** Where the agency is. Only in the US is `04/09/2020` taken for April without asking. */
  country?: string;
  dateOrder?: DateOrder;
  /** The day of the first row, for a sheet that has only times. */
  date?: string;
  /** Which of autumn's two like hours is meant where nothing in the sheet settles it. */
  repeatedHour?: 'first' | 'second';
  /** For a list of what is going on: a time with no day is the latest such time up to this one. */
  now?: Instant;
  /** A day with no year, such as `3/14`, is the one nearest to this. */
  near?: Instant;
}

export interface RowTimes {
  times: Partial<Record<TimeColumn, Instant>>;
  /** The cells that were to hold a time, and say something else. */
  odd: TimeColumn[];
}

/** A cell's time on the wall clock, and the one or two moments at which the clock showed that. */
interface Placed {
  column: TimeColumn;
  wall: number;
  moments: number[];
}

const HALF_DAY_MS = DAY_MS / 2;
const CLOCKS_DIFFER_MS = 15 * 60_000;
const runOf = ({ cells, number }: Row<CallColumn>): string =>
  isPlaceholder(cells.runNumber ?? '') ? `row ${number}` : numberKey(cells.runNumber ?? '');

/** Turns a sheet's times into instants. Rows are taken in order, since one may lean on those above for its day. */
class TimeReader {
  readonly odd = new Map<Row<CallColumn>, TimeColumn[]>();
  private readonly clocks: Map<string, WallClock>;
  private readonly near: number | undefined;
  private readonly order: DateOrder;
  /** The first time of each run, and of the row above. */
  private readonly starts = new Map<string, number>();
  private above: number | undefined;
  private readonly leaning: number[] = [];
  private readonly jumps: string[] = [];

  constructor(
    private readonly table: Table<CallColumn>,
    private readonly options: TimeOptions,
  ) {
    const zones = Object.entries(zonesOf(table, options.zone));
    const byZone = new Map(zones.map(([, zone]) => [zone, new WallClock(zone)]));
    this.clocks = new Map(zones.map(([column, zone]) => [column, byZone.get(zone) ?? new WallClock(zone)]));
    const near = options.near ?? options.now;
    this.near = near === undefined ? undefined : Date.parse(near);
    this.order = options.dateOrder ?? dateOrderOf(table, options.country ?? 'US', ['date', ...TIME_COLUMNS]);
    if (options.date === undefined) return;
    this.above = readDay(options.date, this.order)?.day;
    if (this.above === undefined) throw unreadable(`${quoted(options.date)} is not a date. Write it like 2026-03-14.`);
  }

  private dayIn(row: Row<CallColumn>): number | undefined {
    const cell = row.cells.date ?? '';
    if (isPlaceholder(cell) || /^("|''|〃|ditto)$/i.test(cell)) return undefined;
    const day = readDay(asTyped(cell), this.order, this.near)?.day;
    if (day === undefined)
      throw new Unreadable(`${quoted(cell)} is not a whole date. Write it like 2026-03-14 or 3/14/26.`);
    return day;
  }

  private clockOf(column: TimeColumn): WallClock {
    return this.clocks.get(column) ?? new WallClock(this.options.zone);
  }

  /** The day for a bare time in a row that has no date, and nothing before it to go by. */
  private borrowedDay(row: Row<CallColumn>, { clock, column }: Clock): number | undefined {
    const { now } = this.options;
    if (now && this.options.date === undefined) {
      const wall = Date.parse(now) + this.clockOf(column).offsetAt(Date.parse(now)) + CLOCKS_DIFFER_MS;
      return startOfDay(wall - clock);
    }
    if (this.above === undefined) return undefined;
    if (this.options.date === undefined) this.leaning.push(row.number);
    // The nearest such time to the row above, but never before the day that was given.
    return this.starts.size === 0 ? this.above : startOfDay(this.above - clock + HALF_DAY_MS);
  }

  /** A night shift's sheet may keep the shift's date after midnight. Only its author knows. */
  private watchForJump(row: Row<CallColumn>, wall: number): void {
    const { above = wall } = this;
    if (startOfDay(above) !== startOfDay(wall) || above - wall <= HALF_DAY_MS) return;
    this.jumps.push(
      `At row ${row.number} the time jumps back ${formatDuration((above - wall) / 1000)} from the row above`,
    );
  }

  place(row: Row<CallColumn>): Placed[] {
    const placed: Placed[] = [];
    const { clocks, odd } = clocksOf(this.table, row, this.order, this.near, this.options.now === undefined);
    if (odd.length > 0) this.odd.set(row, odd);
    const dated = clocks[0]?.day !== undefined;
    let day = dated ? null : this.table.attempt(row, 'date', () => this.dayIn(row) ?? null);
    if (day === undefined) return placed;
    const start = this.starts.get(runOf(row));
    // A further unit's row may leave out the time that the call was received, or its date.
    let previous = day === null || clocks[0]?.column !== 'received' ? start : undefined;
    for (const time of clocks) {
      const { column, cell } = time;
      if (time.day === undefined) day ??= previous === undefined ? this.borrowedDay(row, time) : startOfDay(previous);
      if (day === undefined) {
        this.table.complain(row.number, column, 'This time has no day, and its row has no date.', 'date');
        break;
      }
      let wall = (time.day ?? day ?? 0) + time.clock;
      while (time.day === undefined && wall < (previous ?? wall) - HALF_DAY_MS) wall += DAY_MS;
      const clock = this.clockOf(column);
      const moments = clock.momentsMeant(wall, time);
      if (moments.length > 0) placed.push({ column, wall, moments });
      else this.table.complain(row.number, column, clock.neverCame(cell, time).message);
      previous = wall;
    }
    const [first] = placed;
    if (first && start === undefined) {
      if (!dated && row.cells.date) this.watchForJump(row, first.wall);
      this.starts.set(runOf(row), first.wall);
    }
    this.above = first?.wall ?? this.above;
    return placed;
  }

  noteDays(): void {
    const { leaning, jumps } = this;
    const { notices } = this.table.reading;
    const others = leaning.length > 1 ? ` and ${leaning.length - 1} more` : '';
    if (leaning.length > 0) notices.push(`Row ${leaning[0]}${others} had no date, and followed on from the row above.`);
    const again = jumps.length > 1 ? `, and ${jumps.length - 1} more rows do the like` : '';
    if (jumps.length > 0)
      notices.push(
        `${jumps[0]}${again}. It was read as written. If that is the shift's date, give calls after midnight the next day's.`,
      );
  }
}

const readingsOf = (placed: readonly Placed[]): number[][] => sensibleReadings(placed.map(({ moments }) => moments));

/** One unit's row can settle when the call was received, and that settles the others' rows. */
function shareReceived(rows: readonly Row<CallColumn>[], placed: readonly Placed[][]): Placed[][] {
  const settled = new Map<string, Placed>();
  for (const [index, row] of rows.entries()) {
    const times = placed[index] ?? [];
    if (times[0]?.column !== 'received') continue;
    const moments =
      times[0].moments.length === 1 ? times[0].moments : [...new Set(readingsOf(times).map(([at = 0]) => at))];
    if (moments.length === 1 && !settled.has(runOf(row))) settled.set(runOf(row), { ...times[0], moments });
  }
  return rows.map((row, index) => {
    const times = placed[index] ?? [];
    const received = settled.get(runOf(row));
    if (!received) return times;
    if (times[0]?.column !== 'received') return [received, ...times];
    return times[0].wall === received.wall && times[0].moments.length > 1 ? times.with(0, received) : times;
  });
}

/** Each row's times, in the order of the table's rows. */
export function readRowTimes(table: Table<CallColumn>, options: TimeOptions): RowTimes[] {
  const reader = new TimeReader(table, options);
  const placed = shareReceived(
    table.rows,
    table.rows.map((row) => reader.place(row)),
  );
  reader.noteDays();
  return table.rows.map((row, index) => {
    const times = placed[index] ?? [];
    const readings = readingsOf(times);
    const chosen = readings.at(options.repeatedHour === 'second' ? -1 : 0) ?? [];
    const inDoubt = times.find((_, place) => readings.some((reading) => reading[place] !== chosen[place]));
    if (inDoubt && !options.repeatedHour) {
      const cell = quoted(row.cells[inDoubt.column] ?? '');
      const message = `${cell} came twice in ${options.zone} when the clocks went back, and nothing in the row says which is meant. Add its offset, as in 01:30 -04:00.`;
      table.complain(row.number, inDoubt.column, message, 'repeatedHour');
    }
    const instants = times.map(({ column }, place) => [column, new Date(chosen[place] ?? 0).toISOString()]);
    return { times: Object.fromEntries(instants), odd: reader.odd.get(row) ?? [] };
  });
}
