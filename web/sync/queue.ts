import { signal } from '@preact/signals';
import type { User } from '../../functions/domain/access/roles.ts';
import type { Summary } from '../../functions/domain/declaration/summary.ts';
import { isLive } from '../../functions/domain/lifecycle/state.ts';
import type { Problem } from '../../functions/domain/problem.ts';
import { secondsBetween } from '../../functions/domain/time.ts';
import type { Instant } from '../../functions/domain/values.ts';

/** Where entries wait while no downtime is known. The brackets keep these apart from any downtime's id. */
export const HELD = '(held)';
export const HELD_DRILL = '(held drill)';
export const isHeld = (downtimeId: string): boolean => downtimeId === HELD || downtimeId === HELD_DRILL;

/** The type of a queued declaration, which goes to a route of its own. */
export const DECLARE = 'Declare';

export interface Queued {
  command: { id: string; type: string; at: Instant } & Record<string, unknown>;
  downtimeId: string;
  user: User;
  queuedAt: Instant;
  /** When the server took it. It stays a little longer, until every tab has it from the log. */
  appliedAt?: Instant;
  /** Why the server would not take it. It stays until someone deals with it. */
  problem?: Problem;
}

export const isUnsent = ({ appliedAt, problem }: Queued): boolean => !appliedAt && !problem;

/** Older held entries may be someone's practice from last month, so a person decides about them. */
const HELD_FRESH_SECONDS = 12 * 3600;

/** Held calls go by themselves only into a real outage, never into a drill. */
export function takesHeldCalls(
  { phase, drill, outages }: Pick<Summary, 'phase' | 'drill' | 'outages'>,
  items: readonly Queued[],
): boolean {
  const latest = items.findLast((item) => item.downtimeId === HELD && item.command.type !== DECLARE);
  const began = outages[0]?.downAt;
  return !!latest && !!began && isLive(phase) && !drill && secondsBetween(latest.queuedAt, began) < HELD_FRESH_SECONDS;
}

/** For a command's id, what its item becomes. Undefined stands for no item. */
export type QueueChange = [id: string, change: (item: Queued | undefined) => Queued | undefined];

export interface QueueStore {
  /** In the order in which they were added. */
  read(): Promise<Queued[]>;
  /** All or nothing, and safe against another tab. */
  write(changes: readonly QueueChange[]): Promise<void>;
}

function applied(items: readonly Queued[], changes: readonly QueueChange[]): Queued[] {
  const byId = new Map(items.map((item) => [item.command.id, item]));
  for (const [id, change] of changes) {
    const next = change(byId.get(id));
    if (next) byId.set(id, next);
    else byId.delete(id);
  }
  return [...byId.values()];
}

/** What this browser has entered and the log does not yet show. All tabs share it. */
export class Queue {
  readonly items = signal<readonly Queued[]>([]);
  /** The store has failed, and the queue lives on in memory alone. */
  readonly volatile = signal(false);
  private turn: Promise<void> = Promise.resolve();

  constructor(
    private readonly store: QueueStore,
    private readonly announce: () => void = () => undefined,
  ) {}

  /** Picks up what other tabs have done. */
  reload(): Promise<void> {
    return this.change([]);
  }

  add(item: Queued): Promise<void> {
    return this.change([[item.command.id, () => item]]);
  }

  /** Changes those of the items that are still there. */
  amend(items: readonly Queued[], change: (item: Queued) => Queued | undefined): Promise<void> {
    if (items.length === 0) return Promise.resolve();
    return this.change(items.map(({ command }) => [command.id, (item) => item && change(item)]));
  }

  remove(items: readonly Queued[]): Promise<void> {
    return this.amend(items, () => undefined);
  }

  /** Nothing shows until it is stored. */
  private change(changes: readonly QueueChange[]): Promise<void> {
    this.turn = this.turn.then(async () => {
      const stored = this.volatile.peek() ? undefined : await this.persist(changes);
      const items = stored ?? applied(this.items.peek(), changes);
      if (items.length > 0 || this.items.peek().length > 0) this.items.value = items;
    });
    return this.turn;
  }

  private async persist(changes: readonly QueueChange[]): Promise<Queued[] | undefined> {
    try {
      if (changes.length > 0) {
        await this.store.write(changes);
        this.announce();
      }
      return await this.store.read();
    } catch {
      this.volatile.value = true;
      return undefined;
    }
  }
}
