import type { JSX } from 'preact';
import { DISPATCHERS } from '../../functions/domain/access/roles.ts';
import { formatDuration, secondsBetween } from '../../functions/domain/time.ts';
import { signInExpired } from '../session/api.ts';
import { now } from '../session/clock.ts';
import { dayAndTime, may } from '../session/session.ts';
import { signIn } from '../session/sign-in.ts';
import { storageFailed } from '../sync/database.ts';
import { online, syncedAt } from '../sync/engine.ts';
import { RefusedEntries } from '../sync/refused-entries.tsx';
import { queue, refused, unsent } from '../sync/shared-queue.ts';
import { Button, Notice } from '../ui/index.ts';

const REFUSED_SHOWN = 2;

function Age(): JSX.Element {
  const at = syncedAt.value;
  if (!at) return <>This board has never been updated.</>;
  // Not announced: a screen reader would read it out every second.
  return (
    <span aria-live="off">
      This board is {formatDuration(secondsBetween(at, now.value))} old (last updated {dayAndTime(at)}).
    </span>
  );
}

function Offline(): JSX.Element {
  const count = unsent.value.length;
  const expired = signInExpired.value;
  const begin = signIn.value?.begin;
  const signInAgain = expired && begin && (
    <Button size="small" onClick={begin}>
      Sign in again
    </Button>
  );
  return (
    <div class="offline">
      <Notice tone="warn" actions={signInAgain}>
        <strong>{expired ? 'Offline: your sign-in has expired.' : 'Offline.'}</strong> <Age />{' '}
        {may(DISPATCHERS) && 'Keep working, and tell other desks by voice. '}
        {count > 0 && <strong>{count === 1 ? '1 entry is' : `${count} entries are`} saved here, unsent. </strong>}
        {expired && !begin && 'Open a new sign-in link to reconnect.'}
      </Notice>
    </div>
  );
}

export function SyncBanners(): JSX.Element {
  const more = refused.value.length - REFUSED_SHOWN;
  return (
    <>
      {!online.value && <Offline />}
      {(queue.volatile.value || storageFailed.value) && (
        <Notice tone="danger">
          <strong>This browser cannot store entries.</strong> Do not reload or close it while anything is unsent.
        </Notice>
      )}
      <RefusedEntries limit={REFUSED_SHOWN} />
      {more > 0 && (
        <Notice tone="danger">
          {more} more not recorded. <a href="/flags">See the review list.</a>
        </Notice>
      )}
    </>
  );
}
