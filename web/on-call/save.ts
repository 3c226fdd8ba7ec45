import type { Schedule } from '../../functions/domain/agency/schedules.ts';
import { api } from '../session/api.ts';
import { refreshSession } from '../session/session.ts';
import { toast } from '../ui/index.ts';

/** Sends a change to a schedule, and reads the agency again so that the screen shows it. */
export async function save(
  { id }: Schedule,
  method: 'POST' | 'PUT' | 'DELETE',
  path: string,
  body?: object,
): Promise<void> {
  await api(`/schedules/${id}/${path}`, { method, body });
  await refreshSession().then(
    () => toast('Saved. Pages follow it within a minute.'),
    () => toast('It is saved, but this screen could not be brought up to date. Reload it.', 'warn'),
  );
}
