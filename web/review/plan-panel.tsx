import type { JSX } from 'preact';
import { COMMANDERS } from '../../functions/domain/access/roles.ts';
import { counted } from '../../functions/domain/counting.ts';
import { isOpenAction } from '../../functions/domain/review/state.ts';
import { may } from '../session/session.ts';
import { Badge, Button, confirmAction, Empty, Panel } from '../ui/index.ts';
import { editAction } from './action-dialog.tsx';
import { ActionList } from './action-list.tsx';
import { isUndecided } from './needs-panel.tsx';
import type { ReviewProps } from './next-step.ts';

export function PlanPanel({
  review: { phase, actions, planApproved, survey },
  report,
  send,
}: ReviewProps): JSX.Element {
  const editable = phase === 'review' && may(COMMANDERS);
  const waiting = survey.status === 'draft' || survey.status === 'open';
  const approve = async (): Promise<void> => {
    const undecided = report.needs.filter(isUndecided).length;
    const detail = [
      undecided > 0 && `${counted(undecided, 'need has', 'needs have')} no action and no dismissal.`,
      actions.some(isOpenAction)
        ? 'Owners are told of their actions, and the downtime closes when none is open.'
        : 'No action is open, so the downtime closes now, and its plan cannot change after that.',
    ];
    if (await confirmAction('Approve the plan?', detail.filter(Boolean).join(' '), 'Approve it'))
      await send({ type: 'ApprovePlan' });
  };
  const controls = (
    <>
      {planApproved && <Badge tone="ok">Approved by {planApproved.by}</Badge>}
      {editable && waiting && <span class="muted small">Approve it once the survey has closed or is waived.</span>}
      {editable && (
        <Button size="small" onClick={() => editAction({}, send)}>
          Add an action
        </Button>
      )}
      {editable && !planApproved && (
        <Button kind="primary" size="small" disabled={waiting} onClick={approve}>
          Approve the plan
        </Button>
      )}
    </>
  );
  return (
    <Panel title="Improvement plan" flush actions={controls}>
      {actions.length === 0 ? (
        <Empty title="No actions">{editable && 'Plan one for a need above, or add one.'}</Empty>
      ) : (
        <ActionList actions={actions} senderFor={phase === 'review' ? () => send : undefined} />
      )}
    </Panel>
  );
}
