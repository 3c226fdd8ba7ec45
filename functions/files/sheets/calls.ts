import type { LineupUnit } from '../../domain/agency/floor.ts';
import { STAGES } from '../../domain/cards/card.ts';
import { numberKey } from '../../domain/cards/state.ts';
import { counted } from '../../domain/counting.ts';
import type { CHECKED_FIELDS, PaperCard, PaperResponse } from '../../domain/paper/card.ts';
import { compareInstants } from '../../domain/time.ts';
import { HOUR_MS } from '../../domain/typed-time/dates.ts';
import { quoted } from '../../domain/unreadable.ts';
import { type Instant, keysOf, UNKNOWN_UNIT } from '../../domain/values.ts';
import { ACTIVE_INCIDENTS, CALLS, type CallColumn } from './call-layout.ts';
import { RowReader } from './call-row.ts';
import { readRowTimes, type TimeOptions } from './call-times.ts';
import { IDS, isIdLike } from './contents.ts';
import { isNothing } from './grid.ts';
import { SheetError } from './issue.ts';
import { continueRuns, makeRunNumbers } from './run-numbers.ts';
import { type Reading, type Row, readTable, type Table, type TableOptions } from './table.ts';
import { UnitReader } from './unit-cell.ts';

export interface CallOptions extends TableOptions, TimeOptions {
  /** The units that there are, so that their call signs are known however they are spelled. */
  lineup?: readonly LineupUnit[];
}

export interface CallSheet extends Reading {
  /** In the order in which they were received. Where a run's rows disagree, a further copy of its card follows. */
  cards: PaperCard[];
}

const MAX_RESPONSES = 300;

const sameResponse = (one: PaperResponse, other: PaperResponse): boolean =>
  one.unitId === other.unitId && JSON.stringify(one) === JSON.stringify(other);

/** Adds a row to its run's card. Gives what the row says otherwise than the card, as another copy to be merged. */
function addRow(card: PaperCard, row: PaperCard): PaperCard | undefined {
  const differing = keysOf(row.fields).filter((name) => name in card.fields && card.fields[name] !== row.fields[name]);
  const times = [card.receivedAt, row.receivedAt].filter((at) => at !== undefined).sort();
  card.receivedAt = times[0];
  card.fields = { ...row.fields, ...card.fields };
  card.responses.push(...row.responses.filter((each) => !card.responses.some((known) => sameResponse(known, each))));
  card.notes.push(...row.notes.filter((note) => !card.notes.includes(note)));
  if (differing.length === 0 && times.at(-1) === card.receivedAt) return undefined;
  const fields = Object.fromEntries(differing.map((name) => [name, row.fields[name]]));
  return { ...row, receivedAt: times.at(-1), fields, responses: [], notes: [] };
}

function notKeptBy({ rows, reading }: Table<CallColumn>): PaperCard['notKept'] {
  const kept = (column: CallColumn): boolean => rows.some(({ cells }) => !isNothing(cells[column] ?? ''));
  const has: Record<(typeof CHECKED_FIELDS)[number], boolean> = {
    location: kept('address'),
    destination: kept('destination'),
    disposition: kept('disposition'),
    dispatched: 'dispatched' in reading.columns,
    available: 'available' in reading.columns,
  };
  const notKept = keysOf(has).filter((name) => !has[name]);
  return notKept.length > 0 ? notKept : undefined;
}

/** A row with one cell is a call only if that cell is a run number, a unit or an address. */
function isTitle({ alone, cells }: Row<CallColumn>, units: UnitReader): boolean {
  if (alone === undefined) return false;
  if (cells.runNumber)
    return (
      !isIdLike(alone) || IDS.judge({ written: '', values: [alone], cells: [], weak: false, cellsOf: () => [] }) !== 0
    );
  return cells.unit ? !units.inLineup(alone) && !isIdLike(alone) : !(cells.address && /^\d+ /.test(alone));
}

/** In a log of status changes each row's time is that status's, and would be taken for the time received. */
function requireNoStatusLog({ rows, reading }: Table<CallColumn>): void {
  if (STAGES.some((stage) => stage in reading.columns)) return;
  const statuses = new Map<string, string>();
  for (const { number, cells } of rows) {
    const { runNumber, unit, status } = cells;
    if (!runNumber || !unit || !status) continue;
    const key = `${runNumber}|${unit}`;
    if ((statuses.get(key) ?? status) !== status) {
      const message = `${unit} has a row for each status on run ${runNumber}. A call sheet has one row for each response, with a column for each time.`;
      throw new SheetError([{ row: number, column: reading.columns.status, message }], reading);
    }
    statuses.set(key, status);
  }
}

