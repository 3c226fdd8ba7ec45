import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { DISPATCHERS } from '../../functions/domain/access/roles.ts';
import type { Summary } from '../../functions/domain/declaration/summary.ts';
import { isLive } from '../../functions/domain/lifecycle/state.ts';
import { MAX_FILE_BYTES, MAX_ROWS } from '../../functions/files/sheets/limits.ts';
import { apiList } from '../session/api.ts';
import { may } from '../session/session.ts';
import { useApi } from '../session/use-api.ts';
import type { PageProps } from '../shell/page.ts';
import { currentSummary } from '../sync/index.ts';
import { Empty, ErrorState, Notice, Page, Panel, SelectField } from '../ui/index.ts';
import { KINDS } from './kinds.ts';
import { downtimeOption, FileField } from './parts.tsx';
import { SheetPreview } from './sheet-preview.tsx';

const LIMITS = `CSV, TSV, xlsx or xls, up to ${MAX_ROWS.toLocaleString('en')} rows and ${MAX_FILE_BYTES / 1e6} MB`;

export default function ImportPage({ query }: PageProps): JSX.Element {
  const kinds = KINDS.filter(({ roles }) => may(roles));
  const [chosen, setChosen] = useState({ kind: query.kind, downtimeId: query.downtime });
  const [file, setFile] = useState<File>();
  const [imported, setImported] = useState({ round: 0, words: '' });
  const listed = useApi<Summary[]>('/downtimes', { load: apiList });
  const kind = kinds.find(({ value }) => value === chosen.kind) ?? kinds[0];
  if (!kind) return <Empty title="You may not import anything" />;

  const downtimes = (listed.data ?? []).filter(
    ({ phase }) => kind.into === 'any' || isLive(phase) || phase === 'planned',
  );
  const withId = (wanted: string | undefined): Summary | undefined => downtimes.find(({ id }) => id === wanted);
  const downtime = withId(chosen.downtimeId) ?? withId(currentSummary.value?.id) ?? downtimes[0];
  const downtimeId = kind.into === 'agency' ? '' : downtime?.id;
  return (
    <Page title="Import">
      {imported.words && !file && (
        <Notice tone="ok">
          {imported.words}{' '}
          {may(DISPATCHERS) && kind.has === 'times' && (
            <>
              See the <a href={`/dispatch?downtime=${downtimeId}`}>board</a> and the{' '}
              <a href={`/flags?downtime=${downtimeId}`}>review list</a>.
            </>
          )}
        </Notice>
      )}
      <Panel title="Choose a sheet">
        <div class="records-source">
          <SelectField
            label="What it holds"
            hint={kind.hint}
            value={kind.value}
            options={kinds}
            onChange={(value) => setChosen({ ...chosen, kind: value })}
          />
          {downtimeId && (
            <SelectField
              label="Import into"
              value={downtimeId}
              options={downtimes.map(downtimeOption)}
              onChange={(id) => setChosen({ ...chosen, downtimeId: id })}
            />
          )}
          <FileField
            key={imported.round}
            label="File"
            hint={LIMITS}
            accept=".csv,.tsv,.txt,.xlsx,.xlsm,.xls"
            disabled={downtimeId === undefined}
            onChange={setFile}
          />
        </div>
      </Panel>
      {listed.problem && <ErrorState problem={listed.problem} retry={listed.reload} />}
      {listed.data && downtimeId === undefined && (
        <Empty title="There is no downtime to import this into">A supervisor must declare one first.</Empty>
      )}
      {file && downtimeId !== undefined && (
        <SheetPreview
          key={`${kind.value} ${downtimeId} ${file.name} ${file.lastModified}`}
          {...{ kind, file, downtimeId }}
          onImported={(words) => {
            setImported({ round: imported.round + 1, words });
            setFile(undefined);
          }}
        />
      )}
    </Page>
  );
}
