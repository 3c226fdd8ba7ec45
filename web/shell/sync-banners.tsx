import type { JSX } from 'preact';
import { ADMINS, DISPATCHERS, SUPERVISORS } from '../../functions/domain/access/roles.ts';
import { formatDuration, secondsBetween } from '../../functions/domain/time.ts';
import { signInExpired } from '../session/api.ts';
import { now } from '../session/clock.ts';
import { dayAndTime, may } from '../session/session.ts';
import { signIn } from '../session/sign-in.ts';
import { storageFailed } from '../sync/database.ts';
import { online, sendFailure, syncedAt } from '../sync/engine.ts';
import { isLate } from '../sync/flush.ts';
import { diskFailure, diskWarnings } from '../sync/news.ts';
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

function Unsent(): JSX.Element | null {
  const count = unsent.value.length;
  return count > 0 ? <strong>{count === 1 ? '1 entry is' : `${count} entries are`} saved here, unsent. </strong> : null;
}

/** The board can be read, but what is typed does not reach it. */
function NotSaving(): JSX.Element | null {
  const stuck = sendFailure.value && unsent.value.some((item) => isLate(item, now.value));
  if (!stuck && !diskFailure.value) return null;
  return (
    <Notice tone="danger">
      <strong>{diskFailure.value ?? 'The server is not taking entries.'}</strong>{' '}
      {!diskFailure.value && `${sendFailure.value} `}
      {may(DISPATCHERS) && 'Keep working, and tell other desks by voice. '}
      <Unsent />
    </Notice>
  );
}

function Offline(): JSX.Element {
  const expired = signInExpired.value;
  const begin = signIn.value?.begin;
  const signInAgain = expired && begin && (
    <Button size="small" onClick={begin}>
      Sign in again
    </Button>
  );
  return (
    <div class="offline">
      <Notice tone={expired ? 'danger' : 'warn'} actions={signInAgain}>
        <strong>{expired ? 'Offline: your sign-in has expired.' : 'Offline.'}</strong> <Age />{' '}
        {expired && may(DISPATCHERS) && 'This desk gets no alert tone. '}
        {may(DISPATCHERS) && 'Keep working, and tell other desks by voice. '}
        <Unsent />
        {expired && !begin && 'Open a new sign-in link to reconnect.'}
      </Notice>
    </div>
  );
}

export function SyncBanners(): JSX.Element {
  const more = refused.value.length - REFUSED_SHOWN;
  return (
    <>
      {online.value ? <NotSaving /> : <Offline />}
      {diskWarnings.value && may([...SUPERVISORS, ...ADMINS]) && <Notice tone="warn">{diskWarnings.value}</Notice>}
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
