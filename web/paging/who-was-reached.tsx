import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { SUPERVISORS } from '../../functions/domain/access/roles.ts';
import { counted } from '../../functions/domain/counting.ts';
import type { State } from '../../functions/domain/downtime/state.ts';
import { isFinished } from '../../functions/domain/lifecycle/state.ts';
import type { BulletinKind } from '../../functions/domain/paging/bulletins.ts';
import { openOutage } from '../../functions/domain/paging/call-out.ts';
import type { Answer } from '../../functions/domain/paging/events.ts';
import {
  bulletinViews,
  type CallOutView,
  callOutView,
  heardReplies,
  type PersonView,
  type ReplyView,
  unclearReplies,
} from '../../functions/domain/paging/view.ts';
import { agency, dayAndTime, may } from '../session/session.ts';
import { pagesNotSent } from '../session/sign-in.ts';
import { downtimeId, send, state } from '../sync/index.ts';
import { Badge, Button, Empty, Notice, Panel, showDialog, type Tone } from '../ui/index.ts';
import { currentAlerts, panelWanted } from './banner.tsx';
import { PageSomeone, SendUpdate } from './dialogs.tsx';
import { dialed, onlyInOutbox, PersonRow } from './person-row.tsx';
import { ReplyLine, replyWords } from './reply-line.tsx';
import './paging.css';

const BRANCHES: Record<CallOutView['branches'][number]['status'], [string, Tone]> = {
  reached: ['reached', 'ok'],
  waiting: ['not yet', 'warn'],
  ranOut: ['NOBODY', 'danger'],
};

const BULLETINS: Record<BulletinKind, string> = {
  planned: 'Advance notice',
  rescheduled: 'New time',
  calledOff: 'Called off',
  total: 'Now a total failure',
  raised: 'Now down at the desk too',
  lowered: 'Now terminals only',
  prolonged: 'Now prolonged',
  update: 'Update',
  restored: 'CAD is back',
  normal: 'Operations are normal',
  allClear: 'All-clear',
};

function UnclearReply({ reply }: { reply: ReplyView }): JSX.Element {
  const { id: replyId, at, name, phone, text, optOut, answersPage, answeredSince } = reply;
  const button = (label: string, answer?: Answer): JSX.Element => (
    <Button size="small" onClick={() => send({ type: 'ResolveReply', replyId, answer })}>
      {label}
    </Button>
  );
  return (
    <Notice tone="warn">
      <div class="stack">
        <p class="prose">
          <strong>{name ?? `${dialed(phone)}, an unknown number,`}</strong> wrote at {dayAndTime(at)}: “
          {replyWords(text)}”{optOut && ' That word opts the phone out, so no more texts will reach it.'}
          {answeredSince && <strong> They have since answered {answeredSince === 'declined' ? 'no' : 'yes'}.</strong>}
        </p>
        {may(SUPERVISORS) && (
          <div class="row">
            {answersPage && button('Count as yes', 'acknowledged')}
            {answersPage && button('Count as no', 'declined')}
            {button('Dismiss')}
          </div>
        )}
      </div>
    </Notice>
  );
}

function Bulletins({ of }: { of: State }): JSX.Element {
  const nameOf = (id: string): string => agency.value?.people.find((each) => each.id === id)?.name ?? id;
  return (
    <ul class="plain small">
      {bulletinViews(of).map(({ kind, at, text, sentTo, outboxOnly = 0, failedFor }) => (
        <li key={`${kind}${at}`} class="prose">
          {dayAndTime(at)} <strong>{BULLETINS[kind]}</strong>
          {text && ` “${text}”`} <span class="muted">sent to {sentTo - outboxOnly}</span>
          {outboxOnly > 0 && <span class="paging-failed">, only in the outbox for {outboxOnly}</span>}
          {failedFor.length > 0 && <span class="paging-failed">, failed for {failedFor.map(nameOf).join(', ')}</span>}
        </li>
      ))}
    </ul>
  );
}

