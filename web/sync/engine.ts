import { computed, signal } from '@preact/signals';
import { DISPATCHERS } from '../../functions/domain/access/roles.ts';
import type { Summary } from '../../functions/domain/declaration/summary.ts';
import type { Result } from '../../functions/domain/downtime/execute.ts';
import { isLive } from '../../functions/domain/lifecycle/state.ts';
import { secondsBetween } from '../../functions/domain/time.ts';
import type { Instant } from '../../functions/domain/values.ts';
import { api, apiList, problemOf, signInExpired } from '../session/api.ts';
import { exactNow, now } from '../session/clock.ts';
import { may, me, refreshSession } from '../session/session.ts';
import { recall, remember } from '../session/stored.ts';
import { chooseDowntime } from './choose-downtime.ts';
import { current, openDowntimes, pickedDowntimeId, state } from './current.ts';
import { dropLogs } from './database.ts';
import { type DowntimeLog, logOf, logs, longLogs } from './downtime-log.ts';
import { flush, release, type Server } from './flush.ts';
import { every } from './loop.ts';
import { isListening, listenForNews } from './news.ts';
import { HELD, takesHeldCalls } from './queue.ts';
import { queue } from './shared-queue.ts';

const LIVE_POLL_MS = 700;
const LISTENING_POLL_MS = 2000;
const IDLE_POLL_MS = 4000;
/** A downtime that is not under way is still read quickly for this long after each entry. */
const BUSY_SECONDS = 300;
const LONG_LOG_CARDS = 1000;
const LIST_POLL_MS = 3000;
const SESSION_POLL_MS = 60_000;
const STALE_MS = 10_000;
const APPLIED_KEPT_SECONDS = 10;

/** When the board was last known to be current. */
export const syncedAt = signal<Instant | undefined>(undefined);
/** Why the queue could not be sent, the last time that it was tried. */
export const sendFailure = signal<string | undefined>(undefined);
const readFailed = signal(false);
/** By this machine's own clock, which a correction cannot move. */
const heardAtMs = signal(Date.now());

/** A request that hangs fails only later, so silence counts as well. `now` is read for its tick. */
export const online = computed(
  () => now.value !== '' && !readFailed.value && !signInExpired.value && Date.now() - heardAtMs.value < STALE_MS,
);

const listKey = (): string => `downtimes.${me.peek()?.username}`;
let listVersion = 0;

function noteLongLogs(list: readonly Summary[]): void {
  for (const { id, cards } of list) if (cards >= LONG_LOG_CARDS) longLogs.add(id);
}

function showList(list: readonly Summary[]): void {
  const wasLive = new Set(openDowntimes.peek()?.flatMap(({ id, phase }) => (isLive(phase) ? id : [])));
  const started = openDowntimes.peek() && list.some(({ id, phase }) => isLive(phase) && !wasLive.has(id));
  if (started) pickedDowntimeId.value = undefined;
  openDowntimes.value = list;
}

const server: Server = {
  async sendBatch(downtimeId, commands) {
    const path = `/downtimes/${downtimeId}/command-batches`;
    return (await api<{ results: Result[] }>(path, { body: { commands }, timeoutMs: 15_000 })).results;
  },
  async declare(body) {
    const { downtime } = await api<{ downtime: Summary }>('/downtimes', { body, timeoutMs: 15_000 });
    await logOf(downtime.id).catchUp();
    listVersion += 1;
    showList([downtime, ...(openDowntimes.peek() ?? []).filter(({ id }) => id !== downtime.id)]);
    if (downtime.phase === 'planned' && !isLive(state.peek()?.phase ?? 'closed')) pickedDowntimeId.value = downtime.id;
    return downtime.id;
  },
};

async function releaseHeldCalls(list: readonly Summary[]): Promise<void> {
  const outage = list.find((each) => takesHeldCalls(each, queue.items.peek()));
  if (!outage) return;
  await release(queue, HELD, outage.id);
  sender.wake();
}

async function tracked(read: Promise<unknown>, isBoard: boolean): Promise<void> {
  try {
    await read;
    if (!isBoard) return;
    readFailed.value = false;
    syncedAt.value = exactNow();
    heardAtMs.value = Date.now();
  } catch {
    if (isBoard) readFailed.value = true;
  }
}

