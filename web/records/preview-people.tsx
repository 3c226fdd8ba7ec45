import type { JSX } from 'preact';
import { prepareLineup } from '../../client/import-lineup.ts';
import { prepareRoster } from '../../client/import-roster.ts';
import type { Source } from '../../client/import-sheet.ts';
import type { LineupUnit } from '../../functions/domain/agency/floor.ts';
import { counted } from '../../functions/domain/counting.ts';
import { STATUS_WORDS } from '../../functions/domain/units/events.ts';
import type { Lineup } from '../../functions/files/sheets/lineup.ts';
import type { LineupChanges } from '../../functions/files/sheets/lineup-plan.ts';
import { client } from '../session/api.ts';
import { Badge, capitalized, Table } from '../ui/index.ts';
import type { Preview } from './preview.ts';

function UnitRows({ sheet: { units, sidelined }, changes }: { sheet: Lineup; changes: LineupChanges }): JSX.Element {
  const badgeOf = (id: string): JSX.Element => {
    const out = sidelined.find(({ unitId }) => unitId === id);
    if (out) return <Badge tone="warn">{capitalized(STATUS_WORDS[out.status])}</Badge>;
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

export async function previewLineup(source: Source): Promise<Preview> {
  const { changes, ...prepared } = await prepareLineup(client, source);
  const { added, changed, unchanged, leaving } = changes;
  return {
    ...prepared,
    summary: `${counted(added.length, 'new unit')}, ${changed.length} to change, ${unchanged} with no change, ${leaving.length} to leave.`,
    details: <UnitRows sheet={prepared.reading} changes={changes} />,
    what: 'the lineup',
  };
}

export async function previewRoster(source: Source): Promise<Preview> {
  const prepared = await prepareRoster(client, source);
  const { added, changed, unchanged } = prepared.reading;
  const rows = [...added.map((person) => ({ person, fields: [] })), ...changed];
  return {
    ...prepared,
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
            <td class="mono">{person.phone ?? person.landline}</td>
            <td>{person.email}</td>
            <td>{person.groups.join(', ')}</td>
          </tr>
        ))}
      </Table>
    ),
    what: 'the roster',
  };
}
