import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { State } from '../../../functions/domain/downtime/state.ts';
import { STATUS_WORDS } from '../../../functions/domain/units/events.ts';
import { radioLogInOrder } from '../../../functions/domain/units/matrix.ts';
import type { RadioEntry } from '../../../functions/domain/units/state.ts';
import { dayAndTime } from '../../session/session.ts';
import { askText, Button, Checkbox, Dialog, Empty, Panel, showDialog, TextField } from '../../ui/index.ts';
import { pure } from '../../ui/pure.ts';
import { TimeField } from '../../ui/time-field.tsx';
import { printLink } from '../links.ts';
import { sendHere, sendUndoable } from '../send-entry.ts';

const SHOWN = 30;

const wordsOf = ({ kind, status, location, text }: RadioEntry): string =>
  [kind === 'rollCall' && 'answered roll call', status && STATUS_WORDS[status], location, text]
    .filter(Boolean)
    .join(', ');

function Correction({ entry, done }: { entry: RadioEntry; done(): void }): JSX.Element {
  const [time, setTime] = useState<string | undefined>(entry.at);
  const [text, setText] = useState(entry.text ?? '');
  const [struck, setStruck] = useState(entry.struck ?? false);
  const save = async (): Promise<void> => {
    if (!time) return;
    const sent = await sendHere({
      type: 'CorrectRadioEntry',
      entryId: entry.id,
      time,
      text: text.trim() || undefined,
      struck,
    });
    if (sent.ok) done();
  };
  const submit = (
    <Button kind="primary" type="submit">
      Save correction
    </Button>
  );
  return (
    <Dialog title="Correct the radio log" onClose={done} onSubmit={save} actions={submit}>
      <p>
        {entry.unitId} {wordsOf(entry)} <span class="muted">({entry.by})</span>
      </p>
      <TimeField label="Time" value={time} near={entry.at} onChange={setTime} required />
      <TextField label="Message" value={text} onChange={setText} maxLength={2000} />
      <Checkbox label="Strike it out" checked={struck} onChange={setStruck} />
    </Dialog>
  );
}

const Line = pure(({ entry }: { entry: RadioEntry }) => (
  <li>
    <button
      type="button"
      class="radio-line"
      title="Correct this line"
      onClick={() => showDialog((done) => <Correction entry={entry} done={() => done()} />)}
    >
      <time>{dayAndTime(entry.at)}</time>
      <span class={entry.struck ? 'struck' : undefined}>
        <b>{entry.unitId}</b> {wordsOf(entry)}
        {entry.struck && <span class="visually-hidden"> (struck out)</span>}
      </span>
    </button>
  </li>
));

async function addLine(): Promise<void> {
  const text = await askText({ title: 'Add to the radio log', label: 'What was said', action: 'Add', maxLength: 2000 });
  if (text) await sendUndoable({ says: `Radio log: “${text}”`, command: { type: 'LogRadioMessage', text } });
}

export function RadioLog({ state }: { state: State }): JSX.Element {
  const entries = radioLogInOrder(state);
  const actions = (
    <Button kind="quiet" size="small" onClick={addLine}>
      Add a line
    </Button>
  );
  return (
    <Panel flush class="radio-log" title="Radio log" actions={actions}>
      {entries.length === 0 && <Empty title="Nothing logged yet.">Traffic from units on no card goes here.</Empty>}
      <ul class="plain scroll">
        {entries
          .slice(-SHOWN)
          .reverse()
          .map((entry) => (
            <Line key={entry.id} entry={entry} />
          ))}
        {entries.length > SHOWN && (
          <li class="radio-line">
            <a {...printLink('radio-log')}>See all {entries.length} lines</a>
          </li>
        )}
      </ul>
    </Panel>
  );
}
