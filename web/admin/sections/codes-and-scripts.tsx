import type { JSX } from 'preact';
import { NOTICE_WORDS, SCRIPTS } from '../../../functions/domain/lifecycle/script.ts';
import { NOTICE_KINDS } from '../../../functions/domain/lifecycle/state.ts';
import { Text } from '../inputs.tsx';
import { type Column, Group, Rows } from '../lists.tsx';

const CODE: Column[] = [
  { heading: 'Code', field: 'code', width: 'short', input: (bound) => <Text {...bound} /> },
  { heading: 'Meaning', field: 'label', input: (bound) => <Text {...bound} /> },
];
const WORD: Column[] = [{ heading: 'Name', input: (bound) => <Text {...bound} /> }];

const codes = (field: string, noun: string): JSX.Element => (
  <Rows path={['codes', field]} noun={noun} columns={CODE} make={() => ({})} ordered />
);
const words = (field: string, noun: string): JSX.Element => (
  <Rows path={['codes', field]} noun={noun} columns={WORD} make={() => ''} ordered />
);

export function Codes(): JSX.Element {
  return (
    <div class="admin-pair">
      <div class="stack">
        <Group title="Priorities" about="Most urgent first. Waiting calls are listed in this order.">
          {codes('priorities', 'priority')}
        </Group>
        <Group title="Dry runs" about="How a response with no transport ended.">
          {codes('dryRun', 'dry run code')}
        </Group>
        <Group title="Patient dispositions" about="How a transport ended.">
          {codes('patient', 'disposition')}
        </Group>
      </div>
      <div class="stack">
        <Group title="Call sources" about="The lines on which calls come in.">
          {words('sources', 'source')}
        </Group>
        <Group title="Call types" about="Offered as a call-taker types. Any other is accepted too.">
          {words('callTypes', 'call type')}
        </Group>
      </div>
    </div>
  );
}

export function Scripts(): JSX.Element {
  return (
    <Group
      title="Broadcast scripts"
      about="What is read on the radio. Leave one empty to keep the wording shown. {agency} and {time} are filled in."
    >
      {NOTICE_KINDS.map((kind) => (
        <Text key={kind} path={['scripts', kind]} label={NOTICE_WORDS[kind]} placeholder={SCRIPTS[kind]} rows={3} />
      ))}
    </Group>
  );
}
