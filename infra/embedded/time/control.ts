import { once } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Functions } from '../lambda/functions.ts';
import type { AdvanceOptions, StackClock } from '../types.ts';
import type { Clock } from './clock.ts';
import type { Schedule } from './schedule.ts';

/** Moves the clock only while nothing is running, so that things happen in the order that real time would give. */
export class ClockControl implements StackClock {
  holdWaits = false;
  private turn: Promise<void> = Promise.resolve();

  constructor(
    private readonly clock: Clock,
    private readonly functions: Functions,
    private readonly schedule: Schedule,
  ) {
    if (clock.shared.frozen) functions.changes.on('parked', () => void this.idle());
  }

  now(): string {
    return this.clock.instant();
  }

  advance(seconds: number, options?: AdvanceOptions): Promise<void> {
    return this.inTurn(() => this.runTo(this.clock.now() + Math.round(seconds * 1000), options));
  }

  advanceTo(instant: string, options?: AdvanceOptions): Promise<void> {
    return this.inTurn(() => this.runTo(Date.parse(instant), options));
  }

  idle(): Promise<void> {
    return this.inTurn(() => this.settle());
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.turn.then(work);
    this.turn = done.catch(() => undefined);
    return done;
  }

  private async runTo(target: number, { ticks = 10 }: AdvanceOptions = {}): Promise<void> {
    if (!Number.isFinite(target)) throw new Error('The clock needs a time to advance to.');
    this.schedule.thinOut(target, ticks);
    do await this.quiet();
    while (this.clock.fireNext(target));
    this.clock.skipTo(target);
    await this.settle();
  }

  private async settle(): Promise<void> {
    for (;;) {
      await this.quiet();
      if (this.clock.fireNext(this.clock.now())) continue;
      if (this.holdWaits || !this.functions.some('parked')) return;
      if (!this.clock.shared.frozen || !this.clock.fireNext(Number.POSITIVE_INFINITY)) await this.change();
    }
  }

  /** An execution goes from one task to the next within one turn of the event loop. */
  private async quiet(): Promise<void> {
    do {
      while (this.functions.some('running')) await this.change();
      await nextTurn();
    } while (this.functions.some('running'));
  }

  private change(): Promise<unknown> {
    return once(this.functions.changes, 'change');
  }
}
