import type { ClockOptions } from '../types.ts';

export interface Timer {
  cancel(): void;
}

/** What a thread needs to tell the time. */
export interface SharedClock {
  frozen: boolean;
  /** The instant that it started at if frozen, and otherwise its offset from real time. */
  base: number;
  /** One number: the milliseconds skipped since. */
  skipped: Float64Array;
}

/** Node's timers stand still while a laptop sleeps, so the wall clock is looked at this often. */
const LOOK_EVERY_MS = 1000;

/** The stack's time, in epoch milliseconds, and the timers that run on it. */
export class Clock {
  readonly shared: SharedClock;
  /** Soonest first, and among equals in the order in which they were set. */
  private timers: { due: number; fire: () => void }[] = [];
  private alarm?: NodeJS.Timeout;
  private stopped = false;

  constructor({ start, frozen = false }: ClockOptions = {}) {
    const real = Date.now();
    const from = start === undefined ? real : Date.parse(start);
    if (Number.isNaN(from)) throw new Error(`The clock cannot start at "${start}".`);
    this.shared = { frozen, base: frozen ? from : from - real, skipped: new Float64Array(new SharedArrayBuffer(8)) };
  }

  now(): number {
    return this.shared.base + this.skipped + (this.shared.frozen ? 0 : Date.now());
  }

  instant(): string {
    return new Date(this.now()).toISOString();
  }

  /** For rate limits: real time and skipped time together, so that a frozen clock does not make everything a burst. */
  elapsed(): number {
    return performance.now() + this.skipped;
  }

  after(ms: number, fire: () => void): Timer {
    const timer = { due: this.now() + Math.max(0, Math.ceil(ms)), fire };
    if (!this.stopped) this.timers.splice(this.timers.findLastIndex(({ due }) => due <= timer.due) + 1, 0, timer);
    if (this.timers[0] === timer) this.arm();
    return {
      cancel: () => {
        this.timers = this.timers.filter((each) => each !== timer);
      },
    };
  }

  skipTo(time: number): void {
    const gap = time - this.now();
    if (gap <= 0) return;
    this.shared.skipped[0] = this.skipped + gap;
    this.arm();
  }

  /** Skips to the soonest timer and fires it, unless that is after `limit`. */
  fireNext(limit: number): boolean {
    const [timer] = this.timers;
    if (!timer || timer.due > limit) return false;
    this.timers.shift();
    this.skipTo(timer.due);
    timer.fire();
    return true;
  }

  stop(): void {
    this.stopped = true;
    this.timers = [];
    clearTimeout(this.alarm);
  }

  private get skipped(): number {
    return this.shared.skipped[0] ?? 0;
  }

  private arm(): void {
    clearTimeout(this.alarm);
    const [timer] = this.timers;
    if (!timer || (this.shared.frozen && timer.due > this.now())) return;
    const ring = (): void => {
      while (this.fireNext(this.now()));
      this.arm();
    };
    this.alarm = setTimeout(ring, Math.max(0, Math.min(timer.due - this.now(), LOOK_EVERY_MS)));
  }
}
