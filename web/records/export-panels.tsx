import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { buildArchive } from '../../client/archive.ts';
import { download } from '../../client/download.ts';
import type { OnProgress } from '../../client/transfer.ts';
import { counted } from '../../functions/domain/counting.ts';
import type { Summary } from '../../functions/domain/declaration/summary.ts';
import { yearOf } from '../../functions/domain/declaration/summary.ts';
import { archiveName, type DowntimeFile } from '../../functions/files/exports/names.ts';
import { client, saveFile } from '../session/api.ts';
import { Button, Panel, SelectField } from '../ui/index.ts';
import { downtimeOption, TaskStatus } from './parts.tsx';
import { useTask } from './use-task.ts';

interface Props {
  /** Newest first, and at least one. */
  downtimes: readonly Summary[];
  onExported(): void;
}

const FILES: { name: DowntimeFile; type: string; about: string }[] = [
  { name: 'aar.html', type: 'text/html', about: 'The after-action report, as one printable page' },
  { name: 'cards.csv', type: 'text/csv', about: "Each unit's response, for a spreadsheet or another site" },
  {
    name: 'nemsis-cad.xml',
    type: 'application/xml',
    about: 'The NEMSIS 3.4 CAD data set, for the patient record system',
  },
  { name: 'radio-log.csv', type: 'text/csv', about: 'The radio log' },
];

async function saveArchive(label: string, downtimes: readonly Summary[], onProgress: OnProgress): Promise<void> {
  const bytes = (await buildArchive(client, downtimes, onProgress)) as Uint8Array<ArrayBuffer>;
  saveFile(archiveName(label), new Blob([bytes], { type: 'application/zip' }));
}

export function DowntimeFiles({ downtimes, onExported, first }: Props & { first?: string }): JSX.Element {
  const [chosen, setChosen] = useState(first);
  const task = useTask();
  const id = (downtimes.find((each) => each.id === chosen) ?? downtimes[0])?.id ?? '';
  const offers = [
    ...FILES.map(({ name, type, about }) => ({
      name,
      about,
      save: async () => saveFile(name, new Blob([await download(client, id, name)], { type })),
    })),
    {
      name: 'archive',
      about: 'All of these with the full log, to restore on another stack',
      save: (onProgress: OnProgress) =>
        saveArchive(
          id,
          downtimes.filter((each) => each.id === id),
          onProgress,
        ),
    },
  ];
  return (
    <Panel title="One downtime">
      <div class="stack">
        <SelectField label="Downtime" value={id} options={downtimes.map(downtimeOption)} onChange={setChosen} />
        {offers.map(({ name, about, save }) => (
          <div key={name} class="records-offer">
            <Button disabled={task.busy} onClick={() => task.run(save).then(onExported)}>
              Save {name}
            </Button>
            <span class="muted">{about}</span>
          </div>
        ))}
        <TaskStatus task={task} doing="Exporting" />
      </div>
    </Panel>
  );
}

export function YearFile({ downtimes, onExported }: Props): JSX.Element {
  const years = [...new Set(downtimes.map(yearOf))];
  const [year = '', setYear] = useState(years[0]);
  const task = useTask();
  const inYear = (wanted: string): Summary[] => downtimes.filter((each) => yearOf(each) === wanted);
  return (
    <Panel title="The year's downtime file">
      <div class="stack">
        <p>Every card, radio log and report of the year, drills included, in one zip file that can be restored.</p>
        <SelectField
          label="Year"
          value={year}
          options={years.map((each) => ({
            value: each,
            label: `${each}: ${counted(inYear(each).length, 'downtime')}`,
          }))}
          onChange={setYear}
        />
        <div>
          <Button
            disabled={task.busy}
            onClick={() => task.run((onProgress) => saveArchive(year, inYear(year), onProgress)).then(onExported)}
          >
            Save {archiveName(year)}
          </Button>
        </div>
        <TaskStatus task={task} doing="Collecting" />
      </div>
    </Panel>
  );
}
