import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type ArchivedLog, openArchive, requireArchiveSize } from '../../client/archive.ts';
import { planRestore, type Restoration, restore, restoreNotices } from '../../client/restore.ts';
import { counted } from '../../functions/domain/counting.ts';
import { localDateTime } from '../../functions/domain/time.ts';
import { client } from '../session/api.ts';
import { zone } from '../session/session.ts';
import { Badge, Button, Notice, Panel, Table } from '../ui/index.ts';
import { FileField, TaskStatus } from './parts.tsx';
import { useTask } from './use-task.ts';

const BADGES = {
  new: <Badge tone="ok">New here</Badge>,
  extended: <Badge tone="info">Adds to the copy here</Badge>,
  held: <Badge>Already here</Badge>,
};

interface Opened {
  logs: ArchivedLog[];
  plan: Restoration[];
  restored?: boolean;
}

export function RestorePanel({ onRestored }: { onRestored(): void }): JSX.Element {
  const [opened, setOpened] = useState<Opened>();
  const task = useTask();
  const open = (file: File | undefined): Promise<void> =>
    task.run(async () => {
      setOpened(undefined);
      if (!file) return;
      requireArchiveSize(file.size);
      const logs = openArchive(new Uint8Array(await file.arrayBuffer()));
      setOpened({ logs, plan: await planRestore(client, logs) });
    });
  const apply = ({ logs, plan }: Opened): Promise<void> =>
    task.run(async (onProgress) => {
      await restore(client, logs, plan, onProgress);
      setOpened({ logs, plan, restored: true });
      onRestored();
    });
  const changing = opened?.plan.filter(({ outcome }) => outcome !== 'held').length ?? 0;
  return (
    <Panel title="Restore an archive">
      <div class="stack">
        <p>
          Brings back a year's file, or brings in a standby laptop's downtime. Nobody is paged, and nothing here is
          overwritten.
        </p>
        <FileField
          label="Archive"
          hint="A zip file saved by caddown"
          accept=".zip"
          disabled={task.busy}
          onChange={open}
        />
        <TaskStatus task={task} doing={opened ? 'Restoring' : 'Checking'} />
        {opened && !opened.restored && (
          <Table head={['Declared', 'Kind', 'Cards', 'Outcome']}>
            {opened.plan.map(({ downtimeId, declaredAt, drill, cards, outcome }) => (
              <tr key={downtimeId}>
                <td class="mono nowrap">{localDateTime(declaredAt, zone.value).slice(0, 16)}</td>
                <td>{drill ? 'Drill' : 'Downtime'}</td>
                <td>{cards.toLocaleString('en')}</td>
                <td>{BADGES[outcome]}</td>
              </tr>
            ))}
          </Table>
        )}
        {opened?.restored && <Notice tone="ok">Restored {counted(changing, 'downtime')}.</Notice>}
        {restoreNotices(opened?.plan ?? []).map((notice) => (
          <Notice key={notice} tone="warn">
            {notice}
          </Notice>
        ))}
        {opened && changing === 0 && <Notice>Everything in this archive is here already.</Notice>}
        {opened && changing > 0 && !opened.restored && (
          <div>
            <Button kind="primary" disabled={task.busy} onClick={() => apply(opened)}>
              Restore {counted(changing, 'downtime')}
            </Button>
          </div>
        )}
      </div>
    </Panel>
  );
}
