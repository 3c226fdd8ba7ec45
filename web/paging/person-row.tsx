import type { JSX } from 'preact';
import { channelStatus } from '../../functions/domain/paging/channel-status.ts';
import type { Channel, Via } from '../../functions/domain/paging/events.ts';
import type { ChannelView, PersonView } from '../../functions/domain/paging/view.ts';
import { dayAndTime } from '../session/session.ts';
import { send } from '../sync/index.ts';
import { Badge, Button, classes, type Tone } from '../ui/index.ts';
import { markReached } from './dialogs.tsx';
import { ReplyLine } from './reply-line.tsx';

const STATUSES: Record<PersonView['status'], [string, Tone]> = {
  paging: ['Paging', 'neutral'],
  waiting: ['Waiting', 'warn'],
  noAnswer: ['No answer', 'danger'],
  unreachable: ['Unreachable', 'danger'],
  declined: ['Declined', 'neutral'],
  acknowledged: ['Acknowledged', 'ok'],
};

const VIA_WORDS: Record<Via, string> = {
  link: 'by link',
  text: 'by text',
  phone: 'by phone',
  radio: 'by radio',
  inPerson: 'in person',
};

/** `(757) 555-0101` for a North American number, which is how someone about to dial it reads it. */
export const dialed = (phone: string): string => phone.replace(/^\+1(\d{3})(\d{3})(\d{4})$/, '($1) $2-$3');

const NOT_PAGED: [string, Tone] = ['Not paged', 'danger'];

/** Their page reached the outbox, and nothing really left for them. */
export function onlyInOutbox({ channels }: PersonView): boolean {
  const views = Object.values(channels).filter((view) => view !== undefined);
  const taken = views.filter(({ state }) => !['failed', 'notSent', 'queued', 'delayed'].includes(state));
  return taken.length > 0 && taken.every(({ outboxOnly }) => outboxOnly);
}

function ChannelLine({ channel, view }: { channel: Channel; view?: ChannelView }): JSX.Element | null {
  if (!view) return null;
  return <div class={classes(view.reason && 'paging-failed')}>{channelStatus(channel, view)}</div>;
}

function badgeOf(person: PersonView): readonly [string, Tone] {
  if (person.delayed) return ['Delayed', 'warn'];
  return person.status === 'waiting' && onlyInOutbox(person) ? NOT_PAGED : STATUSES[person.status];
}

export function PersonRow({ person, mayAct }: { person: PersonView; mayAct: boolean }): JSX.Element {
  const { id, name, roles, escalated, status, pages, firstSentAt, answeredAt, via, channels } = person;
  const [words, tone] = badgeOf(person);
  const role =
    roles.length > 0 ? `${person.offDuty ? 'Off duty: ' : escalated ? 'Alternate: ' : ''}${roles.join(', ')}` : 'Extra';
  const paged =
    firstSentAt &&
    `${onlyInOutbox(person) ? 'In the outbox' : 'Paged'} ${dayAndTime(firstSentAt)}${pages > 1 ? `, ${pages} times` : ''}`;
  const hasChannel = channels.sms || channels.email || channels.voice;
  const phone = person.phone ?? person.landline;
  return (
    <li class="paging-person">
      <div>
        <strong>{name}</strong>
        <div class="muted small">
          {role}
          {phone && (status !== 'acknowledged' || person.delayed) && (
            <>
              {' · '}
              <span class="nowrap">{dialed(phone)}</span>
            </>
          )}
        </div>
      </div>
      <div>
        <Badge tone={tone}>{words}</Badge>
        <div class="muted small">
          {answeredAt && via ? `${dayAndTime(answeredAt)} ${VIA_WORDS[via]}` : paged}
          {person.simulated && ', simulated'}
        </div>
        {person.expectedAt && <strong class="small">Due {dayAndTime(person.expectedAt)}</strong>}
      </div>
      <div class="small paging-channels">
        <ChannelLine channel="sms" view={channels.sms} />
        <ChannelLine channel="email" view={channels.email} />
        <ChannelLine channel="voice" view={channels.voice} />
        {!hasChannel && <div class="paging-failed">No phone or email is listed.</div>}
      </div>
      {mayAct && (
        <div class="paging-actions">
          {status === 'acknowledged' ? (
            <Button size="small" kind="quiet" aria-label={`Change: ${name}`} onClick={() => markReached(person)}>
              Change
            </Button>
          ) : (
            <Button size="small" aria-label={`Mark reached: ${name}`} onClick={() => markReached(person)}>
              Mark reached
            </Button>
          )}
          {hasChannel && (status === 'noAnswer' || status === 'unreachable') && (
            <Button
              size="small"
              aria-label={`Page again: ${name}`}
              onClick={() => send({ type: 'PagePerson', personId: id }, { direct: true })}
            >
              Page again
            </Button>
          )}
        </div>
      )}
      <ul class="plain small paging-replies" aria-label={`Replies from ${name}`}>
        {person.replies.map((reply) => (
          <ReplyLine key={reply.id} reply={reply} />
        ))}
      </ul>
    </li>
  );
}
