import { randomUUID } from 'node:crypto';
import { ACCOUNT, arnOf, REGION } from '../intrinsics.ts';
import type { Functions } from '../lambda/functions.ts';
import type { Clock, Timer } from './clock.ts';

const MINUTE = 60_000;

/** The one-minute schedule. */
export class Schedule {
  private timer?: Timer;
  private stride = { every: MINUTE, until: 0 };

  constructor(
    private readonly clock: Clock,
    private readonly functions: Functions,
    private readonly bundles: readonly string[],
  ) {}

  /** A failure is in the function's log, and the next minute tries again. */
  async fire(): Promise<void> {
    const event = {
      version: '0',
      id: randomUUID(),
      'detail-type': 'Scheduled Event',
      source: 'aws.events',
      account: ACCOUNT,
      time: this.clock.instant().replace(/\.\d+/, ''),
      region: REGION,
      resources: [arnOf('events', 'rule/EveryMinute')],
      detail: {},
    };
    await Promise.allSettled(this.bundles.map((bundle) => this.functions.invoke(bundle, event)));
  }

  start(): void {
    const now = this.clock.now();
    const { every, until } = this.stride;
    const due = now < until ? until - Math.floor((until - now - 1) / every) * every : now - (now % MINUTE) + MINUTE;
    this.timer?.cancel();
    this.timer = this.clock.after(due - now, () => {
      void this.fire();
      this.start();
    });
  }

  /** Leaves out minutes on the way to `target`, so that skipping sixty days does not mean 86,400 runs. */
  thinOut(target: number, ticks: number): void {
    if (!this.timer) return;
    const until = target - (target % MINUTE);
    this.stride = {
      every: Math.max(1, Math.ceil((until - this.clock.now()) / MINUTE / Math.max(1, ticks))) * MINUTE,
      until,
    };
    this.start();
  }
}
