import type { JSX } from 'preact';
import { Check, Text, Words } from '../inputs.tsx';
import { type Column, Group, idFor, Rows } from '../lists.tsx';

const text: Column['input'] = (bound) => <Text {...bound} />;
const checkbox: Column['input'] = (bound) => <Check {...bound} />;

const NAME: Column = { heading: 'Name', field: 'name', input: text };
const PHONE: Column = { heading: 'Phone', field: 'phone', input: (bound) => <Text {...bound} type="tel" /> };

const UNIT: Column[] = [
  { heading: 'Call sign', field: 'id', width: 'short', input: text },
  { heading: 'Kind', field: 'kind', input: text },
  { heading: 'ALS', field: 'als', width: 'checkbox', input: checkbox },
  { heading: 'Station', field: 'station', input: text },
  { heading: 'Crew', field: 'crew', input: text },
  { heading: 'Crew usernames', field: 'logins', input: (bound) => <Words {...bound} /> },
];

export function Lineup(): JSX.Element {
  return (
    <Group
      title="Lineup"
      about="The units that each downtime's matrix starts with. Put commas between the usernames that may see a unit's runs."
    >
      <Rows path={['lineup']} noun="unit" columns={UNIT} make={() => ({ logins: [] })} ordered />
    </Group>
  );
}

export function Channels(): JSX.Element {
  const columns: Column[] = [NAME, { heading: 'Tactical', field: 'tactical', width: 'checkbox', input: checkbox }];
  return (
    <Group title="Radio channels" about="Each notice is broadcast, and checked off, on every one.">
      <Rows path={['channels']} noun="channel" columns={columns} make={() => ({ id: idFor('channel') })} ordered />
    </Group>
  );
}

export function Hospitals(): JSX.Element {
  const columns: Column[] = [{ heading: 'Code', field: 'id', width: 'short', input: text }, NAME, PHONE];
  return (
    <Group title="Hospitals" about="The code is what a dispatcher types, as in M4 TX GENERAL.">
      <Rows path={['hospitals']} noun="hospital" columns={columns} make={() => ({})} ordered />
    </Group>
  );
}

export function OutsideAgencies(): JSX.Element {
  const columns: Column[] = [
    NAME,
    PHONE,
    { heading: 'Air service', field: 'airService', width: 'checkbox', input: checkbox },
  ];
  return (
    <Group
      title="Outside agencies"
      about="Those that a call-taker calls by landline, and notes on the card. A Coast Guard transfer shows the air service's number."
    >
      <Rows path={['outsideAgencies']} noun="agency" columns={columns} make={() => ({})} ordered />
    </Group>
  );
}
