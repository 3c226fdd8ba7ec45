import { randomUUID } from 'node:crypto';
import { readAgency } from '../adapters/agency.ts';
import { type ExecutionInput, ensureRunning, retire, saveListener, signal } from '../adapters/executions.ts';
import { describeError, logger } from '../adapters/logger.ts';
import { type Progress, readProgress } from '../adapters/progress.ts';
import { hasWork } from '../domain/procedure/pending-work.ts';
import type { Stage } from '../domain/procedure/stage.ts';
import { addSeconds, earlier } from '../domain/time.ts';
import type { Instant } from '../domain/values.ts';
import { work } from './paging/work.ts';

/** All that passes through the state machine. */
interface Run extends ExecutionInput {
  runId: string;
  steps: number;
  next: Stage | 'wait' | 'pause' | 'end';
  waitSeconds: number;
  wakeAt: Instant;
}

type TaskEvent =
  | { step: 'locate'; run: ExecutionInput & Partial<Run> }
  | { step: Stage | 'end'; run: Run }
  | { step: 'listen'; run: Run; stage: Stage; token: string };

/**
 * A step adds about 15 events to the history, or 50 if every retry is used, and lasts a day at most.
 * So an execution that hands over after this many stays well inside 25,000 events and a year.
 */
const MOST_STEPS = 300;
const LONGEST_WAIT_SECONDS = 86_400;
/** A wait as short as this is not worth a task token. */
const LONGEST_PAUSE_SECONDS = 2;

function nextFor({ pending }: Progress, stage: Stage | undefined, waitSeconds: number): Run['next'] {
  if (pending.stage !== stage || hasWork(pending)) return pending.stage;
  if (pending.finished) return 'end';
  return pending.backingOff && waitSeconds <= LONGEST_PAUSE_SECONDS ? 'pause' : 'wait';
}

function after(run: ExecutionInput & Partial<Run>, progress: Progress, stage?: Stage): Run {
  const { downtimeId, generation, runId = randomUUID() } = run;
  const steps = (run.steps ?? 0) + 1;
  const wakeAt = earlier(addSeconds(progress.now, LONGEST_WAIT_SECONDS), progress.pending.nextAt);
  // Step Functions takes only a whole number of seconds above zero.
  const waitSeconds = Math.max(1, Math.ceil((Date.parse(wakeAt) - Date.parse(progress.now)) / 1000));
  const next = steps >= MOST_STEPS ? 'end' : nextFor(progress, stage, waitSeconds);
  return { downtimeId, generation, runId, steps, next, waitSeconds, wakeAt };
}

/** Whoever wrote to the log before the token was stored could not wake this wait, so the log is read again. */
async function listen(run: Run, stage: Stage, token: string): Promise<void> {
  await saveListener(run, { token, stage, runId: run.runId, steps: run.steps });
  const { pending } = await readProgress(run.downtimeId);
  const sooner = pending.nextAt !== undefined && addSeconds(pending.nextAt, 1) < run.wakeAt;
  if (pending.stage !== stage || hasWork(pending) || pending.finished || sooner) await signal(token);
}

async function end(run: Run): Promise<void> {
  const { downtimeId, generation } = run;
  await retire(run);
  if (!(await readProgress(downtimeId)).pending.finished)
    await ensureRunning({ downtimeId, generation: generation + 1 });
}

async function perform(event: TaskEvent): Promise<ExecutionInput> {
  const { downtimeId } = event.run;
  if (event.step === 'locate') return after(event.run, await readProgress(downtimeId));
  if (event.step === 'listen') await listen(event.run, event.stage, event.token);
  else if (event.step === 'end') await end(event.run);
  else {
    // A number that was fixed a moment ago is the one to use.
    await readAgency();
    return after(event.run, await work(downtimeId, event.step), event.step);
  }
  return event.run;
}

export async function handler(event: TaskEvent): Promise<ExecutionInput> {
  try {
    return await perform(event);
  } catch (error) {
    const described = describeError(error);
    logger.error('A task failed', { step: event.step, downtimeId: event.run.downtimeId, ...described });
    // The message of the original could quote a card, and would be kept in the execution's history.
    throw new Error(`The ${event.step} task failed with ${described.errorName}.`);
  }
}
