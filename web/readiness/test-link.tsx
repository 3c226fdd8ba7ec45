import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Problem } from '../../functions/domain/problem.ts';
import type { TestPageLink } from '../../functions/domain/readiness/test-page.ts';
import { localDate, localTime } from '../../functions/domain/time.ts';
import { api, problemOf } from '../session/api.ts';
import { useApi } from '../session/use-api.ts';
import type { PageProps } from '../shell/page.ts';
import { Button, ErrorState, Loading, Notice, Page } from '../ui/index.ts';

export default function TestLink({ params }: PageProps): JSX.Element {
  const path = `/test-page-links/${encodeURIComponent(params.token ?? '')}`;
  const { data, problem, reload } = useApi<TestPageLink>(path);
  const [pressed, setPressed] = useState<{ busy?: true; link?: TestPageLink; problem?: Problem }>({});
  const answer = async (): Promise<void> => {
    setPressed({ busy: true });
    try {
      setPressed({ link: await api<TestPageLink>(`${path}/answer`, { body: {} }) });
    } catch (error) {
      setPressed({ problem: problemOf(error) });
    }
  };
  const link = pressed.link ?? data;
  if (!link) {
    const gone = problem && [404, 410].includes(problem.status);
    return (
      <Page title="Test page" narrow>
        {problem ? <ErrorState problem={problem} retry={gone ? undefined : reload} /> : <Loading />}
        {gone && <p>It was only a test. Tell your supervisor that it reached you.</p>}
      </Page>
    );
  }
  const { agencyName, zone, name, sentAt, answeredAt } = link;
  const stamp = (at: string): JSX.Element => (
    <span class="nowrap">
      {localTime(at, zone)} on {localDate(at, zone)}
    </span>
  );
  return (
    <Page title="This is only a TEST" narrow>
      <p>{agencyName} is checking that a page would reach you if CAD went down.</p>
      <p class="muted">
        Sent to {name} at {stamp(sentAt)}.
      </p>
      {pressed.problem && <ErrorState problem={pressed.problem} />}
      {answeredAt ? (
        <Notice tone="ok">
          <strong>Thank you.</strong> Your answer was recorded at {stamp(answeredAt)}. There is nothing more to do.
        </Notice>
      ) : (
        <Button kind="primary" size="large" disabled={pressed.busy} onClick={answer}>
          I got this test
        </Button>
      )}
    </Page>
  );
}
