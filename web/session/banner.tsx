import type { JSX } from 'preact';
import { DISPATCHERS } from '../../functions/domain/access/roles.ts';
import { momentOf } from '../../functions/domain/calendar.ts';
import { isLive } from '../../functions/domain/lifecycle/state.ts';
import { minute } from '../downtime/minute.ts';
import { currentSummary } from '../sync/index.ts';
import { Button, Notice } from '../ui/index.ts';
import { signInExpired } from './api.ts';
import { may, zone } from './session.ts';
import { signIn } from './sign-in.ts';
import { endsSoon, signInEndsAt } from './sign-in-end.ts';

export default function SignInEndsBanner(): JSX.Element | null {
  const endsAt = signInEndsAt.value;
  const inDowntime = currentSummary.value !== undefined && isLive(currentSummary.value.phase);
  if (!endsAt || signInExpired.value || !endsSoon(endsAt, minute.value, inDowntime)) return null;
  const begin = signIn.value?.begin;
  const again = begin && (
    <Button size="small" onClick={begin}>
      Sign in again
    </Button>
  );
  return (
    <Notice tone="warn" actions={again}>
      <strong>This sign-in ends on {momentOf(endsAt, zone.value)}.</strong>{' '}
      {may(DISPATCHERS) ? 'After that, this desk gets no alert tone.' : 'After that, nothing new shows here.'}{' '}
      {!begin && 'Ask whoever runs the server for a new link, then open and bookmark it.'}
    </Notice>
  );
}
