import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Agency } from '../../functions/domain/agency/schema.ts';
import { momentOf as momentWords } from '../../functions/domain/calendar.ts';
import { type OnCall, onCallAt, WHEN_PAGED } from '../../functions/domain/on-call/view.ts';
import { minute } from '../downtime/minute.ts';
import type { Moment } from '../downtime/moment.ts';
import { instantOf, MomentField, momentOf } from '../downtime/moment-field.tsx';
import { problemOf } from '../session/api.ts';
import { Badge, Button, capitalized, errorFor, Panel, Table } from '../ui/index.ts';

const names = (people: readonly { name: string }[]): string => people.map(({ name }) => name).join(', ');

function Branch({ title, when, first, alternates, gaps }: OnCall['branches'][number]): JSX.Element {
  return (
    <tr>
      <td>
        {title}
        {when !== 'always' && <div class="muted small">{WHEN_PAGED[when]}</div>}
      </td>
      <td>
        {first.length > 0 ? <strong>{names(first)}</strong> : <Badge tone="danger">Nobody</Badge>}
        {gaps.length > 0 && <div class="muted small">Nobody is on duty as {gaps.join(', ')}</div>}
      </td>
      <td>{alternates.map(names).join(', then ')}</td>
    </tr>
  );
}

export function WhoIsPaged({ agency }: { agency: Agency }): JSX.Element {
  const [chosen, setChosen] = useState<Moment>();
  let [at, error]: [string | undefined, string | undefined] = [undefined, undefined];
  try {
    at = (chosen && instantOf(chosen, 'at')) ?? minute.value;
  } catch (thrown) {
    error = capitalized(errorFor(problemOf(thrown), 'at') ?? '');
  }
  const title = chosen
    ? `Who would be paged${at ? ` on ${momentWords(at, agency.zone)}` : ''}`
    : 'Who would be paged now';
  return (
    <Panel title={title} actions={chosen && <Button onClick={() => setChosen(undefined)}>Back to now</Button>}>
      <MomentField label="CAD goes down" value={chosen ?? momentOf(minute.value)} onChange={setChosen} error={error} />
      {at && (
        <Table head={['Branch', 'First', 'Alternates']}>
          {onCallAt(agency, at).branches.map((branch) => (
            <Branch key={branch.id} {...branch} />
          ))}
        </Table>
      )}
    </Panel>
  );
}