async function readList(): Promise<void> {
  const version = listVersion;
  const list = await apiList<Summary>('/downtimes?open=true', { timeoutMs: 10_000 });
  noteLongLogs(list);
  const next = may(DISPATCHERS) && chooseDowntime(list, exactNow(), pickedDowntimeId.peek());
  // With its log already here, a new downtime replaces the board without a blank moment that would drop the focus.
  if (next && !logOf(next.id).state.peek()) await logOf(next.id).pull();
  // A declaration made here while this was on its way is newer than it.
  if (version !== listVersion) return;
  if (JSON.stringify(list) !== JSON.stringify(openDowntimes.peek())) showList(list);
  remember('localStorage', listKey(), { list, syncedAt: syncedAt.peek() });
  const main = current.peek();
  if (main && (!state.peek() || !(isBusy(main) || isQuiet(main)))) reader.wake();
  if (may(DISPATCHERS)) await releaseHeldCalls(list);
}

let heardNews = false;

async function readLogs(): Promise<void> {
  const all = heardNews;
  heardNews = false;
  const main = current.peek();
  const awaited = new Set(queue.items.peek().flatMap(({ downtimeId, appliedAt }) => (appliedAt ? downtimeId : [])));
  for (const id of awaited) logOf(id);
  const wanted = [...logs.values()].filter(
    (log) => awaited.has(log.id) || ((log === main || log.watchers > 0) && (all || !isQuiet(log))),
  );
  await Promise.all(wanted.map((log) => tracked(log.pull(), log === main && log.id === boardId())));
  const settled = queue.items
    .peek()
    .filter(({ appliedAt }) => appliedAt && secondsBetween(appliedAt, exactNow()) > APPLIED_KEPT_SECONDS)
    .filter(({ downtimeId, command }) => logOf(downtimeId).has(command.id));
  await queue.remove(settled);
}

/** The log whose freshness is the board's. With none, the list stands in for it. */
const boardId = (): string | undefined => openDowntimes.peek()?.find(({ id }) => id === current.peek()?.id)?.id;

function isBusy(log: DowntimeLog | undefined): boolean {
  const movedAt = log?.entries.peek().at(-1)?.recordedAt;
  if (!log || !movedAt) return false;
  return isLive(log.state.peek()?.phase ?? 'closed') || secondsBetween(movedAt, exactNow()) < BUSY_SECONDS;
}

/** The list of downtimes says when such a log has grown, so a card left open for months costs no requests. */
const isQuiet = (log: DowntimeLog | undefined): boolean =>
  log !== undefined && !isBusy(log) && log.endsAt(openDowntimes.peek()?.find(({ id }) => id === log.id)?.seq);

const reader = every(() => {
  if (!isBusy(current.peek())) return IDLE_POLL_MS;
  return isListening() ? LISTENING_POLL_MS : LIVE_POLL_MS;
}, readLogs);
const lister = every(
  () => LIST_POLL_MS,
  () => tracked(readList(), boardId() === undefined || isQuiet(current.peek())),
);
const listener = listenForNews((ofDowntimes) => {
  heardNews = true;
  reader.wake();
  if (ofDowntimes) lister.wake();
});
const sessionReader = every(() => SESSION_POLL_MS, refreshSession);
const sender = every(
  () => 1000,
  async () => {
    const user = me.peek();
    const before = queue.items.peek();
    try {
      if (user && may(DISPATCHERS)) await flush(queue, server, user, exactNow);
      sendFailure.value = undefined;
    } catch (error) {
      sendFailure.value = problemOf(error).detail;
    }
    if (queue.items.peek() !== before) reader.wake();
  },
);

/** Sends what is queued without waiting for the next round. */
export const sendNow = (): void => sender.wake();

/** Reads the list and the logs without waiting for the next round. Call it after changing them through `api`. */
export function syncNow(): void {
  for (const loop of [sender, lister, reader]) loop.wake();
}

/** Resolves once everything that this browser kept is on the screen. The network is not waited for. */
export async function startSync(): Promise<void> {
  const kept = recall<{ list: Summary[]; syncedAt?: Instant }>('localStorage', listKey());
  openDowntimes.value = kept?.list;
  noteLongLogs(kept?.list ?? []);
  syncedAt.value = kept?.syncedAt;
  if (may(DISPATCHERS)) await queue.reload();
  await current.peek()?.restored;
  // Patient details stay in the browser only while their downtime is open.
  if (kept && may(DISPATCHERS)) await dropLogs((downtimeId) => !kept.list.some(({ id }) => id === downtimeId));
  for (const loop of [sender, lister, reader, listener, sessionReader]) loop.start();
  addEventListener('online', syncNow);
  addEventListener('offline', syncNow);
  document.addEventListener('visibilitychange', syncNow);
}

export function stopSync(): void {
  for (const loop of [sender, lister, reader, listener, sessionReader]) loop.stop();
}
