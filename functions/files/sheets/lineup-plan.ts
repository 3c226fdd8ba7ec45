import type { LineupUnit } from '../../domain/agency/floor.ts';
import type { Agency } from '../../domain/agency/schema.ts';
import { validateAgency } from '../../domain/agency/validate.ts';
import type { State } from '../../domain/downtime/state.ts';
import { currentRun } from '../../domain/units/lookup.ts';
import { onDutyUnits } from '../../domain/units/state.ts';
import { keysOf } from '../../domain/values.ts';
import type { Lineup, Sidelined } from './lineup.ts';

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

export interface LineupPlan {
  changes: LineupChanges;
  /** Those to load. */
  units: LineupUnit[];
  /** Those whose status is to change. */
  sidelined: Sidelined[];
  notices: string[];
}

const saying = (what: string, ids: readonly string[]): string[] =>
  ids.length > 0 ? [`${what}: ${ids.join(', ')}.`] : [];

/** What a sheet would do to a downtime's matrix. It takes no unit off a call, and puts none back in service. */
export function planLineup(state: State, sheet: Pick<Lineup, 'units' | 'sidelined'>, replace: boolean): LineupPlan {
  const statusOf = new Map(sheet.sidelined.map(({ unitId, status }) => [unitId, status]));
  const units = sheet.units.filter(({ id }) => statusOf.get(id) !== 'offDuty');
  const isOnDuty = (id: string): boolean => (state.units.get(id)?.status ?? 'offDuty') !== 'offDuty';
  const changing = sheet.sidelined.filter(({ unitId, status }) =>
    status === 'offDuty' ? isOnDuty(unitId) : state.units.get(unitId)?.status !== status,
  );
  const busy = changing.map(({ unitId }) => unitId).filter((id) => currentRun(state, id));
  const stillOut = units
    .map(({ id }) => id)
    .filter((id) => !statusOf.has(id) && state.units.get(id)?.status === 'outOfService');
  return {
    changes: compare(onDutyUnits(state), units, (id) => replace && !currentRun(state, id)),
    units,
    sidelined: changing.filter(({ unitId }) => !busy.includes(unitId)),
    notices: [
      ...saying('Left on their calls, though the sheet has them out of service or off duty', busy),
      ...saying('Still out of service, until they report otherwise', stillOut),
    ],
  };
}

/** The standing lineup holds no statuses, so a unit that cannot be sent does not join it. */
export function planStandingLineup(
  agency: Agency,
  sheet: Pick<Lineup, 'units' | 'sidelined'>,
  replace: boolean,
): LineupPlan & { agency: Agency } {
  const out = sheet.sidelined.map(({ unitId }) => unitId);
  const units = sheet.units.filter(({ id }) => !out.includes(id) || agency.lineup.some((unit) => unit.id === id));
  const notices = saying(
    'The standing lineup holds no statuses, so these are neither added to it nor taken out of service',
    out,
  );
  return { ...withStandingLineup(agency, units, replace), units, sidelined: [], notices };
}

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