/** Texts that are under nobody's row: from people who were not paged, or from before or after this outage. */
function OtherReplies({ of, people }: { of: State; people: readonly PersonView[] }): JSX.Element {
  const shown = new Set([...people.flatMap(({ replies }) => replies), ...unclearReplies(of)].map(({ id }) => id));
  return (
    <ul class="plain small" aria-label="Other replies">
      {heardReplies(of)
        .filter(({ id }) => !shown.has(id))
        .map((reply) => (
          <ReplyLine key={reply.id} reply={reply} from={reply.name ?? dialed(reply.phone)} />
        ))}
    </ul>
  );
}

function NobodyYet({ of }: { of: State }): JSX.Element {
  if (!downtimeId.value)
    return <Empty title="Nobody has been paged">This console is offline. Call people from the phone tree.</Empty>;
  if (of.phase === 'planned') return <Empty title="Nobody is paged yet">The tree is paged when you start it.</Empty>;
  return <Empty title={of.phase === 'down' ? 'Paging is starting' : 'Nobody was paged'} />;
}

/** The current downtime's call-out. People stay in the order they were paged, so no button moves under the pointer. */
export function WhoWasReached(): JSX.Element | null {
  const current = state.value;
  const body = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!panelWanted.value || !body.current) return;
    panelWanted.value = false;
    body.current.focus({ preventScroll: true });
    body.current.closest('section')?.scrollIntoView();
  }, [panelWanted.value]);
  if (!current) return null;
  const latest = current.callOuts.findLast(({ outage }) => outage === current.outages.length - 1);
  const callOut = latest && callOutView(current, latest);
  const people = callOut?.people ?? [];
  const unpaged = callOut?.open ? people.filter((person) => !person.answeredAt && onlyInOutbox(person)).length : 0;
  const mayPage = may(SUPERVISORS) && openOutage(current) !== undefined;
  const actions = may(SUPERVISORS) && !isFinished(current.phase) && (
    <div class="row">
      {mayPage && (
        <Button size="small" onClick={() => showDialog((done) => <PageSomeone {...{ people, done }} />)}>
          Page someone
        </Button>
      )}
      <Button size="small" onClick={() => showDialog((done) => <SendUpdate done={done} />)}>
        Send an update
      </Button>
    </div>
  );
  const reached = callOut?.branches.filter(({ status }) => status === 'reached').length;
  const title = `Who was reached${callOut?.branches.length ? `: ${reached} of ${callOut.branches.length} roles` : ''}`;
  return (
    <Panel title={title} actions={actions} class="paging-panel">
      <div class="stack" ref={body} tabIndex={-1}>
        {currentAlerts.value
          .filter(({ kind }) => kind !== 'reply')
          .map(({ id, message }) => (
            <Notice key={id} tone="danger">
              <strong>{message}</strong>
            </Notice>
          ))}
        {unpaged > 0 && (
          <Notice tone="danger">
            <strong>
              {pagesNotSent.value
                ? 'Nobody has really been paged.'
                : `${counted(unpaged, 'person has', 'people have')} not really been paged.`}
            </strong>{' '}
            The pages only reached the <a href="/outbox">outbox</a>. Use the phone or radio.
          </Notice>
        )}
        {unclearReplies(current).map((reply) => (
          <UnclearReply key={reply.id} reply={reply} />
        ))}
        {!callOut && <NobodyYet of={current} />}
        {callOut && (
          <div class="paging-branches">
            {callOut.branches.map(({ id, title, status }) => (
              <Badge key={id} tone={BRANCHES[status][1]} solid={status === 'ranOut'}>
                {title}: {status === 'waiting' && !callOut.open ? 'not reached' : BRANCHES[status][0]}
              </Badge>
            ))}
          </div>
        )}
        <ul class="plain">
          {people.map((person) => (
            <PersonRow key={person.id} person={person} mayAct={mayPage} />
          ))}
        </ul>
        <OtherReplies of={current} people={people} />
        <Bulletins of={current} />
      </div>
    </Panel>
  );
}
