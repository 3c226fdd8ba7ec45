import type { LineupUnit } from '../../domain/agency/floor.ts';
import { Unreadable } from '../../domain/unreadable.ts';
import { shortText, unitId } from '../../domain/values.ts';
import { checked, readAls, readNumberAsName } from './cells.ts';
import { isPlaceholder } from './grid.ts';
import type { Layout } from './headings.ts';
import { unreadable } from './issue.ts';
import { type Reading, readTable, type TableOptions } from './table.ts';

const columns = {
  unit: ['unit id', 'unit number', 'call sign', 'unit name', 'vehicle', 'apparatus', 'id'],
  kind: ['unit type', 'type', 'vehicle type'],
  als: ['als unit', 'als/bls', 'level', 'level of care', 'care level'],
  station: ['post', 'base', 'home station', 'quarters', 'location'],
  crew: ['crew 1', 'crew members', 'crew names', 'personnel', 'staff', 'names', 'name', 'attendant'],
  crew2: ['partner', 'driver'],
  crew3: [],
};

export const LINEUP: Layout<keyof typeof columns> = { columns, required: ['unit'] };

const MAX_UNITS = 1000;

/** The daily lineup (K1). A unit may take one row, or one for each of its crew. */
export async function readLineup(bytes: Uint8Array, options: TableOptions): Promise<Reading & { units: LineupUnit[] }> {
  const table = await readTable(bytes, LINEUP, options);
  const units = new Map<string, LineupUnit>();
  for (const row of table.rows) {
    const { cells } = row;
    const id = table.attempt(row, 'unit', () => {
      if (isPlaceholder(cells.unit ?? '')) throw new Unreadable('The call sign is missing.');
      return checked(unitId, readNumberAsName(cells.unit ?? ''));
    });
    if (id === undefined) continue;
    const unit = units.get(id) ?? { id };
    units.set(id, unit);
    const settle = <Name extends 'kind' | 'station' | 'als'>(
      name: Name,
      read: (cell: string) => LineupUnit[Name],
    ): void =>
      table.attempt(row, name, () => {
        const cell = cells[name] ?? '';
        if (isPlaceholder(cell)) return;
        const value = read(cell);
        if (String(unit[name] ?? value).toLowerCase() !== String(value).toLowerCase()) {
          throw new Unreadable(`${id} is listed above with "${unit[name]}".`);
        }
        unit[name] ??= value;
      });
    settle('kind', (cell) => checked(shortText, cell));
    settle('als', readAls);
    settle('station', (cell) => checked(shortText, readNumberAsName(cell)));
    const crew = [unit.crew, cells.crew, cells.crew2, cells.crew3].filter(
      (name, index) => !isPlaceholder(name ?? '') && (index === 0 || !`, ${unit.crew}, `.includes(`, ${name}, `)),
    );
    if (crew.length > 0) unit.crew = table.attempt(row, 'crew', () => checked(shortText, crew.join(', ')));
  }
  const reading = table.finish();
  if (units.size > MAX_UNITS) throw unreadable(`The lineup has ${units.size} units, and the limit is ${MAX_UNITS}.`);
  return { ...reading, units: [...units.values()] };
}
