import { randomUUID } from 'node:crypto';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { distPath } from '../../paths.ts';
import type { FunctionPlan } from '../blueprint.ts';
import type { Clock } from '../time/clock.ts';
import type { ContainerData, FromContainer, ToContainer } from './messages.ts';

export type Activity = 'idle' | 'running' | 'parked';

export interface InstanceHost {
  clock: Clock;
  log(line: string): void;
  changed(instance: Instance): void;
}

export const namedError = (name: string, message: string): Error => Object.assign(new Error(message), { name });

/** One container of one function. Unlike Lambda's, it takes several requests at once. */
export class Instance {
  readonly loaded: Promise<void>;
  /** It takes no more requests, and ends when those that it has are over. */
  retired = false;
  ended = false;
  private readonly worker: Worker;
  private readonly pending = new Map<string, (outcome: string | Error) => void>();
  private sent = 0;
  private parkedAt = -1;

  constructor(
    private readonly plan: FunctionPlan,
    environment: Record<string, string>,
    private readonly host: InstanceHost,
  ) {
    const workerData: ContainerData = {
      moduleUrl: pathToFileURL(plan.file).href,
      timeoutMs: plan.timeoutSeconds * 1000,
      clock: host.clock.shared,
      context: { functionName: plan.bundle, invokedFunctionArn: plan.arn, memoryLimitInMB: String(plan.memoryMb) },
    };
    this.worker = new Worker(distPath('container.mjs'), { workerData, env: environment, execArgv: [] });
    this.worker.on('message', (message: FromContainer) => this.receive(message));
    this.worker.on('error', (error: Error) => this.report(`The container crashed: ${error?.stack ?? error}`));
    this.worker.on('exit', () => void this.end());
    this.loaded = new Promise((resolve) => {
      this.worker
        .on('message', ({ type }: FromContainer) => type === 'loaded' && resolve())
        .on('exit', () => resolve());
    });
  }

  get activity(): Activity {
    if (this.pending.size === 0) return 'idle';
    return this.parkedAt === this.sent ? 'parked' : 'running';
  }

  invoke(event: string): Promise<string> {
    const id = randomUUID();
    const { timeoutSeconds } = this.plan;
    const timeOut = (): void => {
      this.retired = true;
      this.report(`Task timed out after ${timeoutSeconds} seconds`);
      this.finish(id, namedError('Sandbox.Timedout', `Task timed out after ${timeoutSeconds} seconds`));
    };
    // Real time catches a hang, and the stack's time a function that waits for longer than Lambda would let it.
    // As on Lambda, loading the code does not count.
    let real: NodeJS.Timeout | undefined;
    void this.loaded.then(() => {
      if (this.pending.has(id)) real = setTimeout(timeOut, timeoutSeconds * 1000);
    });
    const skipped = this.host.clock.shared.frozen ? this.host.clock.after(timeoutSeconds * 1000, timeOut) : undefined;
    return new Promise((resolve, reject) => {
      this.pending.set(id, (outcome) => {
        clearTimeout(real);
        skipped?.cancel();
        if (outcome instanceof Error) reject(outcome);
        else resolve(outcome);
      });
      this.send({ type: 'invoke', id, event });
    });
  }

  async end(): Promise<void> {
    if (!this.ended) {
      this.retired = true;
      this.ended = true;
      for (const id of this.pending.keys()) this.finish(id, namedError('Runtime.ExitError', 'The container exited'));
      this.host.changed(this);
    }
    await this.worker.terminate();
  }

  private send(message: ToContainer): void {
    this.sent += 1;
    this.worker.postMessage(message);
  }

  private finish(id: string, outcome: string | Error): void {
    this.pending.get(id)?.(outcome);
    this.pending.delete(id);
    if (this.retired && this.pending.size === 0) void this.end();
    this.host.changed(this);
  }

  private report(message: string, more: object = {}): void {
    this.host.log(JSON.stringify({ level: 'ERROR', message, timestamp: this.host.clock.instant(), ...more }));
  }

  private receive(message: FromContainer): void {
    switch (message.type) {
      case 'result':
        this.finish(message.id, message.result);
        break;
      case 'error':
        // Lambda logs an uncaught error's message, so the privacy tests must be able to see it here.
        this.report('Invoke Error', { errorType: message.name, errorMessage: message.message, stack: message.frames });
        this.finish(message.id, namedError(message.name, message.message));
        break;
      case 'log':
        this.host.log(message.text.trimEnd());
        break;
      case 'wait':
        this.host.clock.after(message.ms, () => this.send({ type: 'wake', id: message.id }));
        break;
      case 'parked':
        this.parkedAt = message.received;
        this.host.changed(this);
        break;
    }
  }
}
