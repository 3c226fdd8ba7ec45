import { isSettled, type Summary, summarize } from '../domain/declaration/summary.ts';
import { isLive } from '../domain/lifecycle/state.ts';
import { Refusal } from '../domain/problem.ts';
import { compareInstants } from '../domain/time.ts';
import type { Instant } from '../domain/values.ts';
import { now } from './aws.ts';
import { saveCheckpoint } from './checkpoints.ts';
import { loadDowntime, UnreadableLog } from './downtimes.ts';
import { type Kept, keepSummary, keptSummaries, listRegistrations, type Registration } from './registry.ts';

/** A cold function folds at most about this many events on top of a checkpoint, plus a minute's traffic. */
const CHECKPOINT_EVERY_EVENTS = 1000;

export const summaryOf = async (downtimeId: string): Promise<Summary> =>
  summarize(await loadDowntime(downtimeId), now());

export interface Directory {
  registrations: Registration[];
  /** Every downtime, newest first. */
  summaries: Summary[];
  /** Unfinished, or with cards not yet in CAD, or not yet tidied. */
  open: Summary[];
}

/** A log that cannot be folded is left out, so that it stops no declaration. The minute's tick raises the alarm. */
async function summaryIfReadable(downtimeId: string): Promise<Summary | undefined> {
  try {
    return await summaryOf(downtimeId);
  } catch (error) {
    // A service that did not answer says nothing about the log.
    if ([UnreadableLog, SyntaxError, Refusal].some((kind) => error instanceof kind)) return undefined;
    throw error;
  }
}

export async function readDirectory(): Promise<Directory> {
  const [registrations, kept] = await Promise.all([listRegistrations(), keptSummaries()]);
  const read = await Promise.all(
    registrations.map(({ downtimeId }) => kept.get(downtimeId)?.summary ?? summaryIfReadable(downtimeId)),
  );
  const summaries = read.filter((summary) => summary !== undefined);
  summaries.sort((a, b) => compareInstants(b.declaredAt, a.declaredAt) || b.number - a.number);
  return { registrations, summaries, open: summaries.filter(({ id }) => !kept.get(id)?.settled) };
}

/** The minute's housekeeping for one open downtime. It is kept off the write path, whose cost must not grow. */
export async function tidyDowntime(downtimeId: string, before?: Kept, dueAt?: Instant): Promise<void> {
  const state = await loadDowntime(downtimeId);
  await saveCheckpoint(downtimeId, state, CHECKPOINT_EVERY_EVENTS);
  const summary = summarize(state, now());
  const same = JSON.stringify(before?.summary) === JSON.stringify(summary) && before?.dueAt === dueAt;
  if (!isLive(state.phase) && !same) await keepSummary({ summary, settled: isSettled(summary), dueAt });
}
