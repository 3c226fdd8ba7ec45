import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { ADMINS } from '../../functions/domain/access/roles.ts';
import type { HeartbeatStatus } from '../../functions/domain/readiness/heartbeat.ts';
import { formatDuration } from '../../functions/domain/time.ts';
import { api } from '../session/api.ts';
import { dayAndTime, may } from '../session/session.ts';
import { Badge, Button, confirmAction, Notice, Panel, type Tone } from '../ui/index.ts';
import { pagedWords } from './heartbeat-paged.ts';
import { useAction } from './use-action.ts';

const STATES: Record<HeartbeatStatus['state'], [Tone, string]> = {
  off: ['neutral', 'Not set up'],
  waiting: ['warn', 'Never called'],
  beating: ['ok', 'Heard'],
  silent: ['danger', 'Silent'],
};

function NewUrl({ url }: { url: string }): JSX.Element {
  return (
    <Notice>
      <div class="stack">
        <strong>Copy this now. It is a secret, and is not shown again.</strong>
        <code class="ready-secret">{url}</code>
        <span>As a cron job, where check-cad is a command of yours that succeeds while CAD works:</span>
        <code class="ready-secret">* * * * * check-cad && curl -fsS -m 20 -X POST {url}</code>
      </div>
    </Notice>
  );
}

export function HeartbeatPanel({ heartbeat, onChange }: { heartbeat: HeartbeatStatus; onChange(): void }): JSX.Element {
  const { state, silenceSeconds, lastCallAt } = heartbeat;
  const [tone, words] = STATES[state];
  const [url, setUrl] = useState<string>();
  const [busy, run] = useAction();
  const create = async (): Promise<void> => {
    const warning = 'The present one stops working. Nobody is paged until the new one has been called.';
    if (state !== 'off' && !(await confirmAction('Replace the URL?', warning, 'Replace', 'danger'))) return;
    setUrl((await api<{ url: string }>('/heartbeat', { body: {} })).url);
    onChange();
  };
  const remove = async (): Promise<void> => {
    const warning = 'Its URL stops working, and nobody is paged when CAD falls silent.';
    if (!(await confirmAction('Remove the heartbeat?', warning, 'Remove', 'danger'))) return;
    await api('/heartbeat', { method: 'DELETE' });
    setUrl(undefined);
    onChange();
  };
  return (
    <Panel title="Heartbeat" actions={<Badge tone={tone}>{words}</Badge>}>
      <p>
        CAD, or a job beside it, calls a URL each minute. After {formatDuration(silenceSeconds)} without a call,
        supervisors are paged once to look at CAD. It never declares a downtime.
      </p>
      {lastCallAt && (
        <p>
          Last called {dayAndTime(lastCallAt)}. {pagedWords(heartbeat)}
        </p>
      )}
      {url && <NewUrl url={url} />}
      {may(ADMINS) ? (
        <div class="row">
          <Button disabled={busy} onClick={() => run(create)}>
            {state === 'off' ? 'Create the URL' : 'Replace the URL'}
          </Button>
          {state !== 'off' && (
            <Button disabled={busy} onClick={() => run(remove)}>
              Remove
            </Button>
          )}
        </div>
      ) : (
        state === 'off' && <p class="muted">An admin can set it up here.</p>
      )}
    </Panel>
  );
}
