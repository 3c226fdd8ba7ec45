import { fieldWords } from '../../domain/cards/fields.ts';
import { callShape, responseShape } from '../../domain/cards/schema.ts';
import { numberKey } from '../../domain/cards/state.ts';
import type { CHECKED_FIELDS, PaperCard, PaperResponse } from '../../domain/paper/card.ts';
import { compareInstants } from '../../domain/time.ts';
import { Unreadable } from '../../domain/unreadable.ts';
import { keysOf, runNumber as runNumberSchema, unitId as unitIdSchema } from '../../domain/values.ts';
import { ACTIVE_INCIDENTS, CALLS, CARD_COLUMNS, type CallColumn, RESPONSE_COLUMNS } from './call-layout.ts';
import { type RowTimes, readRowTimes, type TimeOptions } from './call-times.ts';
import { asField, checked, readAls, readNumberAsName } from './cells.ts';
import { isPlaceholder } from './grid.ts';
import { type Reading, type Row, readTable, type Table, type TableOptions } from './table.ts';

export type CallOptions = TableOptions & TimeOptions;

export interface CallSheet extends Reading {
  /** In the order in which they were received. Where a run's rows disagree, a further copy of its card follows. */
  cards: PaperCard[];
}

const NOTE_CHARACTERS = 8000;
const MAX_RESPONSES = 300;
const FIELD_OF: Partial<Record<CallColumn, string>> = { address: 'location' };

function splitNote(note: string): string[] {
  if (note.length <= NOTE_CHARACTERS) return [note];
  const lineEnd = note.lastIndexOf('\n', NOTE_CHARACTERS);
  const end = lineEnd > 0 ? lineEnd : NOTE_CHARACTERS;
  return [note.slice(0, end), ...splitNote(note.slice(end).trim())];
}

/** A value that does not fit its field, such as an age of "about 40", is kept as a note. */
function readFields<Fields>(
  { cells }: Row<CallColumn>,
  columns: readonly CallColumn[],
  shape: Record<string, Parameters<typeof asField>[0]>,
  notes: string[],
): Fields {
  const fields: Record<string, unknown> = {};
  for (const column of columns) {
    const [cell, name] = [cells[column], FIELD_OF[column] ?? column];
    const schema = shape[name];
    if (cell === undefined || !schema) continue;
    const value = asField(schema, cell);
    if (value !== undefined) fields[name] = value;
    else if (!isPlaceholder(cell)) notes.push(`${fieldWords(column)}: ${cell}`);
  }
  return fields as Fields;
}

const OF_THE_CALL = ['callType', 'priority', 'address', ...CARD_COLUMNS] as const;
const OF_THE_UNIT = ['destination', 'disposition', ...RESPONSE_COLUMNS] as const;

/** One row as a card of its own. */
function readRow(
  table: Table<CallColumn>,
  row: Row<CallColumn>,
  { received, ...times }: RowTimes,
  active: boolean,
): PaperCard | undefined {
  const { cells } = row;
  const runNumber = table.attempt(row, 'runNumber', () => {
    if (isPlaceholder(cells.runNumber ?? '')) throw new Unreadable('The run number is missing.');
    return checked(runNumberSchema, readNumberAsName(cells.runNumber ?? ''));
  });
  const named = (active ? (cells.unit?.split(/[,;/\n]/) ?? []) : [cells.unit ?? '']).map((unit) => unit.trim());
  // With times beside it, even "unknown" is a unit that went.
  const timed = Object.keys(times).length > 0;
  const unitIds = table.attempt(row, 'unit', () => {
    const ids = named
      .filter((unit) => !isPlaceholder(unit) || (timed && /[a-z]/i.test(unit)))
      .map((unit) => checked(unitIdSchema, readNumberAsName(unit)));
    if (ids.length === 0 && timed) throw new Unreadable("The row has a unit's times, but no unit.");
    return ids;
  });
  const als = table.attempt(row, 'als', () => readAls(cells.als ?? ''));
  if (runNumber === undefined || !unitIds) return undefined;

  if (cells.priority) cells.priority = table.attempt(row, 'priority', () => readNumberAsName(cells.priority ?? ''));
  const notes = cells.notes ? [cells.notes] : [];
  const fields = readFields<PaperCard['fields']>(
    row,
    unitIds.length > 0 ? OF_THE_CALL : [...OF_THE_CALL, 'disposition'],
    callShape,
    notes,
  );
  const ofTheUnit = readFields<PaperResponse['fields']>(row, OF_THE_UNIT, responseShape, notes);
  // A status with no time cannot go in the matrix without making one up.
  if (active && cells.status) notes.push(`CAD's list showed: ${[...unitIds, cells.status].join(' ')}`);
  const written = cells.origin === 'carriedOver' || cells.origin === 'onSite' ? cells.origin : 'paper';
  const responses = unitIds.map((unitId) => ({ unitId, als, times, fields: ofTheUnit }));
  return {
    runNumber,
    origin: active ? 'carriedOver' : written,
    receivedAt: received,
    fields,
    responses,
    notes: notes.flatMap(splitNote),
  };
}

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
  const kept = (column: CallColumn): boolean => rows.some(({ cells }) => cells[column]);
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

async function readCards(bytes: Uint8Array, options: CallOptions, active: boolean): Promise<CallSheet> {
  const table = await readTable(bytes, active ? ACTIVE_INCIDENTS : CALLS, options);
  const times = readRowTimes(table, options);
  const runs = new Map<string, { row: Row<CallColumn>; card: PaperCard; copies: PaperCard[] }>();
  const repeats: number[] = [];
  for (const [index, row] of table.rows.entries()) {
    const card = readRow(table, row, times[index] ?? {}, active);
    if (!card) continue;
    const run = runs.get(numberKey(card.runNumber));
    if (!run) {
      runs.set(numberKey(card.runNumber), { row, card, copies: [] });
    } else if (run.card.responses.length >= MAX_RESPONSES) {
      table.complain(
        row.number,
        'runNumber',
        `Run ${card.runNumber} has more than ${MAX_RESPONSES} units. Is this the right column?`,
      );
    } else {
      const before = run.card.responses.length;
      const copy = addRow(run.card, card);
      if (copy) run.copies.push(copy);
      if (card.responses.length > 0 && run.card.responses.length === before) repeats.push(row.number);
    }
  }
  for (const { row, card } of active ? [] : runs.values()) {
    if (!card.receivedAt && isPlaceholder(row.cells.received ?? '')) {
      table.complain(row.number, 'received', `No row of run ${card.runNumber} says when it was received.`);
    }
  }
  if (repeats.length > 0)
    table.reading.notices.push(
      `Rows that repeat an earlier row count once: ${repeats.slice(0, 10).join(', ')}${repeats.length > 10 ? ' and more' : ''}.`,
    );
  const reading = table.finish();
  const notKept = notKeptBy(table);
  const inOrder = [...runs.values()].sort((a, b) => compareInstants(a.card.receivedAt ?? '', b.card.receivedAt ?? ''));
  return { ...reading, cards: inOrder.flatMap(({ card, copies }) => [{ ...card, notKept }, ...copies]) };
}

/** Cards typed up from paper, or kept at another site. One row is one unit's response. */
export const readCalls = (bytes: Uint8Array, options: CallOptions): Promise<CallSheet> =>
  readCards(bytes, options, false);

/** CAD's list of what was going on when it went down (D1). A row may name several units. */
export const readActiveIncidents = (bytes: Uint8Array, options: CallOptions): Promise<CallSheet> =>
  readCards(bytes, options, true);
