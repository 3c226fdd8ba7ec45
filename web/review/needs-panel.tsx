import type { JSX } from 'preact';
import { COMMANDERS } from '../../functions/domain/access/roles.ts';
import type { Need } from '../../functions/domain/report/needs.ts';
import { decisionOn } from '../../functions/files/report/plan.tsx';
import { may } from '../session/session.ts';
import { askText, Badge, Button, Empty, Panel, Table } from '../ui/index.ts';
import { editAction } from './action-dialog.tsx';
import type { Send } from './command.ts';
import type { ReviewProps } from './next-step.ts';

export const isUndecided = ({ dismissed, actionNumbers }: Need): boolean => !dismissed && actionNumbers.length === 0;

/** Asks again with what was typed if it could not be saved. */
async function writeNeed(send: Send, needId?: string, initial?: string): Promise<void> {
  const title = needId ? 'Reword the need' : 'Add a need';
  const issue = await askText({ title, label: 'What must improve?', action: 'Save need', initial, maxLength: 1000 });
  if (issue && !(await send({ type: 'WriteNeed', needId, issue }))) await writeNeed(send, needId, issue);
}

function Controls({ need, send }: { need: Need; send: Send }): JSX.Element {
  const { id: needId, issue } = need;
  const dismiss = async (): Promise<void> => {
    const reason = await askText({
      title: 'Dismiss the need',
      detail: issue,
      label: 'Why? (optional)',
      action: 'Dismiss it',
      optional: true,
      maxLength: 1000,
    });
    if (reason !== undefined) await send({ type: 'DismissNeed', needId, reason: reason || undefined });
  };
  if (need.dismissed) {
    return (
      <Button kind="quiet" size="small" onClick={() => send({ type: 'DismissNeed', needId, dismissed: false })}>
        Restore
      </Button>
    );
  }
  return (
    <>
      <Button size="small" onClick={() => editAction({ needId, issue }, send)}>
        Plan an action
      </Button>
      <Button kind="quiet" size="small" onClick={() => writeNeed(send, needId, issue)}>
        Reword
      </Button>
      <Button kind="quiet" size="small" disabled={!isUndecided(need)} onClick={dismiss}>
        Dismiss
      </Button>
    </>
  );
}

export function NeedsPanel({ review, report: { needs }, send }: ReviewProps): JSX.Element {
  const editable = review.phase === 'review' && may(COMMANDERS);
  const add = (
    <Button size="small" onClick={() => writeNeed(send)}>
      Add a need
    </Button>
  );
  return (
    <Panel title="Needs" flush actions={editable && add}>
      {needs.length === 0 ? (
        <Empty title="No rule proposes a need">A commander can add one during the review.</Empty>
      ) : (
        <Table head={['Need and evidence', 'Decision', ...(editable ? [''] : [])]}>
          {needs.map((need) => (
            <tr key={need.id}>
              <td class="prose">
                <strong>{need.issue}</strong>
                <div class="muted">{need.evidence}</div>
              </td>
              <td class="prose review-decision">
                {isUndecided(need) ? <Badge tone="warn">Undecided</Badge> : decisionOn(need)}
              </td>
              {editable && (
                <td class="number nowrap">
                  <Controls {...{ need, send }} />
                </td>
              )}
            </tr>
          ))}
        </Table>
      )}
    </Panel>
  );
}
