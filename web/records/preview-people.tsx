import type { JSX } from 'preact';
import { readCopy } from '../../client/import-cards.ts';
import type { LineupUnit } from '../../functions/domain/agency/floor.ts';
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
import { client } from '../session/api.ts';
import { newId } from '../session/ids.ts';
import { operator, refreshSession } from '../session/session.ts';
import { Badge, Table } from '../ui/index.ts';
import type { Preview, Source } from './preview.ts';

const readAgency = (): Promise<{ version: number; agency: Agency }> => client.get('/agency');

async function saveAgency(basedOn: number, agency: Agency): Promise<void> {
  await client.put('/agency', { basedOn, agency });
  await refreshSession();
}

function UnitRows({ units, changes }: { units: readonly LineupUnit[]; changes: LineupChanges }): JSX.Element {
  const badgeOf = (id: string): JSX.Element => {
    if (changes.leaving.includes(id)) return <Badge tone="warn">Leaves</Badge>;
    if (changes.added.includes(id)) return <Badge tone="ok">New</Badge>;
    return changes.changed.includes(id) ? <Badge tone="info">Changes</Badge> : <Badge>No change</Badge>;
  };
  const rows: LineupUnit[] = [...units, ...changes.leaving.map((id) => ({ id }))];
  return (
    <Table head={['Unit', 'Outcome', 'Kind', 'Level', 'Station', 'Crew']}>
      {rows.map(({ id, kind, als, station, crew }) => (
        <tr key={id}>
          <td class="mono">{id}</td>
          <td>{badgeOf(id)}</td>
          <td>{kind}</td>
          <td>{als !== undefined && (als ? 'ALS' : 'BLS')}</td>
          <td>{station}</td>
          <td>{crew}</td>
        </tr>
      ))}
    </Table>
  );
}

export async function previewLineup({ bytes, choices, downtimeId }: Source): Promise<Preview> {
  const { units, ...reading } = await readLineup(bytes, choices);
  const { replace = false } = choices;
  let changes: LineupChanges;
  let apply: () => Promise<unknown>;
  if (downtimeId) {
    changes = planLineup((await readCopy(client, downtimeId)).state, units, replace);
    const command = { type: 'LoadLineup', id: newId(), units, replace, operator: operator.peek() || undefined };
    apply = () => client.post(`/downtimes/${downtimeId}/commands`, command);
  } else {
    const { version, agency } = await readAgency();
    const next = withStandingLineup(agency, units, replace);
    changes = next.changes;
    apply = () => saveAgency(version, next.agency);
  }
  const { added, changed, unchanged, leaving } = changes;
  return {
    reading,
    summary: `${counted(added.length, 'new unit')}, ${changed.length} to change, ${unchanged} with no change, ${leaving.length} to leave.`,
    details: <UnitRows units={units} changes={changes} />,
    action: changesNothing(changes) ? undefined : { label: 'Import the lineup', done: 'Imported the lineup.', apply },
  };
}

export async function previewRoster({ bytes, choices }: Source): Promise<Preview> {
  const { version, agency } = await readAgency();
  const { people, added, changed, unchanged, ...reading } = await readRoster(bytes, choices, agency);
  const next = validateAgency({ ...agency, people });
  const rows = [...added.map((person) => ({ person, fields: [] })), ...changed];
  return {
    reading,
    summary: `${added.length} new, ${changed.length} to change, ${unchanged} with no change. Nobody is removed.`,
    details: (
      <Table head={['Name', 'Outcome', 'Title', 'Phone', 'Email', 'Groups']}>
        {rows.map(({ person, fields }) => (
          <tr key={person.id}>
            <td>{person.name}</td>
            <td>
              {fields.length > 0 ? (
                <Badge tone="info">New {fields.join(', ')}</Badge>
              ) : (
                <Badge tone="ok">New person</Badge>
              )}
            </td>
            <td>{person.title}</td>
            <td class="mono">{person.phone}</td>
            <td>{person.email}</td>
            <td>{person.groups.join(', ')}</td>
          </tr>
        ))}
      </Table>
    ),
    action:
      rows.length > 0
        ? { label: 'Import the roster', done: 'Imported the roster.', apply: () => saveAgency(version, next) }
        : undefined,
  };
}
