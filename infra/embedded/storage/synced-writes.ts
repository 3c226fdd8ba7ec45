import type { Level } from './level.ts';

export type Write = { type: 'put'; key: string; value: string } | { type: 'del'; key: string };

/**
 * Resolves a write only once it is on disk. Those that arrive during one sync share the next.
 * After a failure LevelDB goes on taking writes that it cannot read back, so this refuses them all from then on.
 */
export class SyncedWrites {
  failure: unknown;
  private group: { writes: Write[]; done: Promise<void> } | undefined;
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly level: Pick<Level, 'batch'>) {}

  add(write: Write): Promise<void> {
    if (!this.group) {
      const writes: Write[] = [];
      this.group = { writes, done: this.last.then(() => this.commit(writes)) };
      this.last = this.group.done.catch(() => undefined);
    }
    this.group.writes.push(write);
    return this.group.done;
  }

  private async commit(writes: Write[]): Promise<void> {
    this.group = undefined;
    try {
      if (!this.failure) await this.level.batch(writes, { sync: true });
    } catch (error) {
      this.failure = error;
    }
    if (this.failure) throw this.failure;
  }
}
