import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { COMMANDERS } from '../../functions/domain/access/roles.ts';
import { dateWords } from '../../functions/domain/calendar.ts';
import { ACTION_STATUSES, type ActionStatus } from '../../functions/domain/review/events.ts';
import { ACTION_STATUS_WORDS, type ActionView } from '../../functions/domain/review/plan.ts';
import { isOpenAction } from '../../functions/domain/review/state.ts';
import { may } from '../session/session.ts';
import { Badge, Button, Dialog, Notice, SelectField, showDialog, Table, TextField, type Tone } from '../ui/index.ts';
import { editAction } from './action-dialog.tsx';
import type { Send } from './command.ts';

const TONES: Record<ActionStatus, Tone> = { open: 'neutral', inProgress: 'info', done: 'ok', dropped: 'neutral' };

function StatusDialog({ action, send, done }: { action: ActionView; send: Send; done(): void }): JSX.Element {
  const [status, setStatus] = useState(action.status);
  const [note, setNote] = useState(action.note ?? '');
  const options = ACTION_STATUSES.filter((each) => each !== 'dropped' || may(COMMANDERS)).map((value) => ({
    value,
    label: ACTION_STATUS_WORDS[value],
  }));
  const submit = async (): Promise<void> => {
    if (await send({ type: 'SetActionStatus', actionId: action.id, status, note: note.trim() || undefined })) done();
  };
  const save = (
    <Button kind="primary" type="submit">
      Save status
    </Button>
  );
  return (
    <Dialog title={`Action ${action.number}`} onClose={done} onSubmit={submit} actions={save}>
      <p class="prose">{action.action}</p>
      <SelectField<ActionStatus> label="Status" value={status} options={options} onChange={setStatus} />
      <TextField label="Note" value={note} maxLength={1000} onChange={setNote} />
      {action.closesDowntime && !isOpenAction({ status }) && (
        <Notice tone="warn">
          This is the last open action. Saving closes the downtime, and its plan cannot change after that.
        </Notice>
      )}
    </Dialog>
  );
}

function Controls({ action, send }: { action: ActionView; send: Send }): JSX.Element {
  const update = (): Promise<unknown> =>
    showDialog((done) => <StatusDialog {...{ action, send }} done={() => done()} />);
  return (
    <td class="number nowrap">
      <Button size="small" aria-label={`Set status of action ${action.number}`} onClick={update}>
        Set status
      </Button>
      {may(COMMANDERS) && (
        <Button
          kind="quiet"
          size="small"
          aria-label={`Change action ${action.number}`}
          onClick={() => editAction(action, send)}
        >
          Change
        </Button>
      )}
    </td>
  );
}

interface Props {
  actions: ActionView[];
  /** Left out for a plan that can no longer change. */
  senderFor?(downtimeId: string): Send;
  /** They are from several downtimes. */
  across?: boolean;
}

export function ActionList({ actions, senderFor, across }: Props): JSX.Element {
  const headings = [
    ...(across ? ['Downtime'] : []),
    'No.',
    'Corrective action and its issue',
    'Owner',
    'Start',
    'Due',
    'Status',
  ];
  return (
    <Table head={senderFor ? [...headings, ''] : headings}>
      {actions.map((action) => (
        <tr key={action.downtimeId + action.id}>
          {across && (
            <td class="nowrap">
              <a href={`/downtimes/${action.downtimeId}/review?tab=plan`}>{dateWords(action.downtimeDate)}</a>{' '}
              {action.drill && <Badge tone="drill">DRILL</Badge>}
            </td>
          )}
          <td>{action.number}</td>
          <td class="prose review-roomy">
            <strong>{action.action}</strong>
            <div class="muted">{action.issue}</div>
            {action.note && <div>Note: {action.note}</div>}
          </td>
          <td>{action.owner}</td>
          <td class="nowrap">{dateWords(action.startDate)}</td>
          <td class="nowrap">{dateWords(action.dueDate)}</td>
          <td>
            <Badge tone={TONES[action.status]}>{ACTION_STATUS_WORDS[action.status]}</Badge>{' '}
            {action.overdue && <Badge tone="danger">Overdue</Badge>}
          </td>
          {senderFor && <Controls action={action} send={senderFor(action.downtimeId)} />}
        </tr>
      ))}
    </Table>
  );
}
