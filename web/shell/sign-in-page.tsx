import type { JSX } from 'preact';
import type { Problem } from '../../functions/domain/problem.ts';
import { isEmbedded, signIn } from '../session/sign-in.ts';
import { Button, Notice, Page, Panel } from '../ui/index.ts';
import { signOut } from './sign-out.tsx';

function explain({ status, code, detail }: Problem): string {
  if (status === 401) return 'That sign-in has expired, or was made for another server.';
  if (status === 403) return 'Your account has no role yet. Ask an admin to add it to a group, then sign in again.';
  return code === 'console' ? `Signing in did not finish. Check the network, then try again. ${detail}` : detail;
}

export function SignInPage({ problem }: { problem?: Problem }): JSX.Element {
  const method = signIn.value;
  const retry =
    problem?.status === 403 ? (
      <Button onClick={signOut}>Sign out</Button>
    ) : (
      problem?.status !== 401 && <Button onClick={() => location.reload()}>Try again</Button>
    );
  return (
    <main class="sign-in">
      <Page title="caddown" narrow>
        <p class="muted">Dispatch while CAD is down.</p>
        {problem && (
          <Notice tone="danger" actions={retry}>
            {explain(problem)}
          </Notice>
        )}
        {method?.begin && (
          <Button kind="primary" size="large" autofocus onClick={method.begin}>
            Sign in
          </Button>
        )}
        {isEmbedded.value && (
          <Panel title="Sign in with your link">
            <p>
              <code>caddown serve</code> prints a sign-in link for each role when it starts. Open yours in this browser,
              or ask whoever runs the server for it.
            </p>
          </Panel>
        )}
      </Page>
    </main>
  );
}
