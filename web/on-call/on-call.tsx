import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { schedulesOf } from '../../functions/domain/on-call/tree.ts';
import { agency, refreshSession } from '../session/session.ts';
import { online } from '../sync/index.ts';
import { Empty, Notice, Page } from '../ui/index.ts';
import { SchedulePanel } from './schedule-panel.tsx';
import { WhoIsPaged } from './who-is-paged.tsx';
import './on-call.css';

/** All of it is worked out from the console's copy of the agency, so it shows with no network too. */
export default function OnCallPage(): JSX.Element {
  useEffect(() => void refreshSession().catch(() => undefined), []);
  const current = agency.value;
  if (!current) return <Empty title="The agency is not set up yet.">An admin must save it first.</Empty>;
  const schedules = schedulesOf(current);
  return (
    <Page title="On call">
      {!online.value && (
        <Notice tone="warn">This console is offline. It shows no trade or sick call entered since.</Notice>
      )}
      <div class="on-call">
        <WhoIsPaged agency={current} />
        <div class="stack">
          {schedules.length === 0 && (
            <Empty title="No schedule is set up.">An admin adds one under Admin, On-call schedules.</Empty>
          )}
          {schedules.map((schedule) => (
            <SchedulePanel key={schedule.id} agency={current} schedule={schedule} />
          ))}
        </div>
      </div>
    </Page>
  );
}
