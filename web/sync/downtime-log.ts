import { batch, computed, type ReadonlySignal, signal, untracked } from '@preact/signals';
import type { Entry } from '../../functions/domain/downtime/events.ts';
import { emptyState, fold, type State } from '../../functions/domain/downtime/state.ts';
import type { Problem } from '../../functions/domain/problem.ts';
import type { Instant } from '../../functions/domain/values.ts';
import { api, problemOf } from '../session/api.ts';
import { correctClock, exactNow } from '../session/clock.ts';
import { agency, me } from '../session/session.ts';
import { dropLogs, keepPage, readKeptLog } from './database.ts';
import { lostCards } from './lost-cards.ts';
import { overlay, standIn } from './overlay.ts';
import { HELD, isHeld, type Queued, takesHeldCalls } from './queue.ts';
import { queue, queuedDeclaration } from './shared-queue.ts';

/** The downtimes that this tab has read, whose busy units a stand-in must not show as free. */
const loadedLogs = signal<readonly DowntimeLog[]>([]);

interface LogPage {
  entries: Entry[];
  more: boolean;
  now: Instant;
}

const openedAt = exactNow();

/** The downtimes whose logs are too long to fetch from the start. A new console begins at a checkpoint instead. */
export const longLogs = new Set<string>();
const checkpoints = (): Promise<typeof import('./checkpoint.ts')> => import('./checkpoint.ts');

/** This console's copy of one downtime. */
export class DowntimeLog {
  /** What the server has recorded, in order, from the first entry or from a checkpoint's last. */
  readonly entries = signal<readonly Entry[]>([]);
  /** Why the last read failed. */
  readonly problem = signal<Problem | undefined>(undefined);
  /** The board, with this browser's unsent entries on it. Undefined until the log has loaded. */
  readonly state: ReadonlySignal<State | undefined> = computed(() => {
    const base = this.base();
    const pending = this.pendingKey.value ? untracked(() => this.pending()) : [];
    return base && overlay(base, pending, agency.value, exactNow());
  });
  /** Resolves once the browser's own copy has been read. */
  readonly restored: Promise<void>;
  /** How many screens are showing it. */
  watchers = 0;
  /** The queue changes several times for each entry. The board is drawn again only when that alters what it shows. */
  private readonly pendingKey = computed(() =>
    this.pending()
      .map(({ command, queuedAt }) => `${command.id} ${queuedAt}`)
      .join(),
  );
  private confirmed = emptyState();
  private inContact = false;
  private readonly user = { username: me.peek()?.username ?? '', roles: me.peek()?.roles ?? [] };
  private reading: Promise<void> | undefined;

  constructor(readonly id: string) {
    this.restored = isHeld(id) ? Promise.resolve() : this.restore();
  }

  entryAt(seq: number): Entry | undefined {
    const entries = this.entries.value;
    return entries[seq - (entries[0]?.seq ?? 1)];
  }

  /** Whether it has been read since the last break in contact, and ends at this entry. */
  endsAt(seq: number | undefined): boolean {
    return this.inContact && this.confirmed.seq === seq;
  }

  /** Whether the server's log shows this command. A card's id is that of the command that opened it. */
  has(commandId: string): boolean {
    return this.entries.value.length > 0 && this.confirmed.receipts.has(commandId);
  }

  /** Reads what is new. Rejects if the server cannot be reached. */
  pull(): Promise<void> {
    if (isHeld(this.id)) return Promise.resolve();
    this.reading ??= this.read().finally(() => {
      this.reading = undefined;
    });
    return this.reading;
  }

  /** As `pull`, but never satisfied by a read that began before a write. */
  async catchUp(): Promise<void> {
    await this.reading?.catch(() => undefined);
    await this.pull();
  }

  private async restore(): Promise<void> {
    const { checkpoint, entriesFrom } = await readKeptLog(this.user.username, this.id);
    const reader = checkpoint && (await checkpoints().catch(() => undefined));
    const state = checkpoint && (await reader?.stateOf(checkpoint));
    const tail = state ? entriesFrom(state.seq) : [];
    if (state && tail.length > 0) this.confirmed = state;
    this.append(tail.length > 0 ? tail : entriesFrom(1));
  }

