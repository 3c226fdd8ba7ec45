import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { CommandDraft } from '../../functions/domain/downtime/commands.ts';
import { audienceOf } from '../../functions/domain/paging/audience.ts';
import { LONGEST_UPDATE } from '../../functions/domain/paging/rules.ts';
import type { PersonView } from '../../functions/domain/paging/view.ts';
import type { Problem } from '../../functions/domain/problem.ts';
import { minute } from '../downtime/minute.ts';
import { agency } from '../session/session.ts';
import { send, state } from '../sync/index.ts';
import { Button, choose, Dialog, errorFor, Notice, SelectField, TextField, toast } from '../ui/index.ts';

interface Closable {
  done(): void;
}

/** A message sent an hour late would mislead, so these are never queued. A refusal leaves the dialog as typed. */
function useSending(done: () => void): {
  problem?: Problem;
  busy: boolean;
  submit(draft: CommandDraft, said: string): void;
} {
  const [{ problem, busy }, set] = useState<{ problem?: Problem; busy: boolean }>({ busy: false });
  async function submit(draft: CommandDraft, said: string): Promise<void> {
    if (busy) return;
    set({ busy: true });
    const sent = await send(draft, { direct: true, quiet: true });
    set({ busy: false, problem: sent.problem });
    if (!sent.ok) return;
    toast(said);
    done();
  }
  return { problem, busy, submit };
}

const TYPED = '+typed';

export function PageSomeone({ people, done }: Closable & { people: readonly PersonView[] }): JSX.Element {
  const [who, setWho] = useState('');
  const [name, setName] = useState('');
  const [phone, setPhone] = useState('');
  const { problem, busy, submit } = useSending(done);
  const listed = (agency.value?.people ?? [])
    .filter(({ id }) => !people.some((each) => each.id === id && each.status === 'acknowledged'))
    .filter((person) => person.phone || person.email);
  const options = [
    { value: '', label: 'Choose someone' },
    { value: TYPED, label: 'Someone else, by phone number' },
    ...listed.map(({ id, name, title }) => ({ value: id, label: title ? `${name}, ${title}` : name })),
  ];
  const chosen = listed.find(({ id }) => id === who);
  function page(): void {
    const whom = who === TYPED ? { phone, name: name.trim() || undefined } : { personId: who };
    const called = chosen?.name ?? (name.trim() || phone);
    if (who) submit({ type: 'PagePerson', ...whom }, `Paging ${called}.`);
  }
  const action = (
    <>
      <Button kind="primary" type="submit" disabled={!who || busy}>
        Page
      </Button>
      {chosen && <Button onClick={() => markReached(chosen).then(done)}>Already reached</Button>}
    </>
  );
  const phoneError = errorFor(problem, 'phone');
  return (
    <Dialog title="Page someone" onClose={done} onSubmit={page} actions={action}>
      <SelectField label="Who" value={who} options={options} onChange={setWho} />
      {who === TYPED && (
        <>
          <TextField label="Mobile number" type="tel" value={phone} onChange={setPhone} error={phoneError} required />
          <TextField label="Name" value={name} onChange={setName} maxLength={200} />
        </>
      )}
      {problem && !phoneError && <Notice tone="danger">{problem.detail}</Notice>}
    </Dialog>
  );
}

export function SendUpdate({ done }: Closable): JSX.Element {
  const [text, setText] = useState('');
  const { problem, busy, submit } = useSending(done);
  const count = state.value && agency.value ? audienceOf('update', state.value, agency.value, minute.value).length : 0;
  const action = (
    <Button kind="primary" type="submit" disabled={busy}>
      Send to {count === 1 ? '1 person' : `${count} people`}
    </Button>
  );
  const textError = errorFor(problem, 'text');
  const update = (): void => submit({ type: 'SendUpdate', text }, 'The update is being sent.');
  return (
    <Dialog title="Send an update" onClose={done} onSubmit={update} actions={action}>
      <p>It goes by text and email to everyone who has been paged or told, and to the supervisors.</p>
      <TextField
        label="Update"
        hint="Leave out patients, callers and addresses."
        error={textError && `This ${textError}.`}
        {...{ value: text, onChange: setText, rows: 4, maxLength: LONGEST_UPDATE }}
        required
        autofocus
      />
      {problem && !textError && <Notice tone="danger">{problem.detail}</Notice>}
    </Dialog>
  );
}

/** What the supervisor heard is a fact, so this one is queued when offline. */
export async function markReached(person: Pick<PersonView, 'id' | 'name'> & Partial<PersonView>): Promise<void> {
  const { id: personId, name, status } = person;
  const heard = [
    { label: 'By phone', value: { via: 'phone' } },
    { label: 'By radio', value: { via: 'radio' } },
    { label: 'In person', value: { via: 'inPerson' } },
  ] as const;
  const declined = { via: 'phone', answer: 'declined' } as const;
  type Given = (typeof heard)[number]['value'] | typeof declined;
  const given =
    status === 'acknowledged'
      ? await choose<Given>(name, 'They are marked as reached. If that is wrong, their alternate is paged.', [
          { label: 'They cannot respond', value: declined },
        ])
      : await choose<Given>(name, 'How did you reach them? They will not be paged again.', [
          ...heard,
          { label: 'They cannot respond', value: declined },
        ]);
  if (given) await send({ type: 'MarkReached', personId, ...given });
}
