import { readCopy } from '../../client/import-cards.ts';
import type { Agency } from '../../functions/domain/agency/schema.ts';
import { validateAgency } from '../../functions/domain/agency/validate.ts';
import { counted } from '../../functions/domain/counting.ts';
import { readLineup } from '../../functions/files/sheets/lineup.ts';
import {
  changesNothing,
  type LineupChanges,
  planLineup,
  withStandingLineup,
} from '../../functions/files/sheets/lineup-plan.ts';
import { readRoster } from '../../functions/files/sheets/roster.ts';
import { connect } from '../remote.ts';
import { comingDowntime } from './coming-downtime.ts';
import type { Importer } from './import.ts';
import { readingOptions, readSheetFile } from './sheet-file.ts';
import { firstOf } from './terminal.ts';

interface Saved {
  version: number;
  agency: Agency;
}

function lineupLines({ added, changed, leaving, unchanged }: LineupChanges, where: string): string[] {
  const lists = Object.entries({ Joining: added, Changed: changed, Leaving: leaving }).filter(
    ([, ids]) => ids.length > 0,
  );
  return [
    `${where}: ${counted(added.length, 'new unit')}, ${changed.length} changed, ${unchanged} unchanged, ${leaving.length} leaving.`,
    ...lists.map(([what, ids]) => `  ${what}: ${ids.join(', ')}`),
  ];
}

export const importLineup: Importer = async (path, flags) => {
  const { standing, replace = false } = flags;
  const client = await connect(flags, standing ? 'admin' : 'supervisor');
  const { version, agency } = await client.get<Saved>('/agency');
  const { units, notices, columns } = await readSheetFile(path, (bytes) =>
    readLineup(bytes, readingOptions(flags, agency)),
  );
  if (standing) {
    const { changes, agency: changed } = withStandingLineup(agency, units, replace);
    const save = (): Promise<unknown> => client.put('/agency', { basedOn: version, agency: changed });
    const lines = lineupLines(changes, 'The standing lineup');
    return { notices, facts: { columns, ...changes, units }, lines, apply: changesNothing(changes) ? undefined : save };
  }
  const { id } = await comingDowntime(client, flags).catch((error: Error) => {
    throw new Error(`${error.message} To change the lineup that every downtime starts from, add --standing.`);
  });
  const changes = planLineup((await readCopy(client, id)).state, units, replace);
  const load = (): Promise<unknown> => client.send(id, { type: 'LoadLineup', units, replace });
  const lines = lineupLines(changes, `The lineup of downtime ${id}`);
  return {
    notices,
    facts: { downtimeId: id, columns, ...changes, units },
    lines,
    apply: changesNothing(changes) ? undefined : load,
  };
};

export const importRoster: Importer = async (path, flags) => {
  const client = await connect(flags, 'admin');
  const { version, agency } = await client.get<Saved>('/agency');
  const { people, added, changed, unchanged, notices, columns } = await readSheetFile(path, (bytes) =>
    readRoster(bytes, readingOptions(flags, agency), agency),
  );
  const next = validateAgency({ ...agency, people });
  const save = (): Promise<unknown> => client.put('/agency', { basedOn: version, agency: next });
  return {
    notices,
    facts: { columns, added, changed, unchanged },
    lines: [
      `The roster: ${added.length} new, ${changed.length} changed, ${unchanged} unchanged.`,
      ...firstOf([
        ...added.map(({ name, phone, email }) => `New: ${[name, phone, email].filter(Boolean).join(', ')}`),
        ...changed.map(
          ({ person, fields }) =>
            `${person.name}: ${fields.map((field) => `${field} is now ${person[field]}`).join(', ')}`,
        ),
      ]),
    ],
    apply: added.length + changed.length > 0 ? save : undefined,
  };
};
