import type { LineupUnit } from '../../domain/agency/floor.ts';
import { quoted, Unreadable } from '../../domain/unreadable.ts';
import { shortText } from '../../domain/values.ts';
import { checked, isLevel, readAls, readNumberAsName } from './cells.ts';
import { CALL_SIGNS, NAMES, someOf, TEXT } from './contents.ts';
import { isPlaceholder, readYesNo } from './grid.ts';
import { type Layout, listed } from './headings.ts';
import { unreadable } from './issue.ts';
import { nameIn } from './roster-row.ts';
import { type Reading, type Row, readTable, type Table, type TableOptions } from './table.ts';
import { UnitReader } from './unit-cell.ts';

/** How a sheet says that a unit cannot be sent. */
const OUT_OF_SERVICE =
  /\b(o\.?o\.?s|o\/s|out[- ]of[- ]s(ervice|vc)|(not in|no) service|unavailable|not (available|staffed)|un(staffed|manned)|no crew|brown(ed)?[- ]?out)\b/i;
const SIDELINED = /\b(out(?! on\b)|down|shop|maint(enance)?|mechanical|repairs?|training|closed|dark)\b/i;
const OFF_DUTY = /\b(off([- ]duty)?|reserve|spare|inactive)\b/i;
const IN_SERVICE =
  /^(in([- ]?s(ervice|vc))?|i\/?s|av(ail(able)?)?|on[- ]duty|active|staffed|up|ok|ready|(in )?quarters|posted)$/i;

const isStatus = (cell: string): boolean =>
  [OUT_OF_SERVICE, SIDELINED, OFF_DUTY, IN_SERVICE].some((words) => words.test(cell)) || readYesNo(cell) !== undefined;

const CREW = ['crew', 'crew2', 'crew3', 'crew4', 'crew5', 'crew6'] as const;

const columns = {
  unit: {
    names: listed(
      'unit, call sign, radio name, radio id, apparatus, vehicle, ambulance?, resource, company?, truck?, rig?, medic?, assignment?, id?',
    ),
    with: 'id number name abbreviation abrv code assigned',
    holds: CALL_SIGNS,
  },
  kind: { names: listed('type?, class?'), with: 'unit vehicle apparatus', holds: TEXT },
  als: {
    names: listed('als, als bls, level of care, level, certification?, cert?, capability?, license?'),
    with: 'unit service',
    holds: someOf(isLevel, 'levels of care'),
  },
  station: {
    names: listed('post, base, quarters, location?, house?'),
    with: 'home assigned name number unit',
    holds: TEXT,
  },
  status: {
    names: listed('in service, availability, available, oos, out of service, state?, active?, staffed?, on duty?'),
    with: 'unit service duty',
    holds: someOf(isStatus, 'statuses'),
  },
  crew: {
    names:
      listed(`personnel, staff, names, name?, employee, member, provider, paramedic, medic, emt, aemt, attendant, partner,
      driver, operator, engineer, officer, captain, lieutenant, firefighter, ff, nurse, rn, pilot, aic, lead?, third?, rider, student`),
    with: 'name names member members crew full lead primary second third a b p',
    holds: NAMES,
    further: CREW.slice(1),
  },
  crew2: [],
  crew3: [],
  crew4: [],
  crew5: [],
  crew6: [],
  firstName: { names: listed('first name, given name'), with: 'employee', holds: NAMES },
  lastName: { names: listed('last name, surname'), with: 'employee', holds: NAMES },
  notes: listed('note, comments, comment, remarks'),
};
type Column = keyof typeof columns;

export const LINEUP: Layout<Column> = {
  columns,
  required: ['unit'],
  without:
    'phone mobile email rank position shift start end time date hours count work off leave badge battalion chief supervisor vin plate shop',
};

export interface LineupOptions extends TableOptions {
  /** The units that there are, so that their call signs are known however they are spelled. */
  lineup?: readonly LineupUnit[];
}

/** A listed unit that cannot be sent. */
export interface Sidelined {
  unitId: string;
  status: 'outOfService' | 'offDuty';
  /** The sheet's own words. */
  text: string;
}

export interface Lineup extends Reading {
  units: LineupUnit[];
  sidelined: Sidelined[];
}

