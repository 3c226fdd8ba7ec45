import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Problem } from '../../functions/domain/problem.ts';
import type { ActionView } from '../../functions/domain/review/plan.ts';
import { localDate } from '../../functions/domain/time.ts';
import { exactNow } from '../session/clock.ts';
import { newId } from '../session/ids.ts';
import { agency, zone } from '../session/session.ts';
import { Button, Dialog, errorFor, Notice, SelectField, showDialog, TextField } from '../ui/index.ts';
import type { Send } from './command.ts';

/** No person's id can start with this. */
const OUTSIDER = '*';

type Start = Partial<
  Pick<ActionView, 'id' | 'needId' | 'issue' | 'action' | 'ownerId' | 'owner' | 'startDate' | 'dueDate'>
>;

function ActionDialog({ start, send, done }: { start: Start; send: Send; done(): void }): JSX.Element {
  const people = agency.value?.people ?? [];
  const listed = people.find(({ id }) => id === start.ownerId)?.id;
  const [id] = useState(newId);
  const [problem, onProblem] = useState<Problem>();
  const [form, setForm] = useState({
    issue: start.issue ?? '',
    action: start.action ?? '',
    ownerId: listed ?? (start.owner ? OUTSIDER : ''),
    owner: listed ? '' : (start.owner ?? ''),
    startDate: start.startDate ?? localDate(exactNow(), zone.value),
    dueDate: start.dueDate ?? '',
  });
  const bound = (name: keyof typeof form): { value: string; error?: string; onChange(value: string): void } => ({
    value: form[name],
    error: errorFor(problem, name),
    onChange: (value) => setForm((old) => ({ ...old, [name]: value })),
  });
  const submit = async (): Promise<void> => {
    const { ownerId, owner, ...rest } = form;
    const fields = { ...rest, ...(ownerId === OUTSIDER ? { owner } : { ownerId: ownerId || undefined }) };
    const sent = start.id
      ? send({ type: 'EditAction', actionId: start.id, ...fields }, { onProblem })
      : send({ type: 'AddAction', needId: start.needId, ...fields }, { id, onProblem });
    if (await sent) done();
  };
  const owners = [
    { value: '', label: 'Choose…' },
    ...people.map((person) => ({
      value: person.id,
      label: person.title ? `${person.name}, ${person.title}` : person.name,
    })),
    { value: OUTSIDER, label: 'Someone else, who gets no reminders' },
  ];
  const save = (
    <Button kind="primary" type="submit">
      Save action
    </Button>
  );
  return (
    <Dialog title={start.id ? 'Change the action' : 'Add an action'} onClose={done} onSubmit={submit} actions={save}>
      {problem && !problem.errors && <Notice tone="danger">{problem.detail}</Notice>}
      <TextField label="Issue" rows={2} maxLength={1000} required {...bound('issue')} />
      <TextField
        label="Corrective action"
        rows={3}
        maxLength={1000}
        required
        autofocus={Boolean(start.issue)}
        {...bound('action')}
      />
      <SelectField label="Owner" options={owners} {...bound('ownerId')} />
      {form.ownerId === OUTSIDER && <TextField label="Owner's name" maxLength={200} required {...bound('owner')} />}
      <div class="fields">
        <TextField label="Start date" type="date" required {...bound('startDate')} />
        <TextField label="Due date" type="date" required {...bound('dueDate')} />
      </div>
    </Dialog>
  );
}

/** Changes the action if `start` has an id, and otherwise adds one. */
export const editAction = (start: Start, send: Send): Promise<unknown> =>
  showDialog((done) => <ActionDialog {...{ start, send }} done={() => done()} />);
