import type { JSX } from 'preact';
import { dateWords, momentOf } from '../../domain/calendar.ts';
import type { Need } from '../../domain/report/needs.ts';
import { ACTION_STATUS_WORDS, type ActionView } from '../../domain/review/plan.ts';
import { type ReportProps, Section, Table, Verdict } from './parts.tsx';

export function decisionOn({ dismissed, actionNumbers }: Need): string {
  if (actionNumbers.length > 0) return `${actionNumbers.length > 1 ? 'Actions' : 'Action'} ${actionNumbers.join(', ')}`;
  if (!dismissed) return 'No action yet';
  return `Dismissed by ${dismissed.by}${dismissed.reason ? `: ${dismissed.reason}` : ''}`;
}

export function NeedsSection({ report: { needs, phase } }: ReportProps): JSX.Element {
  return (
    <Section title="Needs analysis">
      {needs.length === 0 ? (
        <p>No rule proposes a need, and no commander has added one.</p>
      ) : (
        <Table headings={['Need', 'Evidence', 'Decision']}>
          {needs.map((need) => (
            <tr key={need.id}>
              <th scope="row" class="typed third">
                {need.issue}
              </th>
              <td class="quiet">{need.evidence ?? 'From the review'}</td>
              <td class="typed fifth">
                {phase === 'closed' ? decisionOn(need).replace('No action yet', 'No action') : decisionOn(need)}
              </td>
            </tr>
          ))}
        </Table>
      )}
    </Section>
  );
}

function Status({ action: { status, overdue, note } }: { action: ActionView }): JSX.Element {
  const words = ACTION_STATUS_WORDS[status];
  return (
    <>
      <div class="wide">{status === 'done' ? <Verdict good>{words}</Verdict> : words}</div>
      {overdue && <Verdict good={false}>Overdue</Verdict>}
      {note && <div class="quiet typed">{note}</div>}
    </>
  );
}

/** With `across`, the first column says which downtime an action is from. */
export function ActionTable({ actions, across }: { actions: ActionView[]; across?: boolean }): JSX.Element {
  return (
    <Table headings={[across ? 'From' : 'No.', 'Issue', 'Corrective action', 'Owner', 'Start', 'Due', 'Status']}>
      {actions.map((action) => (
        <tr key={action.downtimeId + action.id}>
          <th scope="row" class="wide">
            {across ? dateWords(action.downtimeDate) : action.number}
            {across && action.drill && <div class="quiet">DRILL</div>}
          </th>
          <td class="typed">{action.issue}</td>
          <td class="typed">{action.action}</td>
          <td>{action.owner}</td>
          <td class="wide">{dateWords(action.startDate)}</td>
          <td class="wide">{dateWords(action.dueDate)}</td>
          <td>
            <Status action={action} />
          </td>
        </tr>
      ))}
    </Table>
  );
}

export function PlanSection({ report: { actions, planApproved, downtime } }: ReportProps): JSX.Element {
  return (
    <Section title="Improvement plan">
      <p class="intro">
        {planApproved
          ? `Approved by ${planApproved.by} on ${momentOf(planApproved.at, downtime.zone)}.`
          : 'Not approved yet.'}
        {actions.length === 0 && ' It has no actions.'}
      </p>
      {actions.length > 0 && <ActionTable actions={actions} />}
    </Section>
  );
}
