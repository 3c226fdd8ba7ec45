import type { JSX } from 'preact';
import { ADMINS } from '../../functions/domain/access/roles.ts';
import { isUnconfirmed, type Reach } from '../../functions/domain/readiness/report.ts';
import { api } from '../session/api.ts';
import { may } from '../session/session.ts';
import { Badge, Button, Empty, Panel, Table, type Tone, toast } from '../ui/index.ts';
import { useAction } from './use-action.ts';

type Channel = NonNullable<Reach['sms' | 'email' | 'voice']>;

const STATES: Record<Channel['state'], [Tone, string]> = {
  ok: ['ok', 'No known fault'],
  optedOut: ['danger', 'Opted out'],
  unverified: ['danger', 'Not verified'],
  failed: ['danger', 'Last text failed'],
  refused: ['danger', 'Refused'],
  confirmed: ['ok', 'Confirmed'],
  pending: ['warn', 'Asked to confirm'],
  none: ['warn', 'Not subscribed'],
  outboxOnly: ['danger', 'Outbox only'],
  notSetUp: ['warn', 'Not set up'],
  unknown: ['neutral', 'Not checked'],
};

function ChannelCell({ channel }: { channel?: Channel }): JSX.Element {
  if (!channel) return <td class="muted">None</td>;
  const [tone, words] = STATES[channel.state];
  return (
    <td>
      {channel.to} <Badge tone={tone}>{words}</Badge>
    </td>
  );
}

function Resend({ person: { id, name }, onSent }: { person: Reach; onSent(): void }): JSX.Element {
  const [busy, run] = useAction();
  const resend = async (): Promise<void> => {
    const { sent } = await api<{ sent: boolean }>(`/people/${id}/email-confirmations`, { body: {} });
    toast(sent ? `${name} has been asked to confirm.` : `${name} has confirmed, or was asked a moment ago.`);
    onSent();
  };
  return (
    <Button size="small" disabled={busy} aria-label={`Resend confirmation to ${name}`} onClick={() => run(resend)}>
      Resend confirmation
    </Button>
  );
}

const isFine = ({ reachable, sms, email, voice }: Reach): boolean =>
  reachable === 'yes' && [sms, email, voice].every((channel) => !channel || STATES[channel.state][0] === 'ok');

export function PeoplePanel({ people, onChange }: { people: Reach[]; onChange(): void }): JSX.Element {
  const admin = may(ADMINS);
  const calls = people.some(({ voice }) => voice);
  const row = (person: Reach): JSX.Element => {
    const { id, name, title, onTree, reachable, sms, email, voice } = person;
    return (
      <tr key={id}>
        <td>
          <strong>{name}</strong> <span class="muted">{title}</span>{' '}
          {reachable === 'no' && <Badge tone="danger">No working channel</Badge>}
        </td>
        <td>{onTree ? 'Yes' : 'No'}</td>
        <ChannelCell channel={sms} />
        <ChannelCell channel={email} />
        {calls && <ChannelCell channel={voice} />}
        <td>{admin && isUnconfirmed(person) && <Resend person={person} onSent={onChange} />}</td>
      </tr>
    );
  };
  return (
    <Panel title="People" actions={admin && <a href="/admin/people">Edit people</a>} flush>
      {people.length === 0 ? (
        <Empty title="Nobody is listed.">An admin adds people under Admin.</Empty>
      ) : (
        <Table head={['Name', 'On the tree', 'Text', 'Email', ...(calls ? ['Call'] : []), '']}>
          {people.toSorted((a, b) => Number(isFine(a)) - Number(isFine(b))).map(row)}
        </Table>
      )}
    </Panel>
  );
}