interface Run {
  row: Row<CallColumn>;
  card: PaperCard;
  copies: PaperCard[];
  /** The time that a row with no unit gives for the end of the call. */
  closedAt?: Instant;
}

function runsOf(table: Table<CallColumn>, options: CallOptions, active: boolean): Run[] {
  const units = new UnitReader(options.lineup);
  table.leaveOutTitles((row) => isTitle(row, units));
  continueRuns(table);
  if (!active) requireNoStatusLog(table);
  const times = readRowTimes(table, options);
  const made = makeRunNumbers(
    table,
    times.map((each) => each.times.received),
    options.zone,
  );
  const reader = new RowReader(table, units, active);
  const runs = new Map<string, Run>();
  const repeats: number[] = [];
  for (const [index, row] of table.rows.entries()) {
    const rowTimes = times[index] ?? { times: {}, odd: [] };
    const card = reader.read(row, rowTimes);
    if (!card) continue;
    if (made.has(row)) card.numberMade = true;
    const run = runs.get(numberKey(card.runNumber)) ?? { row, card, copies: [] };
    runs.set(numberKey(card.runNumber), run);
    if (card.responses.length === 0) run.closedAt ??= rowTimes.times.available;
    if (run.card === card) continue;
    const before = run.card.responses.length;
    if (before >= MAX_RESPONSES) {
      table.complain(
        row.number,
        'runNumber',
        `Run ${card.runNumber} has more than ${MAX_RESPONSES} units. Is this the right column?`,
      );
      continue;
    }
    const copy = addRow(run.card, card);
    if (copy) run.copies.push(copy);
    if (card.responses.length > 0 && run.card.responses.length === before) repeats.push(row.number);
  }
  if (repeats.length > 0) {
    const rows = `${repeats.slice(0, 10).join(', ')}${repeats.length > 10 ? ' and more' : ''}`;
    table.reading.notices.push(`Rows that repeat an earlier row count once: ${rows}.`);
  }
  return [...runs.values()];
}

/** A call that was closed with nobody sent is over, and must not come onto the board as waiting. */
function ended({ card, closedAt }: Run): PaperCard {
  if (!closedAt || card.responses.length > 0) return card;
  return { ...card, fields: { cancelledAt: closedAt, ...card.fields }, finished: true };
}

async function readCards(bytes: Uint8Array, options: CallOptions, active: boolean): Promise<CallSheet> {
  const table = await readTable(bytes, active ? ACTIVE_INCIDENTS : CALLS, options);
  const { columns, notices } = table.reading;
  if (active && !columns.runNumber && !columns.address)
    throw new SheetError(
      [{ message: 'No column was found for run number (runNumber) or for address.', option: 'columns' }],
      table.reading,
    );
  const runs = runsOf(table, options, active);
  for (const { row, card } of active ? [] : runs) {
    if (!card.receivedAt && !table.hasComplaint(row.number))
      table.complain(
        row.number,
        'received',
        `No row of ${card.numberMade ? 'this call' : `run ${card.runNumber}`} says when it was received.`,
      );
  }
  const unknown = runs.filter(({ card }) => card.responses.some(({ unitId }) => unitId === UNKNOWN_UNIT));
  if (unknown.length > 0) {
    const which = `${counted(unknown.length, 'call')}, from row ${unknown[0]?.row.number}`;
    notices.push(`The unit is unknown on ${which}. The times count in the figures, and no unit joins the matrix.`);
  }
  const { now } = options;
  const isOld = ({ card }: Run): boolean => Date.parse(now ?? '') - Date.parse(card.receivedAt ?? '') > 6 * HOUR_MS;
  if (active && runs.every((run) => isOld(run) && /^0?[0-2]:[\d:]+$/.test(run.row.cells.received ?? '')))
    notices.push(
      `By ${quoted(columns.received ?? '')}, every call is over six hours old. If it says how long each has been open, leave it out.`,
    );
  const reading = table.finish();
  const notKept = notKeptBy(table);
  runs.sort((a, b) => compareInstants(a.card.receivedAt ?? '', b.card.receivedAt ?? ''));
  return { ...reading, cards: runs.flatMap((run) => [{ ...ended(run), notKept }, ...run.copies]) };
}

/** Cards typed up from paper, or kept at another site. One row is one unit's response. */
export const readCalls = (bytes: Uint8Array, options: CallOptions): Promise<CallSheet> =>
  readCards(bytes, options, false);

/** CAD's list of what was going on when it went down (D1). A row may name several units. */
export const readActiveIncidents = (bytes: Uint8Array, options: CallOptions): Promise<CallSheet> =>
  readCards(bytes, options, true);
