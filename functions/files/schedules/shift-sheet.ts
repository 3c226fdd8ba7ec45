import { handoverAt, type Period } from '../../domain/on-call/shifts.ts';
import { DAY_MS, type DateOrder, HOUR_MS, readDay } from '../../domain/typed-time/dates.ts';
import { WallClock } from '../../domain/typed-time/wall-clock.ts';
import { readWrittenTime, type WrittenTime } from '../../domain/typed-time/written.ts';
import { quoted, Unreadable } from '../../domain/unreadable.ts';
import { dateOrderOf } from '../sheets/date-order.ts';
import { isPlaceholder } from '../sheets/grid.ts';
import type { Layout } from '../sheets/headings.ts';
import { unreadable } from '../sheets/issue.ts';
import { asTyped } from '../sheets/numeric-times.ts';
import { type Row, readTable } from '../sheets/table.ts';
import {
  type Entries,
  handoverMs,
  NOT_LISTED,
  notListed,
  OTHER_POSITION,
  Remarks,
  type ScheduleOptions,
  TIME_OFF,
  wholeDays,
} from './entry.ts';
import { isTimeOff, isVacant, mentions, peopleNamedIn } from './names.ts';

const columns = {
  name: [
    'full name',
    'employee name',
    'employee',
    'person',
    'member',
    'staff',
    'personnel',
    'on call',
    'on duty',
    'assigned to',
    'who',
    'first name',
    'email',
  ],
  lastName: ['surname', 'family name'],
  position: ['schedule', 'role', 'assignment', 'unit', 'post'],
  date: ['start date', 'shift date', 'work date', 'from date', 'week of', 'week starting', 'day'],
  start: ['start time', 'shift start', 'starts', 'from', 'begin', 'begins', 'time in', 'in'],
  endDate: ['to date', 'last day', 'through', 'thru', 'week ending'],
  end: ['end time', 'shift end', 'ends', 'to', 'until', 'finish', 'time out', 'out'],
  hours: ['duration', 'length', 'hrs'],
  shift: ['time', 'times', 'shift time', 'shift name', 'tour'],
  status: ['work code', 'code', 'type', 'work type'],
};
type Column = keyof typeof columns;

export const SHIFTS: Layout<Column> = { columns, required: ['name'] };

/** A day, a time of day, or both. */
type Written = Partial<WrittenTime>;

const RANGE = /^(\d[\d:.]*\s*(?:[ap]\.?m?\.?)?)\s*(?:[-–—]|to)\s*(\d[\d:.]*\s*(?:[ap]\.?m?\.?)?)$/i;

function written(cell: string | undefined, order: DateOrder): Written {
  if (isPlaceholder(cell ?? '')) return {};
  // Here a bare `7` is an hour.
  const text = asTyped((cell ?? '').replace(/^(\d\d?)$/, '$1:00'));
  const dated = readDay(text, order);
  return dated && !dated.rest ? { day: dated.day } : readWrittenTime(text, order);
}

interface Times {
  start: Written & { day: number };
  end: Written;
  hours?: number;
}

function timesOf({ cells }: Row<Column>, order: DateOrder, handover: number): Times {
  const [, from, to] =
    [cells.start, cells.shift, cells.hours].map((cell) => RANGE.exec(cell ?? '')).find(Boolean) ?? [];
  const dayIn = (cell: string | undefined, clockCell: string | undefined): Written => {
    const [date, time] = [written(cell, order), written(clockCell, order)];
    if (date.clock !== undefined && date.day === undefined)
      throw new Unreadable(`${quoted(cell ?? '')} is not a whole date.`);
    // A spreadsheet writes a plain date with a time of midnight.
    return { ...(date.clock ? date : { day: date.day }), ...time };
  };
  const start = dayIn(cells.date, from ?? cells.start);
  if (start.day === undefined) throw new Unreadable('This row has no date. Write it like 2026-03-14 or 3/14/26.');
  const length = from || isPlaceholder(cells.hours ?? '') ? undefined : (cells.hours ?? '');
  const [, whole, minutes = 0] =
    /^(\d+(?:[.,]\d+)?)(?::([0-5]\d)(?::00)?)? *(?:h|hrs?|hours?)?$/i.exec(length ?? '') ?? [];
  if (length && !whole) throw new Unreadable(`${quoted(length)} is not a number of hours.`);
  const half = /^(?:(days?|d|am)|nights?|n|pm)(?: shift)?$/i.exec(cells.shift ?? '');
  if (half && start.clock === undefined) start.clock = handover + (half[1] ? 0 : DAY_MS / 2);
  const hours = whole ? Number(whole.replace(',', '.')) + Number(minutes) / 60 : half ? 12 : undefined;
  return { start: { ...start, day: start.day }, end: dayIn(cells.endDate, to ?? cells.end), hours };
}

