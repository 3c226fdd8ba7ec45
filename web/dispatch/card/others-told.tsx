import type { JSX } from 'preact';
import type { Agency } from '../../../functions/domain/agency/schema.ts';
import type { Card } from '../../../functions/domain/cards/card.ts';
import { dayAndTime } from '../../session/session.ts';
import { askText, Badge, Button } from '../../ui/index.ts';
import { printLink } from '../links.ts';
import { sendHere } from '../send-entry.ts';
import { EntryLine } from './entry-line.tsx';

export function Notes({ card }: { card: Card }): JSX.Element {
  const relayed = card.fields.coastGuard ? [{ name: 'relayedTo', label: 'Relayed to', short: true }] : [];
  return (
    <>
      <ul class="plain card-lines">
        {card.notes.map(({ id, at, by, text, relayedTo }) => (
          <li key={id}>
            <time>{dayAndTime(at)}</time>
            <span class="prose">
              {relayedTo && <strong>To {relayedTo}: </strong>}
              {text} <span class="muted small">{by}</span>
            </span>
          </li>
        ))}
      </ul>
      <EntryLine
        cardId={card.id}
        fields={[{ name: 'note', label: 'Note' }, ...relayed]}
        action="Add note"
        submit={([text = '', relayedTo]) => sendHere({ type: 'AddNote', cardId: card.id, text, relayedTo })}
      />
    </>
  );
}

async function requestPolice({ id: cardId, runNumber }: Card): Promise<void> {
  const question = { title: `Police card for run ${runNumber}`, label: 'Why (optional)', action: 'Make police card' };
  const reason = await askText({ ...question, optional: true, maxLength: 500 });
  if (reason !== undefined) await sendHere({ type: 'RequestPolice', cardId, reason: reason || undefined });
}

async function deliver({ id: cardId, police }: Card): Promise<void> {
  const question = { title: `Police card ${police?.number}`, label: 'Handed to (optional)', action: 'Handed over' };
  const to = await askText({ ...question, optional: true });
  if (to !== undefined) await sendHere({ type: 'DeliverPoliceCard', cardId, to: to || undefined });
}

function Police({ card }: { card: Card }): JSX.Element {
  const { police } = card;
  if (!police) {
    return (
      <div>
        <Button onClick={() => requestPolice(card)}>Needs police</Button>
      </div>
    );
  }
  const { number, at, reason, delivered } = police;
  return (
    <div class="row">
      <span class="grow">
        <strong>Police card {number}</strong>, made {dayAndTime(at)}
        {reason && `: ${reason}`}{' '}
        {delivered ? (
          <Badge tone="ok">
            Handed over {dayAndTime(delivered.at)}
            {delivered.to && ` to ${delivered.to}`}
          </Badge>
        ) : (
          <Badge tone="warn">Not handed over</Badge>
        )}
      </span>
      {!delivered && <Button onClick={() => deliver(card)}>Handed over</Button>}
      <a class="button" {...printLink(`police/${card.id}`)}>
        Print
      </a>
    </div>
  );
}

/** The police card, and who else was called (C6). */
export function OthersTold({ card, agency }: { card: Card; agency: Agency }): JSX.Element {
  const phones = agency.outsideAgencies.flatMap(({ name, phone }) => (phone ? `${name} ${phone}` : []));
  return (
    <>
      <Police card={card} />
      <ul class="plain card-lines">
        {card.notifications.map(({ at, by, agency: name, contact }) => (
          <li key={at + name}>
            <time>{dayAndTime(at)}</time>
            <span>
              Called <strong>{name}</strong>
              {contact && `, spoke to ${contact}`} <span class="muted small">{by}</span>
            </span>
          </li>
        ))}
      </ul>
      <EntryLine
        cardId={card.id}
        fields={[
          { name: 'agency', label: 'Agency called', suggestions: agency.outsideAgencies.map(({ name }) => name) },
          { name: 'contact', label: 'Spoke to' },
        ]}
        action="Record call"
        submit={([name = '', contact]) =>
          sendHere({ type: 'RecordNotification', cardId: card.id, agency: name, contact })
        }
      />
      {phones.length > 0 && <p class="muted small">{phones.join(' · ')}</p>}
    </>
  );
}
