import type { HeartbeatStatus } from '../../functions/domain/readiness/heartbeat.ts';
import { dayAndTime } from '../session/session.ts';
import { pagesNotSent } from '../session/sign-in.ts';

/** Whether the supervisors know of a silence. */
export function pagedWords({ pagedAt }: HeartbeatStatus): string {
  if (!pagedAt) return '';
  return pagesNotSent.value
    ? 'No supervisor was paged, since this server sends no pages.'
    : `Supervisors were paged at ${dayAndTime(pagedAt)}.`;
}
