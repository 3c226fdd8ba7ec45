import type { JSX } from 'preact';
import { DISPATCHERS, SUPERVISORS } from '../../functions/domain/access/roles.ts';
import type { HeartbeatStatus } from '../../functions/domain/readiness/heartbeat.ts';
import { dayAndTime, may } from '../session/session.ts';
import { useApi } from '../session/use-api.ts';
import { openDowntimes } from '../sync/index.ts';
import { Notice } from '../ui/index.ts';
import { pagedWords } from './heartbeat-paged.ts';

/** Shown on every screen of the floor while CAD is silent, unless it is already known to be down. */
export default function HeartbeatBanner(): JSX.Element | null {
  const { data, problem } = useApi<HeartbeatStatus>(may(DISPATCHERS) ? '/heartbeat' : undefined, { everyMs: 30_000 });
  const known = openDowntimes.value?.some(
    ({ drill, phase, scope }) => !drill && phase === 'down' && scope !== 'terminals',
  );
  if (problem || known || data?.state !== 'silent' || !data.lastCallAt) return null;
  return (
    <Notice tone="danger">
      <strong>No heartbeat from CAD since {dayAndTime(data.lastCallAt)}.</strong> Check CAD now. If it is down,{' '}
      {may(SUPERVISORS) ? <a href="/supervisor">declare a downtime</a> : 'tell the supervisor'}.{` ${pagedWords(data)}`}
    </Notice>
  );
}
