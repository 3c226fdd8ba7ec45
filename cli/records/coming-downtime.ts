import type { ApiClient } from '../../client/api-client.ts';
import type { Summary } from '../../functions/domain/declaration/summary.ts';
import { chooseDowntime, type DowntimeOption, liveDowntime } from '../remote.ts';

/** The active list and the lineup are loaded ahead of a planned downtime, as well as during one (D1). */
export async function comingDowntime(api: ApiClient, flags: DowntimeOption): Promise<Summary> {
  const open = flags.downtime === undefined ? await api.list<Summary>('/downtimes?open=true') : [];
  const [planned, another] = open.filter(({ phase }) => phase === 'planned');
  return liveDowntime(open) ?? (planned && !another ? planned : chooseDowntime(api, flags));
}
