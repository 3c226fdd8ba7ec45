import pLimit from 'p-limit';
import { readAgencyVersion } from '../../adapters/agency.ts';
import { now } from '../../adapters/aws.ts';
import { tidyDowntime } from '../../adapters/directory.ts';
import { ensureRunning, readExecution, wake } from '../../adapters/executions.ts';
import { logged } from '../../adapters/failures.ts';
import { describeError, logger } from '../../adapters/logger.ts';
import { count } from '../../adapters/metrics.ts';
import { readProgress } from '../../adapters/progress.ts';
import { type Kept, keptSummaries, listRegistrations } from '../../adapters/registry.ts';
import { isDormant } from '../../adapters/restored.ts';
import { isFinished } from '../../domain/lifecycle/state.ts';
import { shouldWake } from '../../domain/procedure/pending-work.ts';

/** Makes up for a wake that was lost, an execution that failed, or a timer that an admin has shortened. */
async function attend(downtimeId: string): Promise<void> {
  const [{ pending }, { generation, token, stage }] = await Promise.all([
    readProgress(downtimeId),
    readExecution(downtimeId),
  ]);
  if (pending.facts.finished && !token) return;
  if (!stage || shouldWake(stage, pending)) await wake(downtimeId);
  else await ensureRunning({ downtimeId, generation });
}

async function tend(downtimeId: string, kept?: Kept): Promise<void> {
  const dormant = await isDormant(downtimeId);
  try {
    if (!dormant) await attend(downtimeId);
  } finally {
    // Tidying takes a finished downtime off the list, which must wait until its all-clear has gone.
    const { pending, state } = await readProgress(downtimeId);
    if (dormant || pending.facts.finished || !isFinished(state.phase))
      await tidyDowntime(downtimeId, kept, dormant ? undefined : pending.nextAt);
  }
}

const AT_ONCE = 4;
const RESTING_A_MINUTE = 20;

/** Newest first. Downtimes that have not changed and have nothing due take turns, so that years of them cost little. */
function thisMinute(open: readonly string[], kept: ReadonlyMap<string, Kept>): string[] {
  const resting = open.filter((id) => kept.has(id) && (kept.get(id)?.dueAt ?? '~') > now());
  const turns = Math.ceil(resting.length / RESTING_A_MINUTE);
  const turn = Math.floor(Date.now() / 60_000) % turns;
  const skipped = new Set(resting.filter((_, index) => index % turns !== turn));
  return open.filter((id) => !skipped.has(id)).reverse();
}

/** Runs each minute. It reads the lists itself, not the directory, so that one unreadable log stops no other. */
export const handler = logged('The tick', async (): Promise<void> => {
  const [agency, registrations, kept] = await Promise.all([readAgencyVersion(), listRegistrations(), keptSummaries()]);
  const open = agency ? registrations.map(({ downtimeId }) => downtimeId).filter((id) => !kept.get(id)?.settled) : [];
  const limit = pLimit(AT_ONCE);
  await Promise.all(
    thisMinute(open, kept).map((downtimeId) =>
      limit(tend, downtimeId, kept.get(downtimeId)).catch((error) => {
        logger.error('A downtime could not be attended to', { downtimeId, ...describeError(error) });
        count('DowntimesUnattended');
      }),
    ),
  );
});
