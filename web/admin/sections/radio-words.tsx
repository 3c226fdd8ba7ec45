import type { JSX } from 'preact';
import { RADIO_MEANINGS } from '../../../functions/domain/agency/radio-words.ts';
import { Text } from '../inputs.tsx';
import { type Column, Group, Rows } from '../lists.tsx';

const COLUMNS: Column[] = [
  { heading: 'Crews say', field: 'say', input: (bound) => <Text {...bound} /> },
  { heading: 'It means', field: 'means', input: (bound) => <Text {...bound} suggestions={RADIO_MEANINGS} /> },
];

export function RadioWords(): JSX.Element {
  return (
    <Group
      title="Radio words"
      about="Your own 10-codes and nicknames, for the command line. Each means a status, a code from 1 to 4, a hospital's code, a disposition code or a call sign. A 10-code that is not listed is asked about."
    >
      <Rows path={['radioWords']} noun="word" columns={COLUMNS} make={() => ({})} />
    </Group>
  );
}
