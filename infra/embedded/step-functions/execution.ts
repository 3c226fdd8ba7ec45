import type { StateMachine } from 'aws-local-stepfunctions';
import type { Functions } from '../lambda/functions.ts';
import { namedError } from '../lambda/instance.ts';
import type { Clock } from '../time/clock.ts';
import type { ExecutionView } from '../types.ts';
import type { TaskPlan, TaskRequest } from './definition.ts';
import type { Callback, TaskTokens } from './task-tokens.ts';

const MAX_HISTORY_EVENTS = 25_000;
export const MAX_DATA_BYTES = 256 * 1024;

/** The library's context is fixed for a whole execution, so each task swaps this for a token of its own. */
const TOKEN_MARK = 'caddown-task-token-goes-here';

type Run = ReturnType<StateMachine['run']>;
type Json = Awaited<Run['result']>;

export interface ExecutionHost {
  machine: StateMachine;
  machineArn: string;
  tasks: Map<string, TaskPlan>;
  tokens: TaskTokens;
  functions: Functions;
  clock: Clock;
  record: boolean;
}

/** One run of the state machine, held to AWS's limits on history and data. */
export class Execution {
  readonly view: ExecutionView;
  readonly startedAt: number;
  stoppedAt?: number;
  private readonly run: Run;
  private readonly callbacks = new Set<Callback>();

  constructor(
    name: string,
    input: string,
    private readonly host: ExecutionHost,
  ) {
    const arn = `${host.machineArn.replace(':stateMachine:', ':execution:')}:${name}`;
    this.view = { name, arn, status: 'RUNNING', input, historyEvents: 0, largestPayloadBytes: 0, states: [], data: [] };
    this.startedAt = host.clock.now();
    this.note(input);
    const handlers = [...host.tasks].map(([state, plan]) => [
      state,
      (request: TaskRequest) => this.task(plan, request),
    ]);
    this.run = host.machine.run(JSON.parse(input), {
      overrides: { taskResourceLocalHandlers: Object.fromEntries(handlers) },
      context: {
        Execution: { Id: arn, Name: name },
        StateMachine: { Id: host.machineArn },
        Task: { Token: TOKEN_MARK },
      },
    });
    void this.follow();
  }

  /** Ends it from outside. */
  end(status: ExecutionView['status'], outcome: Pick<ExecutionView, 'output' | 'error' | 'cause'> = {}): void {
    if (this.view.status !== 'RUNNING') return;
    Object.assign(this.view, { status, ...outcome });
    this.stoppedAt = this.host.clock.now();
    for (const callback of this.callbacks) callback.close();
    this.run.abort();
  }

  private async follow(): Promise<void> {
    const outcome = this.run.result.then(
      (output) => () => this.end('SUCCEEDED', { output: JSON.stringify(output) }),
      (error: Error) => () => {
        const { name, message } = (error.cause ?? error) as Error;
        if (error.name === 'ExecutionTimeoutError') this.end('TIMED_OUT');
        else this.end('FAILED', { error: name, cause: message });
      },
    );
    for await (const event of this.run.eventLogs) {
      // AWS has no event for these three beyond the task's own, nor for the start and end of one branch.
      if (/^(State(Failed|Retried|Caught)|ParallelBranch)/.test(event.type)) continue;
      if (event.type === 'StateEntered') this.view.states.push(event.state.name);
      if (event.type === 'StateExited' && !this.note(JSON.stringify(event.state.output ?? null))) {
        this.end('FAILED', {
          error: 'States.DataLimitExceeded',
          cause: `The output of ${event.state.name} is too large.`,
        });
      }
      // A Parallel or Map state has a "started" and a "succeeded" as well.
      this.count('state' in event && ['Parallel', 'Map'].includes(event.state.type) ? 2 : 1);
    }
    (await outcome)();
  }

  private count(events: number): void {
    if (this.view.status !== 'RUNNING') return;
    this.view.historyEvents += events;
    if (this.view.historyEvents < MAX_HISTORY_EVENTS) return;
    this.end('FAILED', {
      error: 'States.Runtime',
      cause: 'The execution reached the maximum number of history events.',
    });
  }

  /** False if the data is over the limit. */
  private note(data: string): boolean {
    const bytes = Buffer.byteLength(data);
    this.view.largestPayloadBytes = Math.max(this.view.largestPayloadBytes, bytes);
    if (this.host.record) this.view.data.push(data);
    return bytes <= MAX_DATA_BYTES;
  }

  private within(data: string): Json {
    if (this.note(data)) return JSON.parse(data);
    // The library would let States.ALL catch this, which AWS does not.
    const error = namedError('States.DataLimitExceeded', 'The data is over 256 KiB.');
    throw Object.assign(error, { isCatchable: false, isRetryable: false });
  }

  private async task({ style, resource }: TaskPlan, { parameters, timeoutSeconds }: TaskRequest): Promise<Json> {
    // The library goes on with a retry after an abort, and checks the timeout only after calling this.
    if (this.view.status !== 'RUNNING' || !(Number.isInteger(timeoutSeconds) && timeoutSeconds > 0)) return null;
    // Scheduled, started, and succeeded, failed or timed out. A callback is also "submitted".
    this.count(style === 'callback' ? 4 : 3);
    const callback = style === 'callback' ? this.expect(timeoutSeconds) : undefined;
    try {
      const given = this.within(JSON.stringify(parameters).replaceAll(TOKEN_MARK, callback?.token ?? ''));
      const { FunctionName, Payload } =
        style === 'direct'
          ? { FunctionName: resource, Payload: given }
          : (given as { FunctionName: string; Payload?: Json });
      const result = await this.host.functions.invoke(FunctionName, Payload);
      if (!callback) {
        return this.within(
          JSON.stringify(
            style === 'direct' ? result : { ExecutedVersion: '$LATEST', Payload: result, StatusCode: 200 },
          ),
        );
      }
      const outcome = await callback.outcome;
      if (outcome instanceof Error) throw outcome;
      return this.within(outcome);
    } catch (error) {
      this.note(JSON.stringify({ Error: (error as Error).name, Cause: (error as Error).message }));
      throw error;
    } finally {
      callback?.close();
    }
  }

  /** A token that closes at the moment when the library raises `States.Timeout`. */
  private expect(timeoutSeconds: number): Callback {
    const issued = this.host.tokens.issue();
    const callback = {
      ...issued,
      close: (): void => {
        issued.close();
        expiry.cancel();
        this.callbacks.delete(callback);
      },
    };
    const expiry = this.host.clock.after(timeoutSeconds * 1000, callback.close);
    this.callbacks.add(callback);
    return callback;
  }
}