const MAX_UNITS = 1000;
const SECTION = /\b(station|sta|battalion|batt|district|division|zone|shift|platoon|sector|area|region|units)\b/i;
const NOBODY = /^[([]?(vacant|vacancy|open|unfilled|unassigned|x)[)\]]?$/i;

/** A unit has a row to itself only if it is known, or looks like a call sign and not like a place. */
const isTitle = ({ alone, cells }: Row<Column>, reader: UnitReader): boolean =>
  alone !== undefined &&
  (!cells.unit ||
    (!reader.inLineup(alone) &&
      (!/^([\p{L}.-]+ ){0,2}[\p{L}-]*\d[\w-]{0,4}( \(.*\))?$/u.test(alone) || SECTION.test(alone))));

/** After a call sign: `M5 (reserve)`, `M6 - SHOP`. */
const REMARK = new RegExp(`\\s*\\([^()]*\\)$|(?<=\\d)\\s+[-–]\\s+(${SIDELINED.source}|${OFF_DUTY.source})$`, 'i');

/** A note or a title gives a status only if that is what it says: not `back from OOS`, `OOS after 1900` or `Training Division`. */
function statusSaidBy(text: string): Sidelined['status'] | undefined {
  const words = text
    .replace(/\b(units?|apparatus|vehicles?|ambulances?|in the|at the|is|currently)\b/gi, '')
    .replace(/^\W+|\W+$/g, '');
  const isAll = (pattern: RegExp): boolean => pattern.exec(words)?.[0] === words;
  const startsAClause = words.split(/[,;(]| [-–] /).some((clause) => clause.trim().search(OUT_OF_SERVICE) === 0);
  if ((startsAClause && !/\b(after|at|from|starting) \d|tomorrow|yesterday/i.test(words)) || isAll(SIDELINED))
    return 'outOfService';
  return isAll(OFF_DUTY) ? 'offDuty' : undefined;
}

function statusIn(table: Table<Column>, row: Row<Column>): Omit<Sidelined, 'unitId'> | undefined {
  const { status: cell = '', ...others } = row.cells;
  const heading = table.reading.columns.status ?? '';
  const yes = /^(on|off)$/i.test(cell) ? undefined : readYesNo(cell);
  if (yes !== undefined)
    return yes === OUT_OF_SERVICE.test(heading) ? { status: 'outOfService', text: `${heading}: ${cell}` } : undefined;
  if (IN_SERVICE.test(cell.split(/ [-–(]|[,;]/)[0] ?? '')) {
    if (OUT_OF_SERVICE.test(cell)) table.note(row.number, 'status', `${quoted(cell)} was read as in service.`);
    return undefined;
  }
  if (OUT_OF_SERVICE.test(cell) || SIDELINED.test(cell)) return { status: 'outOfService', text: cell };
  if (OFF_DUTY.test(cell)) return { status: 'offDuty', text: cell };
  const { unit = '', notes = '', ...details } = others;
  const marked = [...Object.values(details), unit, row.under ?? ''].find((each) => OUT_OF_SERVICE.test(each));
  if (marked) return { status: 'outOfService', text: marked };
  for (const text of [notes, REMARK.exec(unit)?.[0] ?? '', row.under ?? '']) {
    const status = statusSaidBy(text);
    if (status) return { status, text };
  }
  if (OUT_OF_SERVICE.test(notes))
    table.note(row.number, 'notes', `${quoted(notes)} may not be about this unit now. It is taken to be in service.`);
  if (!isPlaceholder(cell) && cell !== 'on')
    table.note(row.number, 'status', `${quoted(cell)} is not a known status. The unit is taken to be in service.`);
  return undefined;
}

/** Adds a row's details to its unit. The first row to give a kind or a station stands, and any paramedic makes it ALS. */
function describe(table: Table<Column>, row: Row<Column>, unit: LineupUnit): void {
  for (const name of ['kind', 'station'] as const) {
    table.optional(row, name, (cell) => {
      const value = checked(shortText, readNumberAsName(cell));
      unit[name] ??= value;
      if (unit[name].toLowerCase() !== value.toLowerCase())
        throw new Unreadable(`${unit.id} is listed above with ${quoted(unit[name])}, and here with ${quoted(value)}.`);
    });
  }
  const inKind = /\b[AB]LS\b/i.exec(row.cells.kind ?? '')?.[0];
  const als = inKind && !row.cells.als ? readAls(inKind) : table.optional(row, 'als', readAls, unit.id);
  if (als !== undefined) unit.als ||= als;
  const { firstName, lastName } = row.cells;
  const names = [
    nameIn({ name: row.cells.crew, firstName, lastName }),
    ...CREW.slice(1).map((column) => row.cells[column] ?? ''),
  ];
  for (const name of names.map((each) => each.replace(/\s*\n\s*/g, ', '))) {
    if (
      isPlaceholder(name) ||
      NOBODY.test(name) ||
      OUT_OF_SERVICE.test(name) ||
      `, ${unit.crew}, `.includes(`, ${name}, `)
    )
      continue;
    const crew = unit.crew ? `${unit.crew}, ${name}` : name;
    if (shortText.safeParse(crew).success) unit.crew = crew;
    else table.note(row.number, 'crew', `${unit.id}'s crew is too long to hold ${quoted(name)}, who was left out.`);
  }
}

/** One crew may staff two rigs: `M10 / M11`. */
function unitsIn(sign: string, reader: UnitReader): string[] {
  const several = /[,/&]/.test(sign) ? reader.several(sign).unitIds : [];
  return several.length > 1 ? several : [reader.one(sign)];
}

/** The daily lineup (K1). A unit may take one row, or one for each of its crew. */
export async function readLineup(bytes: Uint8Array, options: LineupOptions): Promise<Lineup> {
  const table = await readTable(bytes, LINEUP, options);
  const reader = new UnitReader(options.lineup);
  for (const row of table.rows) {
    // A centered title is saved in a column of its own choosing.
    const [only = '', other] = Object.values(row.cells);
    if (!other && !row.cells.unit && (SECTION.test(only) || /^in[- ]service\b/i.test(only))) row.alone = only;
  }
  table.leaveOutTitles((row) => isTitle(row, reader));
  const units = new Map<string, LineupUnit>();
  const sidelined = new Map<string, Sidelined>();
  let above: { ids: string[]; number: number } | undefined;
  for (const row of table.rows) {
    const cell = row.cells.unit ?? '';
    // A cell that was merged over a crew's rows is saved as text in the first of them only.
    const continues = /^("|〃|)$/.test(cell) && above?.number === row.number - 1;
    if (
      !continues &&
      (isPlaceholder(cell) ||
        NOBODY.test(cell) ||
        (!/\d/.test(cell) && /^(off|leave|vacation|sick|float(er)?)\b/i.test(cell)))
    ) {
      table.note(row.number, 'unit', 'The row names no unit, and was left out.');
      continue;
    }
    const sign = reader.inLineup(cell)
      ? cell
      : cell
          .replace(/\*+$/, '')
          .replace(REMARK, '')
          .replace(new RegExp(`[\\s-]+${OUT_OF_SERVICE.source}.*`, 'i'), '');
    const ids = continues ? above?.ids : table.attempt(row, 'unit', () => unitsIn(sign, reader));
    if (ids === undefined) continue;
    above = { ids, number: row.number };
    if (ids.length > 1) table.note(row.number, 'unit', `${ids.join(' and ')} share this row, which is read for each.`);
    const status = statusIn(table, row);
    for (const id of ids) {
      const unit = units.get(id) ?? { id };
      units.set(id, unit);
      describe(table, row, unit);
      if (status) sidelined.set(id, { unitId: id, ...status, text: status.text.slice(0, 200) });
    }
  }
  for (const { heading, values } of table.unread.filter(({ written }) =>
    /^((shift|roster|work)[ _]?)?date$/i.test(written),
  )) {
    const days = new Set(values).size;
    if (days > 1)
      table.reading.notices.push(
        `${quoted(heading)} has ${days} different dates, and all their rows were read as one lineup.`,
      );
  }
  const reading = table.finish();
  if (units.size === 0) throw unreadable('The sheet names no unit.');
  if (units.size > MAX_UNITS) throw unreadable(`The lineup has ${units.size} units, and the limit is ${MAX_UNITS}.`);
  return { ...reading, units: [...units.values()], sidelined: [...sidelined.values()] };
}
