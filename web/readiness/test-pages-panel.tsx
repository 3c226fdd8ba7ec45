import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { ADMINS } from '../../functions/domain/access/roles.ts';
import type { Readiness } from '../../functions/domain/readiness/report.ts';
import type { TestPageRecord } from '../../functions/domain/readiness/test-page.ts';
import { dayAndTime, may } from '../session/session.ts';
import { useApi } from '../session/use-api.ts';
import { Badge, Button, Empty, ErrorState, Panel, Table } from '../ui/index.ts';
import { SendTestDialog } from './send-test-dialog.tsx';
import { TestRecordDialog } from './test-record-dialog.tsx';

interface Listed {
  items: Omit<TestPageRecord, 'people'>[];
  nextCursor?: string;
}

export function TestPagesPanel({ report, onChange }: { report: Readiness; onChange(): void }): JSX.Element {
  const [cursor, setCursor] = useState<string>();
  const list = useApi<Listed>(`/test-pages?limit=5${cursor ? `&cursor=${cursor}` : ''}`, { everyMs: 10_000 });
  const [choosing, setChoosing] = useState(false);
  const [shown, setShown] = useState<number>();
  const { items, nextCursor } = list.data ?? {};
  const next = report.nextTestPage;
  const show = (number: number | undefined): void => {
    setChoosing(false);
    setShown(number);
    list.reload();
    onChange();
  };
  const send = (
    <Button kind="primary" size="small" onClick={() => setChoosing(true)}>
      Send a test page
    </Button>
  );
  return (
    <Panel title="Test pages" actions={send}>
      <p>
        {next
          ? `The next goes to everyone on ${next.date} at ${String(next.hour).padStart(2, '0')}:00.`
          : 'None is scheduled.'}{' '}
        {may(ADMINS) && <a href="/admin/paging">Change the schedule</a>}
      </p>
      {list.problem && <ErrorState problem={list.problem} retry={list.reload} />}
      {items?.length === 0 && <Empty title="None has been sent.">Send one to learn who a page really reaches.</Empty>}
      {items && items.length > 0 && (
        <Table head={['Started', 'By', 'Answered', 'Failed', '']}>
          {items.map(({ number, at, by, scheduled, sending, stopped, counts }) => (
            <tr key={number}>
              <td>
                {dayAndTime(at)} {sending && <Badge tone="info">Sending</Badge>}
                {stopped && <Badge tone="warn">Stopped</Badge>}
              </td>
              <td>{scheduled ? 'Schedule' : by}</td>
              <td>
                {counts.answered} of {counts.people}
              </td>
              <td>{counts.failed}</td>
              <td>
                <Button
                  kind="quiet"
                  size="small"
                  aria-label={`Details of test page ${number}`}
                  onClick={() => setShown(number)}
                >
                  Details
                </Button>
              </td>
            </tr>
          ))}
        </Table>
      )}
      {(cursor || nextCursor) && (
        <div class="row">
          <Button size="small" disabled={!cursor} onClick={() => setCursor(undefined)}>
            Newest
          </Button>
          <Button size="small" disabled={!nextCursor} onClick={() => setCursor(nextCursor)}>
            Older
          </Button>
        </div>
      )}
      {choosing && <SendTestDialog people={report.people} onSent={show} onClose={() => setChoosing(false)} />}
      {shown !== undefined && <TestRecordDialog number={shown} onClose={() => show(undefined)} />}
    </Panel>
  );
}
