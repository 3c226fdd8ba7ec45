import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { COMMANDERS } from '../../functions/domain/access/roles.ts';
import type { Report } from '../../functions/domain/report/report.ts';
import type { ReviewProgress } from '../../functions/domain/review/progress.ts';
import { titleOf } from '../../functions/files/report/lead.tsx';
import { client, problemOf, saveFile } from '../session/api.ts';
import { may } from '../session/session.ts';
import { useApi } from '../session/use-api.ts';
import type { PageProps } from '../shell/page.ts';
import { Button, ErrorState, Loading, Notice, Page, toast } from '../ui/index.ts';
import { sender } from './command.ts';
import { NeedsPanel } from './needs-panel.tsx';
import { nextStep, TABS, type Tab } from './next-step.ts';
import { PlanPanel } from './plan-panel.tsx';
import { ReportFrame } from './report-frame.tsx';
import { SurveyPanel } from './survey-panel.tsx';
import './review.css';

async function saveReport(downtimeId: string): Promise<void> {
  try {
    saveFile('aar.html', await (await client.request('GET', `/downtimes/${downtimeId}/report.html`)).blob());
  } catch (error) {
    toast(problemOf(error).detail, 'danger');
  }
}

export default function ReviewPage({ params: { downtimeId = '' }, query }: PageProps): JSX.Element {
  const base = `/downtimes/${encodeURIComponent(downtimeId)}`;
  const progress = useApi<ReviewProgress>(`${base}/review`, { everyMs: 5000 });
  const written = useApi<Report>(`${base}/report`);
  const [review, report] = [progress.data, written.data];
  // The report takes longer to write, so it is read again only when the log has moved on.
  const asked = useRef(0);
  useEffect(() => {
    if (!review || !report || report.downtime.seq >= review.seq || asked.current === review.seq) return;
    asked.current = review.seq;
    written.reload();
  }, [review, report]);
  const reload = (): void => {
    progress.reload();
    written.reload();
  };
  const problem = progress.problem ?? written.problem;
  if (!review || !report)
    return <Page title="Review">{problem ? <ErrorState problem={problem} retry={reload} /> : <Loading />}</Page>;

  const tab = Object.keys(TABS).find((each) => each === query.tab) ?? 'report';
  const hrefOf = (to: string): string => `${base}/review?tab=${to}`;
  const send = sender(downtimeId, progress.reload);
  const step = nextStep(review, report);
  const goTo = (to: Tab): JSX.Element => (
    <a class="button primary" href={hrefOf(to)}>
      Go to {TABS[to].toLowerCase()}
    </a>
  );
  return (
    <Page
      class="review-page"
      title={titleOf(report)}
      actions={
        <>
          <a class="button" href={`/export?downtime=${encodeURIComponent(downtimeId)}`}>
            Other records
          </a>
          <Button onClick={() => saveReport(downtimeId)}>Save as aar.html</Button>
        </>
      }
    >
      {problem && <ErrorState problem={problem} retry={reload} />}
      <Notice tone={step.tone} actions={step.tab && step.tab !== tab && may(COMMANDERS) && goTo(step.tab)}>
        {step.words}
      </Notice>
      <nav class="review-tabs" aria-label="Parts of the review">
        {Object.entries(TABS).map(([each, label]) => (
          <a key={each} href={hrefOf(each)} aria-current={each === tab ? 'page' : undefined}>
            {label}
          </a>
        ))}
      </nav>
      {tab === 'report' && <ReportFrame report={report} />}
      <div hidden={tab !== 'survey'}>
        <SurveyPanel key={downtimeId} {...{ review, report, send }} />
      </div>
      {tab === 'plan' && (
        <>
          <NeedsPanel {...{ review, report, send }} />
          <PlanPanel {...{ review, report, send }} />
        </>
      )}
    </Page>
  );
}
