import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Person } from '../../../functions/domain/agency/notification.ts';
import type { Agency } from '../../../functions/domain/agency/schema.ts';
import { peekList, useValue } from '../draft.ts';
import { Check, Member, Text } from '../inputs.tsx';
import { type Column, Group, idFor, Rows } from '../lists.tsx';
import { takeOff } from '../take-off.ts';

const COLUMNS: Column[] = [
  { heading: 'Name', field: 'name', input: (bound) => <Text {...bound} /> },
  { heading: 'Title', field: 'title', input: (bound) => <Text {...bound} /> },
  { heading: 'Mobile', field: 'phone', width: 'short', input: (bound) => <Text {...bound} type="tel" /> },
  { heading: 'Email', field: 'email', input: (bound) => <Text {...bound} /> },
  {
    heading: 'Supervisor',
    field: 'groups',
    width: 'checkbox',
    input: (bound) => <Member {...bound} value="supervisor" />,
  },
  {
    heading: 'Commander',
    field: 'groups',
    width: 'checkbox',
    input: (bound) => <Member {...bound} value="commander" />,
  },
];

const CALL_COLUMNS: Column[] = [
  { heading: 'Landline', field: 'landline', width: 'short', input: (bound) => <Text {...bound} type="tel" /> },
  { heading: 'Call at once', field: 'callAtOnce', width: 'checkbox', input: (bound) => <Check {...bound} /> },
];

function takeOffTree(index: number): Promise<boolean> {
  const { id, name = 'This person' } = peekList<Partial<Person>>(['people'])[index] ?? {};
  return takeOff(id, name);
}

export function People(): JSX.Element {
  const paging = useValue<Agency['paging']>(['paging']);
  // Once shown they stay, so that no column goes from under someone who has just emptied it.
  const [hadCalls] = useState(() =>
    peekList<Person>(['people']).some(({ landline, callAtOnce }) => landline || callAtOnce),
  );
  const calls = hadCalls || paging?.callAfterSeconds !== undefined || paging?.callbackNumber !== undefined;
  const about = (
    <>
      Everyone who may be paged. Supervisors also get the survey and heartbeat pages, and commanders the results. A new
      email address is asked to confirm within a minute of saving. For many at once,{' '}
      <a href="/import?kind=roster">import the roster</a>.
    </>
  );
  return (
    <Group title="People" about={about}>
      <Rows
        path={['people']}
        noun="person"
        columns={calls ? COLUMNS.toSpliced(4, 0, ...CALL_COLUMNS) : COLUMNS}
        make={() => ({ id: idFor('person'), groups: [] })}
        beforeRemove={takeOffTree}
      />
    </Group>
  );
}
