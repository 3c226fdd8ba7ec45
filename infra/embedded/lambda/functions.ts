import { EventEmitter } from 'node:events';
import type { FunctionPlan } from '../blueprint.ts';
import type { Clock } from '../time/clock.ts';
import type { LogLine } from '../types.ts';
import { type Activity, Instance, namedError } from './instance.ts';

export const MAX_PAYLOAD_BYTES = 6 * 1024 * 1024;

/** Lambda runs a failed asynchronous invocation again after one minute, and then after two. */
const ASYNC_RETRY_MS = [60_000, 120_000];

interface Settings {
  clock: Clock;
  instances: Record<string, number>;
  environment(plan: FunctionPlan): Record<string, string>;
  log(line: LogLine): void;
}

/** The stack's Lambda functions. A container starts on first use, and one that has crashed is replaced on the next. */
export class Functions {
  /** Emits `change` when a container's activity may have changed, and `parked` when one has only waits left. */
  readonly changes = new EventEmitter();
  private readonly slots = new Map<string, Instance>();
  private readonly turns = new Map<string, number>();
  private readonly live = new Map<Instance, string>();
  private stopped = false;

  constructor(
    private readonly plans: readonly FunctionPlan[],
    private readonly settings: Settings,
  ) {}

  /** By bundle name, ARN or function name. */
  plan(name: string): FunctionPlan {
    const plan = this.plans.find(({ bundle, arn }) => bundle === name || arn === name || arn.endsWith(`:${name}`));
    if (!plan) throw new Error(`The template has no function ${name}.`);
    return plan;
  }

  async invoke(name: string, event: unknown): Promise<unknown> {
    const plan = this.plan(name);
    const payload = JSON.stringify(event ?? {});
    if (Buffer.byteLength(payload) > MAX_PAYLOAD_BYTES) throw namedError('RequestTooLargeException', 'Over 6 MB');
    const turn = this.turns.get(plan.bundle) ?? 0;
    this.turns.set(plan.bundle, (turn + 1) % this.countOf(plan));
    const result = await this.instance(plan, turn).invoke(payload);
    if (Buffer.byteLength(result) > MAX_PAYLOAD_BYTES) throw namedError('Function.ResponseSizeTooLarge', 'Over 6 MB');
    return JSON.parse(result);
  }

  /** As SNS and CloudWatch Logs invoke. Resolves after the first try, whatever came of it. */
  async trigger(name: string, event: unknown, retries: readonly number[] = ASYNC_RETRY_MS): Promise<void> {
    try {
      await this.invoke(name, event);
    } catch {
      const [delay, ...later] = retries;
      if (delay) this.settings.clock.after(delay, () => void this.trigger(name, event, later));
    }
  }

  async warm(name: string): Promise<void> {
    const plan = this.plan(name);
    await Promise.all(Array.from({ length: this.countOf(plan) }, (_, slot) => this.instance(plan, slot).loaded));
  }

  some(activity: Activity): boolean {
    return [...this.live.keys()].some((instance) => instance.activity === activity);
  }

  async recycle(bundle: string): Promise<void> {
    await Promise.all([...this.live].filter(([, of]) => of === bundle).map(([instance]) => instance.end()));
  }

  async stop(): Promise<void> {
    this.stopped = true;
    await Promise.all([...this.live.keys()].map((instance) => instance.end()));
  }

  private countOf({ bundle }: FunctionPlan): number {
    return this.settings.instances[bundle] ?? 1;
  }

  private instance(plan: FunctionPlan, slot: number): Instance {
    if (this.stopped) throw namedError('Lambda.ServiceException', 'The stack has stopped.');
    const key = `${plan.bundle}/${slot}`;
    const current = this.slots.get(key);
    if (current && !current.retired) return current;
    const instance = new Instance(plan, this.settings.environment(plan), {
      clock: this.settings.clock,
      log: (line) => this.settings.log({ function: plan.bundle, line }),
      changed: (changed) => {
        if (changed.ended) this.live.delete(changed);
        this.changes.emit('change');
        if (changed.activity === 'parked') this.changes.emit('parked');
      },
    });
    this.slots.set(key, instance);
    this.live.set(instance, plan.bundle);
    return instance;
  }
}
