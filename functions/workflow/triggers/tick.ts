import { readAgencyVersion } from '../../adapters/agency.ts';
import { tidyDowntime } from '../../adapters/directory.ts';
import { ensureRunning, readExecution, wake } from '../../adapters/executions.ts';
import { logged } from '../../adapters/failures.ts';
import { describeError, logger } from '../../adapters/logger.ts';
import { count } from '../../adapters/metrics.ts';
import { readProgress } from '../../adapters/progress.ts';
import { listRegistrations, settledSummaries } from '../../adapters/registry.ts';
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

async function tend(downtimeId: string): Promise<void> {
  const dormant = await isDormant(downtimeId);
  try {
    if (!dormant) await attend(downtimeId);
  } finally {
    // Tidying takes a finished downtime off the list, which must wait until its all-clear has gone.
    const { pending, state } = await readProgress(downtimeId);
    if (dormant || pending.facts.finished || !isFinished(state.phase)) await tidyDowntime(downtimeId);
  }
}

/** Runs each minute. It reads the lists itself, not the directory, so that one unreadable log stops no other. */
export const handler = logged('The tick', async (): Promise<void> => {
  const [agency, registrations, settled] = await Promise.all([
    readAgencyVersion(),
    listRegistrations(),
    settledSummaries(),
  ]);
  const open = agency ? registrations.filter(({ downtimeId }) => !settled.has(downtimeId)) : [];
  await Promise.all(
    open.map(({ downtimeId }) =>
      tend(downtimeId).catch((error) => {
        logger.error('A downtime could not be attended to', { downtimeId, ...describeError(error) });
        count('DowntimesUnattended');
      }),
    ),
  );
});
