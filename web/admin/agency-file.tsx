import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type Agency, agencySchema } from '../../functions/domain/agency/schema.ts';
import { parseOrRefuse } from '../../functions/domain/problem.ts';
import { parseJsonFile } from '../../functions/files/sheets/json.ts';
import { saveFile } from '../session/api.ts';
import { Button, confirmAction, Field, Notice, toast } from '../ui/index.ts';
import { draft, setDraft } from './draft.ts';
import { Group } from './lists.tsx';
import { clearNotices } from './saving.ts';
import { isDirty } from './unsaved.ts';

/** Far above what the API takes, however a file is indented. */
const MAX_BYTES = 5_000_000;

async function readAgency(file: File): Promise<Agency> {
  if (file.size > MAX_BYTES) throw new Error('it is far too large to be an agency file');
  return parseOrRefuse(agencySchema, parseJsonFile(new Uint8Array(await file.arrayBuffer()), 'it'));
}

function download(): void {
  const json = `${JSON.stringify(draft.peek(), null, 2)}\n`;
  saveFile('agency.json', new Blob([json], { type: 'application/json' }));
}

export function AgencyFile(): JSX.Element {
  const [fault, setFault] = useState<string>();
  const upload = async (input: HTMLInputElement): Promise<void> => {
    const [file] = input.files ?? [];
    if (!file) return;
    setFault(undefined);
    try {
      const agency = await readAgency(file);
      const warning = 'The file takes the place of the changes that you have not saved.';
      if (isDirty.peek() && !(await confirmAction(`Load ${file.name}?`, warning, 'Load it', 'danger'))) return;
      clearNotices();
      setDraft(agency);
      toast(
        isDirty.peek() ? `Loaded ${file.name}. Look it over, then save.` : `${file.name} is the same as what is saved.`,
      );
    } catch (error) {
      setFault(`${file.name} was not loaded: ${(error as Error).message}`);
    } finally {
      input.value = '';
    }
  };
  return (
    <Group
      title="Agency file"
      about="All of these settings as one file, to keep or to give to a standby laptop. A loaded file fills the forms, and changes nothing until you save."
    >
      {fault && <Notice tone="danger">{fault}</Notice>}
      <div class="row end">
        <Button onClick={download}>Download{isDirty.value && ' with unsaved changes'}</Button>
        <Field label="Load a file">
          {(control) => (
            <input
              {...control}
              type="file"
              accept=".json,application/json"
              onChange={(event) => upload(event.currentTarget)}
            />
          )}
        </Field>
      </div>
    </Group>
  );
}
