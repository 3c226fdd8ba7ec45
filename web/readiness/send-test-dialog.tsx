import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../../functions/domain/counting.ts';
import type { Reach } from '../../functions/domain/readiness/report.ts';
import type { TestPageRecord } from '../../functions/domain/readiness/test-page.ts';
import { api } from '../session/api.ts';
import { newId } from '../session/ids.ts';
import { Button, Checkbox, Dialog } from '../ui/index.ts';
import { useAction } from './use-action.ts';

interface Props {
  people: Reach[];
  onSent(number: number): void;
  onClose(): void;
}

export function SendTestDialog({ people, onSent, onClose }: Props): JSX.Element {
  // One id for the dialog, so that pressing again after a lost answer sends no second test.
  const [id] = useState(newId);
  const everyone = people.map((person) => person.id);
  const [personIds, setPersonIds] = useState(everyone);
  const [calls, setCalls] = useState(true);
  const [busy, run] = useAction();
  const send = async (): Promise<void> =>
    onSent((await api<TestPageRecord>('/test-pages', { body: { id, personIds, calls } })).number);
  const button = (
    <Button kind="primary" disabled={busy || personIds.length === 0} onClick={() => run(send)}>
      {busy ? 'Sending…' : `Send to ${counted(personIds.length, 'person', 'people')}`}
    </Button>
  );
  return (
    <Dialog title="Send a test page" onClose={onClose} actions={button}>
      <p>Each gets a text and an email now, marked TEST, and is asked to answer.</p>
      {people.some(({ voice }) => voice) && (
        <Checkbox
          label="Also call those whom an outage might, unless they were called in the last 24 hours"
          checked={calls}
          onChange={setCalls}
        />
      )}
      <Checkbox
        label={<strong>Everyone</strong>}
        checked={personIds.length === everyone.length}
        onChange={(all) => setPersonIds(all ? everyone : [])}
      />
      <div class="ready-choices">
        {people.map((person) => (
          <Checkbox
            key={person.id}
            label={person.title ? `${person.name}, ${person.title}` : person.name}
            checked={personIds.includes(person.id)}
            onChange={(on) =>
              setPersonIds(on ? [...personIds, person.id] : personIds.filter((each) => each !== person.id))
            }
          />
        ))}
      </div>
    </Dialog>
  );
}