  private base(): State | undefined {
    if (isHeld(this.id)) return this.standIn();
    return this.entries.value.length > 0 ? this.confirmed : undefined;
  }

  private pending(): Queued[] {
    const { phase, outages, downtime } = this.confirmed;
    // Held calls show here from the moment they are due, so that a card never leaves the screen while it is typed in.
    const takesHeld =
      this.entries.value.length > 0 && takesHeldCalls({ phase, outages, drill: downtime.drill }, queue.items.value);
    return queue.items.value.filter(
      ({ downtimeId, problem, command }) =>
        (downtimeId === this.id || (takesHeld && downtimeId === HELD)) && !problem && !this.has(command.id),
    );
  }

  private async read(): Promise<void> {
    await this.restored;
    try {
      // After any break in contact the last entry is read again, to see that this is still the same log.
      const last = this.inContact ? undefined : this.entries.peek().at(-1);
      const { seq } = this.confirmed;
      const fresh = seq > 0 ? await this.fetchAfter(seq - (last ? 1 : 0)) : undefined;
      if (!fresh || (last && fresh.shift()?.recordedAt !== last.recordedAt)) await this.startOver();
      else this.receive(fresh);
      this.inContact = true;
      this.problem.value = undefined;
    } catch (error) {
      this.inContact = false;
      this.problem.value = problemOf(error);
      throw error;
    }
  }

  /** All of it or nothing: half a log would pass for the board as it is now. */
  private async fetchAfter(seq: number): Promise<Entry[]> {
    const fresh: Entry[] = [];
    for (let more = true; more; ) {
      const sentAt = Date.now();
      const path = `/downtimes/${encodeURIComponent(this.id)}/log?after=${seq + fresh.length}`;
      const page = await api<LogPage>(path, { timeoutMs: 20_000 });
      correctClock(page.now, sentAt);
      fresh.push(...page.entries);
      more = page.more;
    }
    return fresh;
  }

  private async startOver(): Promise<void> {
    // A checkpoint has no receipts, so it cannot say whether the server has something that is still queued here.
    const queued = queue.items.peek().some(({ downtimeId }) => downtimeId === this.id);
    const reader = longLogs.has(this.id) && !queued ? await checkpoints() : undefined;
    const checkpoint = await reader?.fetchCheckpoint(this.id);
    const start = checkpoint && (await reader?.stateOf(checkpoint));
    const entries = await this.fetchAfter(start ? start.seq - 1 : 0);
    const server = fold(start ?? emptyState(), entries);
    for (const lost of lostCards(this.confirmed, server, this.user)) await queue.add(lost);
    if (this.confirmed.seq > 0) await dropLogs((downtimeId) => downtimeId === this.id);
    this.confirmed = server;
    this.entries.value = entries;
    if (start) void keepPage(this.user.username, this.id, checkpoint);
    void keepPage(this.user.username, this.id, entries);
  }

  private receive(entries: Entry[]): void {
    this.append(entries);
    if (entries.length > 0) void keepPage(this.user.username, this.id, entries);
  }

  private append(entries: readonly Entry[]): void {
    if (entries.length === 0) return;
    batch(() => {
      fold(this.confirmed, entries);
      this.entries.value = this.entries.peek().concat(entries);
      if (!loadedLogs.peek().includes(this)) loadedLogs.value = [...loadedLogs.peek(), this];
    });
  }

  private standIn(): State | undefined {
    const declared = queuedDeclaration.value?.downtimeId === this.id ? queuedDeclaration.value : undefined;
    const others = loadedLogs.value.flatMap(({ id, state }) => (logs.has(id) && state.value) || []);
    return agency.value && standIn(this.id, agency.value, openedAt, declared, others);
  }
}

export const logs = new Map<string, DowntimeLog>();

export function logOf(downtimeId: string): DowntimeLog {
  const log = logs.get(downtimeId) ?? new DowntimeLog(downtimeId);
  logs.set(downtimeId, log);
  return log;
}
