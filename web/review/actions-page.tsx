import type { JSX } from 'preact';
import type { ActionView } from '../../functions/domain/review/plan.ts';
import { apiList } from '../session/api.ts';
import { useApi } from '../session/use-api.ts';
import { Empty, ErrorState, Loading, Page, Panel } from '../ui/index.ts';
import { ActionList } from './action-list.tsx';
import { sender } from './command.ts';
import './review.css';

export default function ActionsPage(): JSX.Element {
  const { data, problem, reload } = useApi<ActionView[]>('/actions', { load: apiList, everyMs: 30_000 });
  const overdue = data?.filter((action) => action.overdue).length;
  return (
    <Page title="Action plan">
      {problem && <ErrorState problem={problem} retry={reload} />}
      {!data && !problem && <Loading />}
      {data?.length === 0 && (
        <Empty title="No action is open">
          Actions are added in the review of a <a href="/downtimes">downtime</a>, where finished ones stay listed.
        </Empty>
      )}
      {data && data.length > 0 && (
        <Panel title={`${data.length} open, ${overdue} overdue`} flush>
          <ActionList across actions={data} senderFor={(downtimeId) => sender(downtimeId, reload)} />
        </Panel>
      )}
    </Page>
  );
}