/** One row is one person's shift, or a crew's. */
export async function readShiftSheet(bytes: Uint8Array, options: ScheduleOptions): Promise<Entries> {
  const { agency, schedule, skipUnknown, zone = agency.zone } = options;
  const table = await readTable(bytes, SHIFTS, options);
  if (!table.rows.some(({ cells }) => cells.name ?? cells.lastName))
    throw unreadable('The column for names is empty, so every shift would have nobody.');
  const [remarks, clock, handover] = [new Remarks(), new WallClock(zone), handoverMs(schedule)];
  const order = options.dateOrder ?? dateOrderOf(table, agency.country, ['date', 'start', 'endDate', 'end']);

  const positions = [...new Set(table.rows.flatMap(({ cells }) => cells.position ?? []))];
  const exact = positions.filter(
    (each) => each === schedule.id || (mentions(each, schedule.title) && mentions(schedule.title, each)),
  );
  const elsewhere = (text: string): boolean =>
    agency.schedules.some(({ id, title }) => id !== schedule.id && mentions(text, title));
  const ours = exact.length > 0 || positions.length > 1 || positions.some(elsewhere) ? exact : positions;
  if (positions.length > 0 && ours.length === 0)
    throw unreadable(
      `No row is for ${quoted(schedule.title)}. The sheet's positions are ${positions.slice(0, 20).map(quoted).join(', ')}.`,
    );

  const rows = table.rows.flatMap((row) => {
    const { position } = row.cells;
    if (position === undefined && positions.length > 1)
      table.complain(row.number, 'position', 'The position is missing.');
    if (position !== undefined && !ours.includes(position)) {
      remarks.add(OTHER_POSITION, quoted(position));
      return [];
    }
    const times = table.attempt(row, table.reading.columns.date ? 'date' : 'start', () =>
      timesOf(row, order, handover),
    );
    return times ? { row, ...times } : [];
  });
  // `Mar 2 to Mar 9` followed by `Mar 9 to Mar 16` names the day of the handover, and not the last whole day.
  const endsOnHandover = rows.some(
    ({ start, end }) => end.day !== start.day && rows.some((next) => next.start.day === end.day),
  );
  const daysToARow = /^week/i.test(table.reading.columns.date ?? '') ? 7 : 1;

  function periodOf({ start, end, hours }: Times): Period {
    const instant = (wall: number, time: Written): string => {
      if (time.offset === undefined) return handoverAt(wall, clock);
      const [at] = clock.momentsMeant(wall, { clock: 0, ...time });
      if (at === undefined) throw clock.neverCame(new Date(wall).toISOString().slice(0, 16), { clock: 0, ...time });
      return new Date(at).toISOString();
    };
    const first = start.day + (start.clock ?? handover);
    let last = start.day + daysToARow * DAY_MS + handover;
    if (end.clock !== undefined) {
      last = (end.day ?? start.day) + end.clock;
      if (end.day === undefined && last <= first) last += DAY_MS;
    } else if (hours !== undefined) last = first + hours * HOUR_MS;
    else if (end.day !== undefined) {
      last = end.day + (endsOnHandover && end.day > start.day ? 0 : DAY_MS) + (start.clock ?? handover);
      remarks.add(
        `An end date is taken as ${endsOnHandover ? 'the day of the handover' : "the shift's last whole day"}`,
      );
    } else if (start.clock !== undefined)
      throw new Unreadable('This shift has a start time, but no end time or hours.');
    if (start.clock === undefined) remarks.add(wholeDays(schedule));
    const period = {
      from: instant(first, start),
      to: instant(last, end.clock === undefined && !start.named ? start : end),
    };
    if (period.to <= period.from) throw new Unreadable('This shift does not end after it starts.');
    if (last - first > 366 * DAY_MS) throw new Unreadable('This shift is over a year long.');
    return period;
  }

  function peopleOf({ cells }: Row<Column>): string[] | undefined {
    const text = [cells.name, cells.lastName].filter(Boolean).join(' ');
    const remark = [cells.status, cells.shift, text].find((each) => isTimeOff(each ?? ''));
    if (remark) return void remarks.add(TIME_OFF, quoted(remark === text ? text : `${text}, ${remark}`));
    if (agency.people.some(({ id }) => id === text)) return [text];
    if (isPlaceholder(text)) return [];
    const { personIds, unread } = peopleNamedIn(text, agency.people);
    for (const name of unread.filter((each) => !isVacant(each))) {
      if (!skipUnknown) throw new Unreadable(notListed(quoted(name)));
      remarks.add(NOT_LISTED, quoted(name));
    }
    return personIds;
  }

  const entries = rows.flatMap(({ row, ...times }) => {
    const period = table.attempt(row, table.reading.columns.end ? 'end' : 'date', () => periodOf(times));
    const personIds = table.attempt(row, 'name', () => peopleOf(row));
    return period ? { ...period, personIds } : [];
  });
  return { entries, notices: [...table.finish().notices, ...remarks.notices] };
}
