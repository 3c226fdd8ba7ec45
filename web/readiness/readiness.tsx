import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { type Check, type Readiness, verdictOf } from '../../functions/domain/readiness/report.ts';
import { dayAndTime } from '../session/session.ts';
import { useApi } from '../session/use-api.ts';
import { Badge, Button, ErrorState, Loading, Notice, Page, Panel, type Tone } from '../ui/index.ts';
import { HeartbeatPanel } from './heartbeat-panel.tsx';
import { PeoplePanel } from './people-panel.tsx';
import { TestPagesPanel } from './test-pages-panel.tsx';
import './readiness.css';

const MARKS: Record<Check['status'], [Tone, string]> = {
  fail: ['danger', 'Stops a page'],
  unknown: ['danger', 'Not checked'],
  warn: ['warn', 'See to it'],
  pass: ['ok', 'Passed'],
};

const ITEMS_SHOWN = 6;

function Finding({ check: { id, status, title, summary, items, action } }: { check: Check }): JSX.Element {
  const [tone, words] = MARKS[status];
  const list = (
    <ul>
      {items.map((item) => (
        <li key={item}>{item}</li>
      ))}
    </ul>
  );
  return (
    <li class="ready-check">
      <Badge tone={tone} solid={status === 'fail'}>
        {id === 'answeredTest' && status === 'fail' ? 'Not proven' : words}
      </Badge>
      <div>
        <strong>{title}.</strong> {summary}
        {items.length > ITEMS_SHOWN ? (
          <details>
            <summary>List all {items.length}</summary>
            {list}
          </details>
        ) : (
          items.length > 0 && list
        )}
        {action && <p class="muted">To do: {action}</p>}
      </div>
    </li>
  );
}

function Verdict({ report }: { report: Readiness }): JSX.Element {
  const clean = report.checks.every(({ status }) => status === 'pass');
  return (
    <Notice tone={report.ready ? (clean ? 'ok' : 'warn') : 'danger'}>
      <strong class="ready-verdict">{verdictOf(report)}</strong> Checked at {dayAndTime(report.checkedAt)}.
      {report.outboxOnly && (
        <p>
          This server keeps its texts and emails in an <a href="/outbox">outbox</a>, so nobody is really paged.
        </p>
      )}
    </Notice>
  );
}

export default function ReadinessPage(): JSX.Element {
  const { data: report, problem, reload } = useApi<Readiness>('/readiness', { everyMs: 60_000 });
  const [checking, setChecking] = useState(false);
  useEffect(() => setChecking(false), [report, problem]);
  const checkAgain = (): void => {
    setChecking(true);
    reload();
  };
  const again = (
    <Button disabled={checking} onClick={checkAgain}>
      {checking ? 'Checking…' : 'Check again'}
    </Button>
  );
  return (
    <Page title="Readiness" actions={again}>
      {problem ? <ErrorState problem={problem} /> : report ? <Verdict report={report} /> : <Loading />}
      {report && (
        <div class="ready-columns">
          <Panel title="Would a page get through?" flush>
            <ul class="plain">
              {report.checks.map((check) => (
                <Finding key={check.id} check={check} />
              ))}
            </ul>
          </Panel>
          <div class="stack">
            <TestPagesPanel report={report} onChange={reload} />
            <HeartbeatPanel heartbeat={report.heartbeat} onChange={reload} />
          </div>
        </div>
      )}
      {report && <PeoplePanel people={report.people} onChange={reload} />}
    </Page>
  );
}
