import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Answer } from '../../functions/domain/paging/events.ts';
import type { OwnPage } from '../../functions/domain/paging/own-page.ts';
import type { Problem } from '../../functions/domain/problem.ts';
import { localTime } from '../../functions/domain/time.ts';
import { api, problemOf } from '../session/api.ts';
import { useApi } from '../session/use-api.ts';
import type { PageProps } from '../shell/page.ts';
import { Button, Loading, Notice, Page } from '../ui/index.ts';
import './paging.css';

const REFRESH_MS = 30_000;

function Outcome({ page: { answer, answeredAt, open, zone } }: { page: OwnPage }): JSX.Element | null {
  const time = answeredAt && localTime(answeredAt, zone);
  if (!open) return <Notice>This page no longer needs an answer.</Notice>;
  if (answer === 'acknowledged')
    return (
      <Notice tone="ok">
        <strong>Acknowledged at {time}.</strong> The supervisor can see it, and you will not be paged again.
      </Notice>
    );
  if (answer === 'declined')
    return (
      <Notice tone="warn">
        <strong>Marked as not available at {time}.</strong> The supervisor can see it.
      </Notice>
    );
  return null;
}

/** What a page's link opens. Only a press of a button changes anything, because mail scanners open links. */
export default function AnswerPage({ params }: PageProps): JSX.Element {
  const path = `/pages/${encodeURIComponent(params.token ?? '')}`;
  const { data, problem, reload } = useApi<OwnPage>(path, { everyMs: REFRESH_MS });
  const [pressed, setPressed] = useState<{ over?: OwnPage; page?: OwnPage; problem?: Problem; busy?: true }>({});
  // The answer to a press is shown until the page has been read again.
  const page = (pressed.over === data && pressed.page) || data;

  async function give(answer: Answer): Promise<void> {
    setPressed({ ...pressed, problem: undefined, busy: true });
    try {
      setPressed({ over: data, page: await api<OwnPage>(`${path}/answer`, { method: 'POST', body: { answer } }) });
      reload();
    } catch (error) {
      setPressed({ ...pressed, problem: problemOf(error) });
    }
  }

  if (!page && !problem) return <Loading />;
  if (!page) {
    const mayPass = problem?.status !== 404 && problem?.status !== 410;
    return (
      <Page title="This page cannot be opened" narrow>
        <Notice tone="danger" actions={mayPass && <Button onClick={reload}>Try again</Button>}>
          {problem?.detail}
        </Notice>
        <p>If you have just been paged, reply YES or NO to the text, or call the dispatch center.</p>
      </Page>
    );
  }
  const { agency, drill, name, roles, escalated, situation, open, answer } = page;
  const change = answer && 'paging-change';
  return (
    <Page title={agency} narrow class="paging-answer">
      {drill && (
        <Notice tone="drill">
          <strong>DRILL.</strong> CAD has not really failed. Answer as you would if it had.
        </Notice>
      )}
      <p class={`paging-situation tone-${open ? 'danger' : 'ok'}`}>{situation}</p>
      <p>
        For <strong>{name}</strong>
        {roles.length > 0 && `, paged as ${escalated ? 'the alternate for ' : ''}${roles.join(', ')}`}.
      </p>
      <Outcome page={page} />
      {pressed.problem && (
        <Notice tone="danger">Your answer was not saved. Press again, or reply YES or NO to the text.</Notice>
      )}
      {open && answer !== 'acknowledged' && (
        <Button kind="primary" size="large" class={change} disabled={pressed.busy} onClick={() => give('acknowledged')}>
          {answer ? 'I can respond after all' : 'Acknowledge'}
        </Button>
      )}
      {open && answer !== 'declined' && (
        <Button
          class={change}
          size={answer ? undefined : 'large'}
          disabled={pressed.busy}
          onClick={() => give('declined')}
        >
          {answer ? 'I can no longer respond' : 'I cannot respond'}
        </Button>
      )}
    </Page>
  );
}
