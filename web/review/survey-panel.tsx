import type { JSX } from 'preact';
import { COMMANDERS } from '../../functions/domain/access/roles.ts';
import { momentOf } from '../../functions/domain/calendar.ts';
import { isFinished } from '../../functions/domain/lifecycle/state.ts';
import { ROLE_WORDS } from '../../functions/domain/review/survey.ts';
import { may } from '../session/session.ts';
import { Badge, Button, confirmAction, Empty, Panel, Table } from '../ui/index.ts';
import type { ReviewProps } from './next-step.ts';
import { SurveyEditor } from './survey-editor.tsx';

function Progress({ review: { survey }, report, send }: ReviewProps): JSX.Element {
  const { zone } = report.downtime;
  const { closedAt, answered, asked } = report.survey;
  const close = async (): Promise<void> => {
    const silent = survey.recipients.filter((each) => !each.answered).length;
    const detail = `${silent} of ${asked} have not answered, and will no longer be able to. The results then go to the commanders.`;
    if (await confirmAction('Close the survey?', detail, 'Close the survey')) await send({ type: 'CloseSurvey' });
  };
  return (
    <Panel
      title={`${answered} of ${asked} answered`}
      actions={survey.status === 'open' && may(COMMANDERS) && <Button onClick={close}>Close it now</Button>}
    >
      <p>
        {survey.sentAt && `Sent on ${momentOf(survey.sentAt, zone)}. `}
        {closedAt
          ? `Closed on ${momentOf(closedAt, zone)}. `
          : survey.closesAt && `It closes on ${momentOf(survey.closesAt, zone)}, or when everyone has answered. `}
        {survey.anonymous && !closedAt
          ? 'It is anonymous, so the answers are sealed until then.'
          : 'The answers are in the report.'}
      </p>
      <Table head={['Person', 'Role', 'Survey']}>
        {survey.recipients.map(({ personId, name, role, answered }) => (
          <tr key={personId}>
            <td>{name}</td>
            <td>{ROLE_WORDS[role]}</td>
            <td>{answered ? <Badge tone="ok">Answered</Badge> : <Badge tone="neutral">No answer</Badge>}</td>
          </tr>
        ))}
      </Table>
    </Panel>
  );
}

export function SurveyPanel(props: ReviewProps): JSX.Element {
  const { review, report } = props;
  const { waiver } = report.survey;
  if (review.survey.status === 'waived')
    return <Empty title="The survey was waived">{waiver && `${waiver.by}: ${waiver.reason}`}</Empty>;
  if (review.survey.status !== 'draft') return <Progress {...props} />;
  if (isFinished(review.phase)) return <Empty title="There was no survey" />;
  if (!may(COMMANDERS))
    return <Empty title="The survey has not been sent">A commander can change it, send it or waive it.</Empty>;
  return <SurveyEditor {...props} />;
}
