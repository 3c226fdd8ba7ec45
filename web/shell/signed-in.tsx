import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Role } from '../../functions/domain/access/roles.ts';
import type { Problem } from '../../functions/domain/problem.ts';
import { problemOf } from '../session/api.ts';
import { may, me, recallSession, refreshSession } from '../session/session.ts';
import { resumeSignIn } from '../session/sign-in.ts';
import { startSync } from '../sync/engine.ts';
import { Empty, Loading, Page } from '../ui/index.ts';
import { Frame } from './frame.tsx';
import { navigate } from './page.ts';
import { type Match, Screen } from './page-table.tsx';
import { installServiceWorker } from './service-worker.ts';
import { SignInPage } from './sign-in-page.tsx';
import { followSignOut } from './sign-out.tsx';
import './shell.css';

const HOMES: [Role, string][] = [
  ['supervisor', '/supervisor'],
  ['dispatcher', '/dispatch'],
  ['commander', '/downtimes'],
  ['admin', '/admin'],
  ['crew', '/runs'],
];

const start = signal<{ ready: boolean; problem?: Problem } | undefined>(undefined);

async function begin(): Promise<boolean> {
  const username = await resumeSignIn();
  if (!username) return false;
  recallSession(username);
  if (!me.peek()) await refreshSession();
  await startSync();
  followSignOut();
  installServiceWorker();
  return true;
}

begin().then(
  (ready) => {
    start.value = { ready };
  },
  (error) => {
    start.value = { ready: false, problem: problemOf(error) };
  },
);

function GoHome(): JSX.Element {
  useEffect(() => {
    const home = HOMES.find(([role]) => may([role]));
    if (home) navigate(home[1], { replace: true });
  }, []);
  return <Loading />;
}

function Unavailable({ match }: { match?: Match }): JSX.Element {
  return (
    <Page title={match?.page.title ?? 'No such page'} narrow>
      <Empty title={match ? 'Your role cannot open this page.' : 'There is nothing at this address.'}>
        <a href="/">Go to your own screen</a>
      </Empty>
    </Page>
  );
}

export default function SignedIn({ match, path }: { match?: Match; path: string }): JSX.Element {
  if (!start.value) return <Loading />;
  if (!start.value.ready) return <SignInPage problem={start.value.problem} />;
  if (path === '/') return <GoHome />;
  const allowed = match && match.page.roles !== 'public' && may(match.page.roles);
  return (
    <Frame path={path} bare={allowed && match.page.bare}>
      {allowed ? <Screen match={match} /> : <Unavailable match={match} />}
    </Frame>
  );
}
