import { isSettled, type Summary, summarize } from '../domain/declaration/summary.ts';
import { compareInstants } from '../domain/time.ts';
import { now } from './aws.ts';
import { saveCheckpoint } from './checkpoints.ts';
import { loadDowntime } from './downtimes.ts';
import { listRegistrations, type Registration, settle, settledSummaries } from './registry.ts';

/** A cold function folds at most about this many events on top of a checkpoint, plus a minute's traffic. */
const CHECKPOINT_EVERY_EVENTS = 1000;

export const summaryOf = async (downtimeId: string): Promise<Summary> =>
  summarize(await loadDowntime(downtimeId), now());

export interface Directory {
  registrations: Registration[];
  /** Every downtime, newest first. */
  summaries: Summary[];
  /** Those whose logs had to be read: unfinished, or with cards not yet in CAD, or not yet tidied. */
  open: Summary[];
}

export async function readDirectory(): Promise<Directory> {
  const [registrations, settled] = await Promise.all([listRegistrations(), settledSummaries()]);
  const summaries = await Promise.all(
    registrations.map(({ downtimeId }) => settled.get(downtimeId) ?? summaryOf(downtimeId)),
  );
  summaries.sort((a, b) => compareInstants(b.declaredAt, a.declaredAt) || b.number - a.number);
  return { registrations, summaries, open: summaries.filter(({ id }) => !settled.has(id)) };
}

/** The minute's housekeeping for one open downtime. It is kept off the write path, whose cost must not grow. */
export async function tidyDowntime(downtimeId: string): Promise<void> {
  const state = await loadDowntime(downtimeId);
  await saveCheckpoint(downtimeId, state, CHECKPOINT_EVERY_EVENTS);
  const summary = summarize(state, now());
  if (isSettled(summary)) await settle(summary);
}
