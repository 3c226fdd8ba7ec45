import type { Summary } from '../../functions/domain/declaration/summary.ts';
import { formatDuration } from '../../functions/domain/time.ts';
import type { Instant } from '../../functions/domain/values.ts';
import { type ConnectionOptions, chooseDowntime, connect, type DowntimeOption } from '../remote.ts';
import { headlineOf, type JsonOption, print } from './output.ts';
import { timeAfterFlag } from './time-flag.ts';

export async function restore(
  options: ConnectionOptions & DowntimeOption & JsonOption & { at?: string },
): Promise<void> {
  const api = await connect(options);
  const { id, zone, phase } = await chooseDowntime(api, options);
  const { now } = await api.get<{ now: Instant }>('/me');
  const at = options.at && timeAfterFlag('--at', options.at, zone, now);
  await api.send(id, { type: 'RestoreCad', at });
  const downtime = await api.get<Summary>(`/downtimes/${id}`);
  const alreadyBack = phase === 'hybrid';
  print(options, { downtime, alreadyBack }, [
    headlineOf(downtime),
    alreadyBack
      ? 'CAD had been reported back already. Nothing has changed.'
      : `CAD is back ${downtime.scope === 'terminals' ? 'on the mobile terminals ' : ''}after ${formatDuration(downtime.downSeconds)} down.`,
    `Move the units back to CAD${downtime.terminalsOnly ? ' as their terminals are checked' : ', and enter the paper cards'}, at ${api.url}`,
  ]);
}
