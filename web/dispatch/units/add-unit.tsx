import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Button, Checkbox, Dialog, showDialog, TextField } from '../../ui/index.ts';
import { sendUndoable } from '../send-entry.ts';

function AddUnitDialog({ done }: { done(): void }): JSX.Element {
  const [unit, setUnit] = useState({ id: '', kind: '', station: '', crew: '', als: false });
  const field = (name: 'id' | 'kind' | 'station' | 'crew'): { value: string; onChange(text: string): void } => ({
    value: unit[name],
    onChange: (text) => setUnit((old) => ({ ...old, [name]: text })),
  });
  const add = async (): Promise<void> => {
    const given = Object.fromEntries(Object.entries(unit).filter(([, value]) => String(value).trim()));
    const units = [{ ...given, id: unit.id }];
    if (
      (await sendUndoable({ says: `Put ${unit.id.toUpperCase()} on duty`, command: { type: 'LoadLineup', units } })).ok
    )
      done();
  };
  const submit = (
    <Button kind="primary" type="submit">
      Put on duty
    </Button>
  );
  return (
    <Dialog title="Add a unit" onClose={done} onSubmit={add} actions={submit}>
      <div class="fields">
        <TextField label="Call sign" required autofocus maxLength={24} {...field('id')} />
        <TextField label="Kind" {...field('kind')} />
        <TextField label="Station" {...field('station')} />
        <TextField label="Crew" {...field('crew')} />
      </div>
      <Checkbox label="Advanced life support" checked={unit.als} onChange={(als) => setUnit({ ...unit, als })} />
    </Dialog>
  );
}

export const addUnit = (): Promise<unknown> => showDialog((done) => <AddUnitDialog done={() => done()} />);
