import { randomUUID } from 'node:crypto';
import { readAgency } from '../adapters/agency.ts';
import { type ExecutionInput, ensureRunning, retire, saveListener, signal } from '../adapters/executions.ts';
import { logged } from '../adapters/failures.ts';
import { type Progress, readProgress } from '../adapters/progress.ts';
import { shouldWake } from '../domain/procedure/pending-work.ts';
import { type Facts, lasts, MOST_STEPS, STAGES, type Stage } from '../domain/procedure/stage.ts';
import { addSeconds, earlier } from '../domain/time.ts';
import type { Instant } from '../domain/values.ts';
import { rehearsePage } from './rehearse-page.ts';
import * as comingBack from './stages/coming-back.ts';
import * as goingDown from './stages/going-down.ts';
import * as review from './stages/review.ts';

/** All that passes through the state machine. An execution begins with only its input. */
type Run = ExecutionInput & Facts & { runId: string; steps: number; waitSeconds: number; wakeAt: Instant };

type Task = Stage | 'locate' | 'listen' | 'end';
type Request = { run: Run; stage: Stage; token: string };

const HANDLERS = { locate: readProgress, ...goingDown, ...comingBack, ...review };
const LONGEST_WAIT_SECONDS = 86_400;

function report({ downtimeId, generation, runId = randomUUID(), steps = 0 }: Run, { pending, now }: Progress): Run {
  const wakeAt = earlier(addSeconds(now, LONGEST_WAIT_SECONDS), pending.nextAt);
  // Step Functions takes only a whole number of seconds above zero.
  const waitSeconds = Math.max(1, Math.ceil((Date.parse(wakeAt) - Date.parse(now)) / 1000));
  return { downtimeId, generation, runId, steps: steps + 1, ...pending.facts, waitSeconds, wakeAt };
}

/** Whoever wrote to the log before the token was stored could not wake this wait, so the log is read again. */
async function listen({ run, stage, token }: Request): Promise<Run> {
  await saveListener(run, { token, stage, runId: run.runId, steps: run.steps });
  const { pending } = await readProgress(run.downtimeId);
  const sooner = pending.nextAt !== undefined && addSeconds(pending.nextAt, 1) < run.wakeAt;
  if (sooner || shouldWake(stage, pending)) await signal(token);
  return run;
}

async function end(run: Run): Promise<Run> {
  await retire(run);
  const { facts } = (await readProgress(run.downtimeId)).pending;
  if (!facts.finished) await ensureRunning({ ...run, generation: run.generation + 1 });
  return run;
}

async function perform(task: Task, request: Request): Promise<Run> {
  if (task === 'listen') return listen(request);
  if (task === 'end') return end(request.run);
  // A number that was fixed a moment ago is the one to use.
  await readAgency();
  return report(request.run, await HANDLERS[task](request.run.downtimeId));
}

/** An execution keeps its definition across a deploy. That of release 1.0 names a `step`, and is told what is `next`. */
async function performStep(step: Task, request: Request): Promise<Run & { next: string }> {
  const run = await perform(step, request);
  const stage = run.steps < MOST_STEPS ? STAGES.find((each) => lasts(each, run)) : undefined;
  return { ...run, next: stage === step ? 'wait' : (stage ?? 'end') };
}

type Event = (Request & ({ task: Task } | { step: Task })) | { warmUp: true };

async function handle(event: Event): Promise<unknown> {
  if ('warmUp' in event) return (await import('../adapters/warm-up.ts')).warmUp(rehearsePage);
  return 'task' in event ? perform(event.task, event) : performStep(event.step, event);
}

export const handler = logged('The task', handle, (event) =>
  'run' in event ? { task: 'task' in event ? event.task : event.step, downtimeId: event.run.downtimeId } : {},
);
