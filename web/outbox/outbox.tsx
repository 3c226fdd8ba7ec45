import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { OutboxMessage } from '../../functions/domain/paging/outbox-message.ts';
import { leaves, type Outlets } from '../../functions/domain/paging/outlets.ts';
import { agency } from '../session/session.ts';
import { isEmbedded } from '../session/sign-in.ts';
import { useApi } from '../session/use-api.ts';
import { Empty, ErrorState, Loading, Notice, Page, Panel, SelectField, TextField } from '../ui/index.ts';
import { Message } from './message.tsx';
import './outbox.css';

interface Outbox {
  deliver: 'outbox' | 'aws' | 'own';
  outlets: Outlets;
  total: number;
  messages: OutboxMessage[];
  optedOut: string[];
}

const CHANNELS = [
  { value: '', label: 'All' },
  { value: 'sms', label: 'Texts' },
  { value: 'email', label: 'Emails' },
  { value: 'voice', label: 'Calls' },
];

const nameAt = (address: string): string =>
  (agency.value?.people ?? [])
    .filter(({ phone, email, landline }) => [phone, email, landline].includes(address))
    .map(({ name }) => name)
    .join(', ');

function Messages({ outbox, reload }: { outbox: Outbox; reload(): void }): JSX.Element {
  const { outlets, total, messages, optedOut } = outbox;
  const [channel, setChannel] = useState('');
  const [search, setSearch] = useState('');
  const matches = ({ to, kind, body }: OutboxMessage): boolean =>
    `${nameAt(to)} ${to} ${kind} ${body}`.toLowerCase().includes(search.trim().toLowerCase());
  const shown = messages.filter((message) => (!channel || message.channel === channel) && matches(message));
  const channels = CHANNELS.filter(({ value }) => value !== 'voice' || messages.some((each) => each.channel === value));
  const filters = (
    <>
      <TextField
        label="Search"
        hideLabel
        type="search"
        placeholder="Name, kind or words"
        value={search}
        onChange={setSearch}
      />
      <SelectField label="Channel" hideLabel options={channels} value={channel} onChange={setChannel} />
    </>
  );
  return (
    <Panel
      title={total > messages.length ? `The newest ${messages.length} of ${total}` : 'Newest first'}
      actions={filters}
      flush
    >
      {total === 0 && (
        <Empty title="Nothing yet.">Declare a drill or send a test page, and its messages show here.</Empty>
      )}
      {total > 0 && shown.length === 0 && <Empty title="None matches.">Search for something else.</Empty>}
      <ul class="plain">
        {shown.map((message) => (
          <Message
            key={message.id}
            message={message}
            name={nameAt(message.to)}
            optedOut={optedOut.includes(message.to)}
            onPlayed={leaves(outlets.sms) ? undefined : reload}
          />
        ))}
      </ul>
    </Panel>
  );
}

export default function OutboxPage(): JSX.Element {
  const path = isEmbedded.value ? '/embedded/outbox?limit=300' : undefined;
  const { data, problem, reload } = useApi<Outbox>(path, { everyMs: 2000 });
  if (!path) {
    return (
      <Page title="Outbox">
        <Empty title="There is no outbox on AWS.">Texts and emails go straight to SNS.</Empty>
      </Page>
    );
  }
  return (
    <Page title="Outbox" class="outbox">
      {data && data.deliver !== 'outbox' ? (
        <Notice>
          Texts go to {data.outlets.sms}, and emails to {data.outlets.email}. What was sent is copied here.
        </Notice>
      ) : (
        <Notice tone="warn">
          <strong>Not sent.</strong> These texts and emails reached nobody. Open a link, or play a reply or a delivery
          report, to act as their recipient.
        </Notice>
      )}
      {problem && <ErrorState problem={problem} retry={reload} />}
      {data ? <Messages outbox={data} reload={reload} /> : !problem && <Loading />}
    </Page>
  );
}
