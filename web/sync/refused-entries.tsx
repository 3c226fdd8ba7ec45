import type { JSX } from 'preact';
import { fieldWords } from '../../functions/domain/cards/fields.ts';
import { dayAndTime } from '../session/session.ts';
import { Button, capitalized, confirmAction, Notice } from '../ui/index.ts';
import { logs } from './downtime-log.ts';
import { DECLARE, type Queued } from './queue.ts';
import { discard, resend } from './send.ts';
import { refused } from './shared-queue.ts';

const BOOKKEEPING = /^(id|type|at|late|operator|seen|origin|anyway|receivedAt|whenBusy|\w*(card|response|entry)Id)$/i;

function valuesIn(fields: object): string[] {
  return Object.entries(fields).flatMap(([name, value]) => {
    if (BOOKKEEPING.test(name) || value === undefined) return [];
    if (typeof value === 'boolean') return `${value ? '' : 'not '}${fieldWords(name)}`;
    if (typeof value === 'object' && value) return valuesIn(value);
    return name === 'status' || name === 'stage'
      ? fieldWords(String(value))
      : String(value ?? `no ${fieldWords(name)}`);
  });
}

/** Everything that was typed, so that it can be entered again by hand. */
export function describeEntry({ command, downtimeId }: Queued): string {
  const card = logs.get(downtimeId)?.state.peek()?.cards.get(String(command.cardId));
  const values = [...(card ? [`run ${card.runNumber}`] : []), ...valuesIn(command)];
  return `${dayAndTime(command.at)} ${capitalized(fieldWords(command.type).trim())}: ${values.join(', ')}`;
}

function RefusedEntry({ item }: { item: Queued }): JSX.Element {
  const drop = async (): Promise<void> => {
    if (await confirmAction('Discard this entry?', describeEntry(item), 'Discard', 'danger')) await discard(item);
  };
  const again = item.command.type === DECLARE || item.problem?.status !== 409;
  const choices = [
    ...(item.problem?.choices ?? []),
    again ? { label: 'Send again', with: { late: true } } : { label: 'It happened: record it', with: { late: true } },
  ];
  const actions = (
    <>
      {choices.map((choice) => (
        <Button key={choice.label} size="small" onClick={() => resend(item, choice.with)}>
          {choice.label}
        </Button>
      ))}
      <Button size="small" onClick={drop}>
        Discard
      </Button>
    </>
  );
  return (
    <Notice tone="danger" actions={actions}>
      <strong>Not recorded.</strong> {item.problem?.detail} <span class="muted">({describeEntry(item)})</span>
    </Notice>
  );
}

/** What the server questioned or refused after it was shown. Never a dialog, which would take the keyboard. */
export function RefusedEntries({ limit }: { limit?: number }): JSX.Element {
  return (
    <>
      {refused.value.slice(0, limit).map((item) => (
        <RefusedEntry key={item.command.id} item={item} />
      ))}
    </>
  );
}
