import type { Disk } from '../storage/disk.ts';

/** Short enough for a console to take silence as being offline. */
const HOLD_MS = 4000;
/** Each console that is told reads the log. One at a time keeps fifty of them from swamping a laptop. */
const GAP_MS = 10;

/** Holds a console's request open until a log has grown, so that it need not poll. */
export class News {
  private readonly counts = { entries: 0, downtimes: 0 };
  private readonly held = new Map<() => void, string>();
  private pause: NodeJS.Timeout | undefined;

  constructor(private readonly disk?: Pick<Disk, 'failure' | 'warnings'>) {}

  written(pk = ''): void {
    if (pk === 'DOWNTIMES') this.counts.downtimes += 1;
    else if (pk.startsWith('LOG#')) this.counts.entries += 1;
    this.tellNext();
  }

  async after(cursor: string | null): Promise<object> {
    if (cursor !== null) {
      await new Promise<void>((resolve) => {
        const answer = (): void => {
          clearTimeout(timer);
          this.held.delete(answer);
          resolve();
        };
        const timer = setTimeout(answer, HOLD_MS);
        this.held.set(answer, cursor);
        this.tellNext();
      });
    }
    const { disk, counts, cursor: next } = this;
    return { cursor: next, downtimes: counts.downtimes, failure: disk?.failure, warnings: disk?.warnings() ?? [] };
  }

  stop(): void {
    clearTimeout(this.pause);
    for (const answer of [...this.held.keys()]) answer();
  }

  private get cursor(): string {
    return `${this.counts.downtimes}.${this.counts.entries}`;
  }

  private tellNext(): void {
    const next = !this.pause && [...this.held].find(([, seen]) => seen !== this.cursor);
    if (!next) return;
    next[0]();
    this.pause = setTimeout(() => {
      this.pause = undefined;
      this.tellNext();
    }, GAP_MS);
  }
}
