import { randomUUID } from 'node:crypto';
import type { ApiClient } from '../../client/api-client.ts';
import type { Summary } from '../../functions/domain/declaration/summary.ts';
import { BY_VOICE } from '../../functions/domain/lifecycle/scope.ts';
import type { Instant } from '../../functions/domain/values.ts';
import { type ConnectionOptions, connect } from '../remote.ts';
import { headlineOf, type JsonOption, keepsOutbox, OUTBOX_ONLY, print } from './output.ts';
import { timeAfterFlag } from './time-flag.ts';

interface Options extends ConnectionOptions, JsonOption {
  drill?: boolean;
  total?: boolean;
  terminals?: boolean;
  planned?: boolean;
  reason?: string;
  lastRunNumber?: string;
  at?: string;
  start?: string;
  end?: string;
}

async function timesOf(api: ApiClient, { at, start, end }: Options): Promise<Record<string, Instant | undefined>> {
  if ([at, start, end].every((time) => time === undefined)) return {};
  const { agency, now } = await api.get<{ agency?: { zone: string }; now: Instant }>('/me');
  const read = (flag: string, written: string | undefined, from = now): Instant | undefined =>
    written === undefined ? undefined : timeAfterFlag(flag, written, agency?.zone ?? 'UTC', from);
  const plannedStart = read('--start', start);
  return { at: read('--at', at), plannedStart, plannedEnd: read('--end', end, plannedStart) };
}

export async function declare(options: Options): Promise<void> {
  const { drill, total, reason, lastRunNumber } = options;
  const planned = options.planned || options.start !== undefined || options.end !== undefined;
  if (planned && options.at !== undefined) throw new Error('--at is for an outage. A planned downtime takes --start.');
  const api = await connect(options);
  const { downtime, joined } = await api.post<{ downtime: Summary; joined: boolean }>('/downtimes', {
    id: randomUUID(),
    kind: planned ? 'planned' : 'unplanned',
    scope: total ? 'total' : options.terminals ? 'terminals' : 'cad',
    drill,
    reason,
    lastRunNumber,
    ...(await timesOf(api, options)),
  });
  const outboxOnly = await keepsOutbox(api);
  const tree = planned ? 'Advance notice is going to the tree.' : 'The tree is being paged.';
  const paging = `${outboxOnly ? 'Call people from the phone tree.' : tree}${planned ? '' : ' Broadcast on the radio now.'}`;
  print(options, { downtime, joined, outboxOnly }, [
    headlineOf(downtime),
    joined ? 'It was declared already, and this is recorded as part of it.' : paging,
    downtime.scope === 'terminals' && !planned && `${BY_VOICE} If CAD fails too, declare again without --terminals.`,
    outboxOnly && OUTBOX_ONLY,
    `Console: ${api.url}`,
  ]);
}
