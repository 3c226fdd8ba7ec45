import type { LineupUnit } from '../../domain/agency/floor.ts';
import type { Agency } from '../../domain/agency/schema.ts';
import { validateAgency } from '../../domain/agency/validate.ts';
import type { State } from '../../domain/downtime/state.ts';
import { currentRun } from '../../domain/units/lookup.ts';
import { onDutyUnits } from '../../domain/units/state.ts';
import { keysOf } from '../../domain/values.ts';

export interface LineupChanges {
  added: string[];
  changed: string[];
  leaving: string[];
  unchanged: number;
}

export const changesNothing = ({ added, changed, leaving }: LineupChanges): boolean =>
  added.length + changed.length + leaving.length === 0;

function compare(
  known: readonly LineupUnit[],
  units: readonly LineupUnit[],
  leaves: (id: string) => boolean,
): LineupChanges {
  const [old, listed] = [new Map(known.map((unit) => [unit.id, unit])), new Set(units.map(({ id }) => id))];
  const idsOf = (some: readonly LineupUnit[]): string[] => some.map(({ id }) => id);
  const added = idsOf(units.filter(({ id }) => !old.has(id)));
  const changed = idsOf(
    units.filter((unit) => old.has(unit.id) && keysOf(unit).some((name) => unit[name] !== old.get(unit.id)?.[name])),
  );
  const leaving = idsOf(known).filter((id) => !listed.has(id) && leaves(id));
  return { added, changed, leaving, unchanged: units.length - added.length - changed.length };
}

/** What `LoadLineup` would do to a downtime's matrix. */
export const planLineup = (state: State, units: readonly LineupUnit[], replace: boolean): LineupChanges =>
  compare(onDutyUnits(state), units, (id) => replace && !currentRun(state, id));

/** The agency with these units in its own lineup. A unit keeps its crews' logins. */
export function withStandingLineup(
  agency: Agency,
  units: readonly LineupUnit[],
  replace: boolean,
): { agency: Agency; changes: LineupChanges } {
  const changes = compare(agency.lineup, units, () => replace);
  const lineup = new Map<string, LineupUnit>(agency.lineup.map((unit) => [unit.id, unit]));
  for (const id of changes.leaving) lineup.delete(id);
  for (const unit of units) lineup.set(unit.id, { ...lineup.get(unit.id), ...unit });
  return { agency: validateAgency({ ...agency, lineup: [...lineup.values()] }), changes };
}
