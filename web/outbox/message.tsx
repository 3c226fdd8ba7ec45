import type { ComponentChildren, JSX } from 'preact';
import { CHANNEL_WORDS } from '../../functions/domain/paging/events.ts';
import type { OutboxMessage } from '../../functions/domain/paging/outbox-message.ts';
import { useAction } from '../readiness/use-action.ts';
import { api } from '../session/api.ts';
import { dayAndTime } from '../session/session.ts';
import { askText, Badge, Button, toast } from '../ui/index.ts';

const REPLIES = ['ACK', 'yes', 'on my way, 10 min', 'no', 'who is this?', 'STOP'];
const FAILURES = ['Phone is currently unreachable/unavailable', 'Invalid phone number', 'No quota left for account'];

/** Only web addresses become links. The rest, which may be a user's words, stays text. */
const linked = (body: string): ComponentChildren =>
  body.split(/(https?:\/\/\S*[\w/])/).map((part, index) =>
    index % 2 === 0 ? (
      part
    ) : (
      <a key={part} href={part} target="_blank" rel="noreferrer">
        {part}
      </a>
    ),
  );

interface Props {
  message: OutboxMessage;
  name: string;
  optedOut: boolean;
  /** Left out when texts are really sent, since then nothing can be played. */
  onPlayed?(): void;
}

function Players({ message: { id, to, channel }, name, optedOut, onPlayed }: Props): JSX.Element {
  const [busy, run] = useAction();
  const play = async (what: string, body: object, said: string): Promise<void> => {
    await api(`/embedded/outbox/${what}`, { body });
    toast(said);
    onPlayed?.();
  };
  const reply = async (): Promise<void> => {
    const body = await askText({
      title: `Reply as ${name || to}`,
      label: 'Text',
      action: 'Play reply',
      suggestions: REPLIES,
    });
    if (body) await play('replies', { from: to, body }, 'Reply played.');
  };
  const fail = async (): Promise<void> => {
    const question = { title: 'Report this text as failed', label: 'Reason', action: 'Play failure' };
    const failure = await askText({ ...question, initial: FAILURES[0], suggestions: FAILURES });
    if (failure) await play('deliveries', { messageId: id, failure }, 'Failure played.');
  };
  const button = (label: string, action: () => Promise<void>): JSX.Element => (
    <Button size="small" disabled={busy} onClick={() => run(action)}>
      {label}
    </Button>
  );
  if (channel === 'voice') {
    const ends = (failure?: string) => () => play('deliveries', { messageId: id, failure }, 'Played.');
    return (
      <div class="row">
        {button('Picked up', ends())}
        {button('No answer', ends('no answer'))}
        {button('Busy', ends('busy'))}
      </div>
    );
  }
  return (
    <div class="row">
      {button('Reply', reply)}
      {button('Mark delivered', () => play('deliveries', { messageId: id }, 'Delivery played.'))}
      {button('Mark failed', fail)}
      {optedOut && button('Opt back in', () => play('opt-outs', { phone: to, optedOut: false }, 'Opted back in.'))}
    </div>
  );
}

export function Message(props: Props): JSX.Element {
  const { message, name, optedOut, onPlayed } = props;
  const { at, channel, kind, to, subject, body, sent, outlet = 'AWS', failure } = message;
  return (
    <li class="outbox-message">
      <div>
        <strong>{name}</strong>
        <div class="muted">{to}</div>
        <div class="row">
          {dayAndTime(at)}
          <Badge tone={channel === 'email' ? 'teal' : 'info'}>{CHANNEL_WORDS[channel]}</Badge>
          <Badge>{kind}</Badge>
          {sent ? (
            <Badge tone="ok">{outlet === 'AWS' ? 'Handed to AWS' : 'Sent'}</Badge>
          ) : (
            <Badge tone="warn">Not sent</Badge>
          )}
          {optedOut && <Badge tone="danger">Opted out</Badge>}
        </div>
      </div>
      <div class="stack">
        {subject && <strong>{subject}</strong>}
        <p class="prose">{linked(body)}</p>
        {failure && <p class="field-error">Would not have arrived: {failure}</p>}
        {channel !== 'email' && !sent && onPlayed && <Players {...props} />}
      </div>
    </li>
  );
}
