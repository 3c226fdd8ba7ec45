import { requireRoomToStart } from '../functions/domain/declaration/declare.ts';
import type { Summary } from '../functions/domain/declaration/summary.ts';
import { emptyState, fold } from '../functions/domain/downtime/state.ts';
import { isFinished, isLive, type Phase } from '../functions/domain/lifecycle/state.ts';
import { RESTORE_BYTES, RESTORE_ENTRIES } from '../functions/files/exports/names.ts';
import type { ApiClient } from './api-client.ts';
import type { ArchivedLog } from './archive.ts';
import { inBatches, type OnProgress } from './transfer.ts';

export interface Restoration {
  downtimeId: string;
  declaredAt: string;
  drill: boolean;
  phase: Phase;
  cards: number;
  /** `held` when this stack has all of it already, and perhaps more. */
  outcome: 'new' | 'extended' | 'held';
  entriesAdded: number;
  /** It was not finished when it was archived. Nothing is sent for it until someone here moves it on. */
  unfinished: boolean;
}

interface Held {
  seq: number;
  listed: boolean;
}

const pathOf = (downtimeId: string): string => `/downtimes/${downtimeId}/restored-entries`;

/** Has the server compare the archive's log with its own, as far as that goes. It refuses one that differs. */
async function compare(api: ApiClient, { downtimeId, entries }: ArchivedLog): Promise<Held> {
  let held: Held = { seq: 0, listed: false };
  for (const batch of inBatches(entries, RESTORE_ENTRIES, RESTORE_BYTES)) {
    held = await api.post<Held>(pathOf(downtimeId), { entries: batch, checkOnly: true });
    if (held.seq <= (batch.at(-1)?.seq ?? 0)) break;
  }
  return held;
}

/** What restoring would do. It throws if any downtime cannot be restored, and writes nothing. */
export async function planRestore(api: ApiClient, logs: readonly ArchivedLog[]): Promise<Restoration[]> {
  const running = await api.list<Summary>('/downtimes?open=true');
  const plan: Restoration[] = [];
  for (const log of logs) {
    const { downtime, phase, cards } = fold(emptyState(), log.entries);
    const held = await compare(api, log);
    const entriesAdded = Math.max(0, log.entries.length - held.seq);
    const outcome = !held.listed ? 'new' : entriesAdded > 0 ? 'extended' : 'held';
    if (outcome === 'new' && isLive(phase)) requireRoomToStart(downtime, running);
    const { id: downtimeId, declaredAt, drill } = downtime;
    const unfinished = outcome !== 'held' && !isFinished(phase);
    plan.push({ downtimeId, declaredAt, drill, phase, cards: cards.size, outcome, entriesAdded, unfinished });
  }
  return plan;
}

/** A new downtime is listed only with its last entry. If this is cut short, running it again carries on. */
export async function restore(
  api: ApiClient,
  logs: readonly ArchivedLog[],
  plan: readonly Restoration[],
  onProgress?: OnProgress,
): Promise<void> {
  const total = plan.reduce((sum, { entriesAdded }) => sum + entriesAdded, 0);
  let done = 0;
  for (const { downtimeId, entries } of logs) {
    const planned = plan.find((each) => each.downtimeId === downtimeId);
    if (!planned || planned.outcome === 'held') continue;
    let from = entries.length - planned.entriesAdded;
    const batches = inBatches(entries.slice(from), RESTORE_ENTRIES - 1, RESTORE_BYTES);
    for (const batch of batches.length > 0 ? batches : [[]]) {
      // Each batch starts with the entry before it, which proves that it continues the same log.
      const joined = [...entries.slice(Math.max(0, from - 1), from), ...batch];
      from += batch.length;
      await api.post(pathOf(downtimeId), { entries: joined, last: from === entries.length });
      done += batch.length;
      onProgress?.(done, total);
    }
  }
}

/** What whoever restores an unfinished downtime must know. */
export function restoreNotices(plan: readonly Restoration[]): string[] {
  return plan
    .filter(({ unfinished }) => unfinished)
    .map(({ downtimeId, phase }) =>
      isLive(phase)
        ? `${downtimeId} was still under way when it was archived, so consoles here will show it as under way. Nobody is paged for it. Carry it on here, or restore a later copy.`
        : `${downtimeId} was not closed when it was archived. No message is sent for it until someone here moves it on, such as by sending or waiving its survey.`,
    );
}
