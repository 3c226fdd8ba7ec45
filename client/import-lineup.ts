import type { Agency } from '../functions/domain/agency/schema.ts';
import type { CommandDraft } from '../functions/domain/downtime/commands.ts';
import { Refusal } from '../functions/domain/problem.ts';
import { STATUS_WORDS } from '../functions/domain/units/events.ts';
import { type Lineup, readLineup } from '../functions/files/sheets/lineup.ts';
import {
  changesNothing,
  type LineupChanges,
  planLineup,
  planStandingLineup,
} from '../functions/files/sheets/lineup-plan.ts';
import type { ApiClient } from './api-client.ts';
import { readCopy } from './import-cards.ts';
import { inOneGo, listedApart, type Prepared, readAsRemembered, type Source } from './import-sheet.ts';

/** A downtime's lineup or, with no downtime, the one that every downtime starts from. */
export async function prepareLineup(
  api: ApiClient,
  { bytes, choices, downtimeId, operator }: Source,
): Promise<Prepared & { reading: Lineup; changes: LineupChanges }> {
  const { replace = false } = choices;
  const { version, agency } = await api.get<{ version: number; agency: Agency }>('/agency');
  const state = downtimeId ? (await readCopy(api, downtimeId)).state : undefined;
  const lineup = state?.units.values() ?? agency.lineup;
  const { sheet, remember } = await readAsRemembered(api, 'lineup', choices, (options) =>
    readLineup(bytes, { ...options, lineup }),
  );
  const plan = state ? planLineup(state, sheet, replace) : planStandingLineup(agency, sheet, replace);
  const { changes, units, sidelined, notices } = plan;

  // One batch is one entry of the log, so no desk sees a unit as available before it is taken out of service.
  const commands: CommandDraft[] = [
    ...(units.length > 0 ? [{ type: 'LoadLineup', units, replace, operator } as const] : []),
    ...sidelined.map((each) => ({ type: 'SetUnitStatus', ...each, operator }) as const),
  ];
  const write = async (): Promise<void> => {
    if ('agency' in plan) await api.put('/agency', { basedOn: version, agency: plan.agency });
    else
      for (const result of await api.sendBatch(downtimeId, commands))
        if (result.outcome === 'refused') throw Refusal.of(result.problem);
  };
  return {
    reading: { ...sheet, notices: [...sheet.notices, ...notices] },
    changes,
    apart: listedApart({
      'New units': changes.added,
      'Not to be sent': sidelined.map(({ unitId, status }) => `${unitId}, ${STATUS_WORDS[status]}`),
      Leaving: changes.leaving,
    }),
    apply: changesNothing(changes) && sidelined.length === 0 ? undefined : () => inOneGo('lineup', write),
    remember,
  };
}
