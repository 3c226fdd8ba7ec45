import { fieldWords } from '../../domain/cards/fields.ts';
import { callShape, responseShape } from '../../domain/cards/schema.ts';
import type { PaperCard, PaperResponse } from '../../domain/paper/card.ts';
import { quoted, Unreadable } from '../../domain/unreadable.ts';
import { runNumber as runNumberSchema, UNKNOWN_UNIT, unitId } from '../../domain/values.ts';
import { CARD_COLUMNS, type CallColumn, FURTHER_UNITS, RESPONSE_COLUMNS } from './call-layout.ts';
import type { RowTimes } from './call-times.ts';
import { asField, checked, readAls, readNumberAsName } from './cells.ts';
import { isNothing, isPlaceholder } from './grid.ts';
import type { Row, Table } from './table.ts';
import type { UnitReader } from './unit-cell.ts';

const NOTE_CHARACTERS = 8000;
const HELD = /^(pend(ing)?|stack(ed)?|queued?|held|(on )?hold(ing)?|waiting|un-?assigned|rec(ommended)?)$/i;
const FIELD_OF: Partial<Record<CallColumn, string>> = { address: 'location' };
const OF_THE_CALL = ['callType', 'priority', 'address', ...CARD_COLUMNS] as const;
const OF_THE_UNIT = ['destination', 'disposition', ...RESPONSE_COLUMNS] as const;

function splitNote(note: string): string[] {
  if (note.length <= NOTE_CHARACTERS) return [note];
  const lineEnd = note.lastIndexOf('\n', NOTE_CHARACTERS);
  const end = lineEnd > 0 ? lineEnd : NOTE_CHARACTERS;
  return [note.slice(0, end), ...splitNote(note.slice(end).trim())];
}

/** Reads each row of a call sheet as a card of its own. */
export class RowReader {
  constructor(
    private readonly table: Table<CallColumn>,
    private readonly units: UnitReader,
    private readonly active: boolean,
  ) {}

  private says(cell: string | undefined): cell is string {
    return cell !== undefined && (this.table.verbatim || !isNothing(cell));
  }

  /** A value that does not fit its field, such as an age of "about 40", is kept as a note. */
  private fieldsOf<Fields>(
    cells: Row<CallColumn>['cells'],
    columns: readonly CallColumn[],
    shape: Record<string, Parameters<typeof asField>[0]>,
    notes: string[],
  ): Fields {
    const fields: Record<string, unknown> = {};
    for (const column of columns) {
      const [cell, name] = [cells[column], FIELD_OF[column] ?? column];
      const schema = shape[name];
      if (!this.says(cell) || !schema) continue;
      if (column === 'hazard' && !this.table.verbatim && /^(n|no|false|0)$/i.test(cell)) continue;
      const value = asField(schema, cell);
      if (value !== undefined) fields[name] = value;
      else if (!isPlaceholder(cell)) notes.push(`${fieldWords(column)}: ${cell}`);
    }
    return fields as Fields;
  }

  /** Who went. A word that may not be a unit leaves the call waiting, since a call that only looks covered is lost. */
  private unitsOf(row: Row<CallColumn>, times: PaperResponse['times'], notes: string[]): string[] {
    const cells: Partial<Record<string, string>> = row.cells;
    const cell = ['unit', ...FURTHER_UNITS].flatMap((name) => cells[name] ?? []).join(', ');
    if (this.table.verbatim && !isNothing(cell)) return [checked(unitId, cell)];
    const { unitIds, doubtful, unsent, waiting, remarked } = this.units.several(cell);
    const went = Object.keys(times).some((stage) => stage !== 'available');
    // CAD lists a stacked call beside the unit that is to take it next.
    const held = this.active && !went && HELD.test(row.cells.status ?? '');
    const sure = went && (unitIds.length === 0 || !this.active);
    const listed = [...new Set([...unitIds, ...unsent, ...(sure ? doubtful.map((name) => this.units.one(name)) : [])])];
    const left = held ? listed : this.active || !went ? unsent.filter((id) => !unitIds.includes(id)) : [];
    const named = listed.filter((id) => !left.includes(id));
    if (left.length > 0) {
      const said = quoted(held ? (row.cells.status ?? '') : cell);
      this.table.note(row.number, 'unit', `The row says ${said}, so the call was not given ${left.join(' or ')}.`);
    } else if (waiting && named.length === 0 && /[a-z] ?\d/i.test(cell))
      this.table.note(row.number, 'unit', `${quoted(cell)} was read as a call that has no unit.`);
    if (remarked || left.length > 0 || (doubtful.length > 0 && !sure)) notes.push(`The sheet's units: ${cell}`);
    if (doubtful.length > 0 && !sure)
      this.table.note(
        row.number,
        'unit',
        `${quoted(doubtful.join(', '))} is not in the lineup and has no number, so it was not taken for a unit.`,
      );
    return named.length === 0 && went && !(waiting && this.active) ? [UNKNOWN_UNIT] : named;
  }

