import type { JSX } from 'preact';
import type { AuditEntry } from '../../functions/domain/access/audit.ts';
import { ADMINS, COMMANDERS, SUPERVISORS } from '../../functions/domain/access/roles.ts';
import type { Summary } from '../../functions/domain/declaration/summary.ts';
import { localDateTime } from '../../functions/domain/time.ts';
import { apiList } from '../session/api.ts';
import { may, zone } from '../session/session.ts';
import { type Loaded, useApi } from '../session/use-api.ts';
import type { PageProps } from '../shell/page.ts';
import { Empty, ErrorState, Loading, Page, Panel, Table } from '../ui/index.ts';
import { DowntimeFiles, YearFile } from './export-panels.tsx';
import { MoreRows, ROWS_SHOWN } from './parts.tsx';
import { RestorePanel } from './restore-panel.tsx';

const DEEDS = { export: 'Exported', print: 'Printed', restore: 'Restored' };

function Audit({ audit }: { audit: Loaded<AuditEntry[]> }): JSX.Element {
  const entries = audit.data?.toReversed() ?? [];
  return (
    <Panel title="Who has exported, printed or restored" flush>
      {audit.problem && <ErrorState problem={audit.problem} retry={audit.reload} />}
      {audit.data?.length === 0 && <Empty title="Nobody has yet" />}
      {entries.length > 0 && (
        <Table head={['When', 'Who', 'What', 'Downtime']}>
          {entries.slice(0, ROWS_SHOWN).map(({ id, at, by, action, what, from, downtimeId }) => (
            <tr key={id}>
              <td class="mono nowrap">{localDateTime(at, zone.value)}</td>
              <td>{by}</td>
              <td>
                {DEEDS[action]} {from ? `more of ${what}` : what}
              </td>
              <td class="mono">{downtimeId}</td>
            </tr>
          ))}
        </Table>
      )}
      <MoreRows total={entries.length} />
    </Panel>
  );
}

export default function ExportPage({ query }: PageProps): JSX.Element {
  const [exports, keeps] = [may(SUPERVISORS), may([...COMMANDERS, ...ADMINS])];
  const listed = useApi<Summary[]>(exports ? '/downtimes' : undefined, { load: apiList });
  const audit = useApi<AuditEntry[]>(keeps ? '/audit' : undefined, { load: apiList });
  const downtimes = listed.data ?? [];
  const reload = (): void => {
    listed.reload();
    audit.reload();
  };
  return (
    <Page title="Export and archive">
      {exports && <p class="muted">These files hold patients' details. Each export is recorded under your name.</p>}
      {listed.problem && <ErrorState problem={listed.problem} retry={listed.reload} />}
      {exports && !listed.data && !listed.problem && <Loading />}
      {listed.data?.length === 0 && (
        <Empty title="There is nothing to export yet">Downtimes appear here once they are declared.</Empty>
      )}
      {downtimes.length > 0 && (
        <div class="columns">
          <DowntimeFiles downtimes={downtimes} first={query.downtime} onExported={audit.reload} />
          <YearFile downtimes={downtimes} onExported={audit.reload} />
        </div>
      )}
      {keeps && <RestorePanel onRestored={reload} />}
      {keeps && <Audit audit={audit} />}
    </Page>
  );
}
