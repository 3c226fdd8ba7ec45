import type { Summary } from '../domain/declaration/summary.ts';
import { emptyState, fold } from '../domain/downtime/state.ts';
import { isFinished } from '../domain/lifecycle/state.ts';
import {
  DIGEST_VERSION,
  type Digest,
  digestOf,
  earlierThan,
  type History,
  toCompare,
} from '../domain/report/comparison.ts';
import { figuresOf } from '../domain/report/figures.ts';
import { type ActionView, actionViews } from '../domain/review/plan.ts';
import { isOpenAction } from '../domain/review/state.ts';
import { now } from './aws.ts';
import { readCheckpoint } from './checkpoints.ts';
import { readDirectory } from './directory.ts';
import { loadDowntime } from './downtimes.ts';
import { readEntries } from './log.ts';
import { putItem, queryAll } from './table.ts';

/** A cache, by downtime. Each digest holds for the log as far as its `seq`. */
const DIGESTS = 'DIGESTS';

interface StoredDigest {
  version: number;
  seq: number;
  digest: Digest;
}

/** No old log is begun after this long. What was worked out is kept, so the next request gets further. */
const PATIENCE_MS = 10_000;

/** Folds the log without keeping it warm: an old downtime is needed once, and may be large. */
async function workOutDigest(downtimeId: string): Promise<Digest> {
  const state = (await readCheckpoint(downtimeId)) ?? emptyState();
  for await (const entry of readEntries(downtimeId, state.seq)) fold(state, [entry]);
  const digest = digestOf(figuresOf(state, now()));
  await putItem({ pk: DIGESTS, sk: downtimeId, version: DIGEST_VERSION, seq: state.seq, digest });
  return digest;
}

async function digestsOf(downtimes: readonly Summary[], started: number): Promise<Map<string, Digest>> {
  const digests = new Map<string, Digest>();
  if (downtimes.length === 0) return digests;
  for await (const { sk, version, seq, digest } of queryAll<StoredDigest>(DIGESTS)) {
    if (version === DIGEST_VERSION && downtimes.some((each) => each.id === sk && each.seq <= seq))
      digests.set(sk, digest);
  }
  for (const { id } of downtimes) {
    if (!digests.has(id) && performance.now() - started < PATIENCE_MS) digests.set(id, await workOutDigest(id));
  }
  return digests;
}

/** Soonest due first. A downtime cannot close with an open action, so finished ones are not read. */
export async function openActionsOf(downtimes: readonly Summary[]): Promise<ActionView[]> {
  const states = await Promise.all(
    downtimes.filter(({ phase }) => !isFinished(phase)).map(({ id }) => loadDowntime(id)),
  );
  return states
    .flatMap((state) => actionViews(state, now()).filter(isOpenAction))
    .sort((a, b) => a.dueDate.localeCompare(b.dueDate));
}

/** What a downtime's report is compared with. `started` is when the request began, by `performance.now()`. */
export async function historyBefore(downtime: Summary, started: number): Promise<History> {
  const earlier = earlierThan(
    downtime,
    (await readDirectory()).summaries.filter(({ id }) => id !== downtime.id),
  );
  return { earlier, digests: await digestsOf(toCompare(earlier), started), openActions: await openActionsOf(earlier) };
}