  /** `N`, `Main` and `St`, unless the address has them already. */
  private streetOf({ address = '', streetDirection, streetSuffix }: Row<CallColumn>['cells']): string {
    const words = address.toUpperCase().split(' ');
    const lacking = (part?: string): string[] => (this.says(part) && !words.includes(part.toUpperCase()) ? [part] : []);
    return /^\d+ /.test(address) ? address : [...lacking(streetDirection), address, ...lacking(streetSuffix)].join(' ');
  }

  /** A row's times are each of its units', but one patient is one transport. */
  private timesOf(
    row: Row<CallColumn>,
    unitIds: readonly string[],
    times: PaperResponse['times'],
  ): PaperResponse['times'][] {
    const { transporting, atHospital, ...others } = times;
    if (unitIds.length < 2 || !(transporting ?? atHospital)) return unitIds.map(() => times);
    const carrier = unitIds.find((id) => /^[AM]/.test(id)) ?? unitIds[0];
    this.table.note(row.number, 'unit', `Several units share one transport, which was given to ${carrier}.`);
    return unitIds.map((id) => (id === carrier ? times : others));
  }

  read(row: Row<CallColumn>, { times: { received, ...times }, odd }: RowTimes): PaperCard | undefined {
    const { table, active } = this;
    const cells = { ...row.cells };
    const runNumber = table.attempt(row, 'runNumber', () => {
      if (isPlaceholder(cells.runNumber ?? '')) throw new Unreadable('The run number is missing.');
      return checked(runNumberSchema, readNumberAsName(cells.runNumber ?? ''));
    });
    const notes = [
      ...(this.says(cells.notes) ? [cells.notes] : []),
      ...odd.map((column) => `${fieldWords(column)}: ${cells[column]}`),
    ];
    const unitIds = table.attempt(row, 'unit', () => this.unitsOf(row, times, notes));
    if (runNumber === undefined || !unitIds) return undefined;

    const als = table.optional(row, 'als', readAls);
    if (/^\p{N}/u.test(cells.priority ?? '')) cells.priority = table.optional(row, 'priority', readNumberAsName);
    if (cells.address) cells.address = this.streetOf(cells);
    const house = this.says(cells.houseNumber) ? cells.houseNumber.replace(/\.0+$/, '') : '0';
    if (house !== '0' && cells.address && !cells.address.startsWith(`${house} `))
      cells.address = `${house} ${cells.address}`;
    const ofTheCall: readonly CallColumn[] = unitIds.length > 0 ? OF_THE_CALL : [...OF_THE_CALL, 'disposition'];
    const fields = this.fieldsOf<PaperCard['fields']>(cells, ofTheCall, callShape, notes);
    const ofTheUnit = this.fieldsOf<PaperResponse['fields']>(cells, OF_THE_UNIT, responseShape, notes);
    // A status with no time cannot go in the matrix without making one up.
    if (active && this.says(cells.status)) notes.push(`CAD's list showed: ${[...unitIds, cells.status].join(' ')}`);
    if (active && /^(closed|cancell?ed|cleared|completed?)$/i.test(cells.status ?? ''))
      table.note(
        row.number,
        'status',
        `${quoted(cells.status ?? '')} has no time, so the call is carried over as open.`,
      );
    const written = cells.origin === 'carriedOver' || cells.origin === 'onSite' ? cells.origin : 'paper';
    const each = this.timesOf(row, unitIds, times);
    return {
      runNumber,
      origin: active ? 'carriedOver' : written,
      receivedAt: received,
      fields,
      responses: unitIds.map((unitId, index) => ({ unitId, als, times: each[index] ?? times, fields: ofTheUnit })),
      notes: notes.flatMap(splitNote),
    };
  }
}
