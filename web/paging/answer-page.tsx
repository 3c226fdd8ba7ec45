import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { BY_VOICE } from '../../functions/domain/lifecycle/scope.ts';
import type { Answer } from '../../functions/domain/paging/events.ts';
import type { OwnPage } from '../../functions/domain/paging/own-page.ts';
import type { Problem } from '../../functions/domain/problem.ts';
import { localTime } from '../../functions/domain/time.ts';
import { phaseHeading } from '../downtime/phase-heading.ts';
import { api, problemOf } from '../session/api.ts';
import { useApi } from '../session/use-api.ts';
import type { PageProps } from '../shell/page.ts';
import { Button, Loading, Notice, Page } from '../ui/index.ts';
import { HowThingsStand } from './how-things-stand.tsx';
import './paging.css';

const REFRESH_MS = 15_000;

function Outcome({ page }: { page: OwnPage }): JSX.Element | null {
  const { answer, answeredAt, expectedAt, delayed, open, paged, zone } = page;
  const time = answeredAt && localTime(answeredAt, zone);
  if (!open) return paged ? <Notice>This page no longer needs an answer.</Notice> : null;
  if (answer === 'acknowledged')
    return (
      <Notice tone={delayed ? 'warn' : 'ok'}>
        <strong>Acknowledged at {time}.</strong> {expectedAt && `You are expected at ${localTime(expectedAt, zone)}. `}
        {delayed
          ? 'We will also look for someone who can come sooner.'
          : 'The supervisor can see it, and you will not be paged again.'}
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

  // A phone stops a page's timers while its screen is off.
  useEffect(() => {
    const wake = (): void => void (document.hidden || reload());
    document.addEventListener('visibilitychange', wake);
    return () => document.removeEventListener('visibilitychange', wake);
  }, [path]);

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
  const mayPass = problem?.status !== 404 && problem?.status !== 410;
  if (!page || !mayPass) {
    return (
      <Page title="This page cannot be opened" narrow>
        <Notice tone="danger" actions={mayPass && <Button onClick={reload}>Try again</Button>}>
          {problem?.detail}
        </Notice>
        <p>If you have just been paged, reply YES or NO to the text, or call the dispatch center.</p>
      </Page>
    );
  }
  const { agency, drill, name, roles, escalated, situation, open, answer, delayed, otherOutage } = page;
  const asOf = localTime(page.asOf, page.zone);
  return (
    <Page title={agency} narrow class="paging-answer">
      {otherOutage && (
        <Notice tone="danger">
          <strong>{otherOutage}</strong> That is real, and this link is about another{' '}
          {drill ? 'downtime, a drill' : 'downtime'}. Text STATUS for a link to it.
        </Notice>
      )}
      {problem && (
        <Notice tone="warn">
          <strong>This is how things stood at {asOf}.</strong> The page cannot be refreshed, and keeps trying.
        </Notice>
      )}
      {drill && !otherOutage && (
        <Notice tone="drill">
          <strong>DRILL.</strong> CAD has not really failed. Answer as you would if it had.
        </Notice>
      )}
      <p class={`paging-situation tone-${otherOutage ? 'neutral' : phaseHeading(page)[1]}`} role="status">
        {situation}
      </p>
      {page.scope === 'terminals' && page.phase === 'down' && <p>{BY_VOICE}</p>}
      <p hidden={!name}>
        For <strong>{name}</strong>
        {roles.length > 0 && `, paged as ${escalated ? 'the alternate for ' : ''}${roles.join(', ')}`}.
      </p>
      <Outcome page={page} />
      {pressed.problem && (
        <Notice tone="danger">Your answer was not saved. Press again, or reply YES or NO to the text.</Notice>
      )}
      {/* It comes between, so that a double tap cannot take an answer back. */}
      {answer && <HowThingsStand page={page} />}
      {open && (answer !== 'acknowledged' || delayed) && (
        <Button kind="primary" size="large" disabled={pressed.busy} onClick={() => give('acknowledged')}>
          {delayed ? 'I can respond now' : answer ? 'I can respond after all' : 'Acknowledge'}
        </Button>
      )}
      {open && answer !== 'declined' && (
        <Button size={answer ? undefined : 'large'} disabled={pressed.busy} onClick={() => give('declined')}>
          {answer ? 'I can no longer respond' : 'I cannot respond'}
        </Button>
      )}
      {!answer && <HowThingsStand page={page} />}
      {!problem && <p class="muted small">As of {asOf}. This page keeps itself current.</p>}
    </Page>
  );
}
