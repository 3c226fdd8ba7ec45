import { randomUUID } from 'node:crypto';
import type { Blueprint } from '../blueprint.ts';
import type { Functions } from '../lambda/functions.ts';
import { namedError } from '../lambda/instance.ts';
import { type Input, jsonProtocol, notEmulated, type Service, ServiceError } from '../services/service.ts';
import type { Clock } from '../time/clock.ts';
import { prepare } from './definition.ts';
import { Execution, type ExecutionHost, MAX_DATA_BYTES } from './execution.ts';
import { loadInterpreter } from './interpreter.ts';
import { TaskTokens } from './task-tokens.ts';

function jsonText(value: unknown, code: string): string {
  const text = String(value);
  if (Buffer.byteLength(text) > MAX_DATA_BYTES)
    throw new ServiceError('ValidationException', 'The data is over 256 KiB.');
  try {
    JSON.parse(text);
  } catch {
    throw new ServiceError(code, 'The data is not JSON.');
  }
  return text;
}

/** Step Functions, for the template's one state machine. Executions are kept in memory only. */
export class StepFunctions implements Service {
  readonly protocol = jsonProtocol;
  readonly throttled = new ServiceError('ThrottlingException', 'Rate exceeded');
  readonly executions = new Map<string, Execution>();
  private readonly tokens = new TaskTokens();
  private readonly host?: ExecutionHost;

  constructor(plan: Blueprint['stateMachine'], settings: { functions: Functions; clock: Clock; record: boolean }) {
    if (!plan) return;
    const { definition, tasks } = prepare(plan.definition);
    const machine = new (loadInterpreter(settings.clock))(definition, { validationOptions: { noValidate: true } });
    this.host = { ...settings, machine, machineArn: plan.arn, tasks, tokens: this.tokens };
  }

  target = (input: Input): { resource: string } => ({
    resource: String(input.stateMachineArn ?? input.executionArn ?? this.host?.machineArn),
  });

  call = async (operation: string, input: Input): Promise<object> => {
    switch (operation) {
      case 'StartExecution':
        return this.start(input);
      case 'DescribeExecution':
        return this.describe(this.find(input));
      case 'StopExecution':
        this.find(input).end('ABORTED', { error: input.error as string, cause: input.cause as string });
        return this.describe(this.find(input));
      case 'ListExecutions': {
        const listed = [...this.executions.values()].filter(
          ({ view }) => view.status === (input.statusFilter ?? view.status),
        );
        return { executions: listed.reverse().map((execution) => this.describe(execution)) };
      }
      case 'SendTaskSuccess':
        this.tokens.settle(String(input.taskToken), jsonText(input.output, 'InvalidOutput'));
        return {};
      case 'SendTaskFailure':
        this.tokens.settle(String(input.taskToken), namedError(String(input.error ?? ''), String(input.cause ?? '')));
        return {};
      default:
        throw notEmulated(operation);
    }
  };

  private start({ stateMachineArn, name = randomUUID(), input = '{}' }: Input): object {
    if (!this.host || stateMachineArn !== this.host.machineArn) {
      throw new ServiceError('StateMachineDoesNotExist', `State Machine Does Not Exist: '${stateMachineArn}'`);
    }
    if (typeof name !== 'string' || !/^[\w-]{1,80}$/.test(name))
      throw new ServiceError('InvalidName', `Invalid Name: '${name}'`);
    const text = jsonText(input, 'InvalidExecutionInput');
    const execution = this.executions.get(name) ?? new Execution(name, text, this.host);
    this.executions.set(name, execution);
    const { arn, status, input: first } = execution.view;
    if (status !== 'RUNNING' || first !== text)
      throw new ServiceError('ExecutionAlreadyExists', `Execution Already Exists: '${arn}'`);
    return { executionArn: arn, startDate: execution.startedAt / 1000 };
  }

  private find({ executionArn }: Input): Execution {
    const execution = this.executions.get(String(executionArn).split(':').at(-1) ?? '');
    if (execution && execution.view.arn === executionArn) return execution;
    throw new ServiceError('ExecutionDoesNotExist', `Execution Does Not Exist: '${executionArn}'`);
  }

  private describe({
    view: { arn, name, status, input, output, error, cause },
    startedAt,
    stoppedAt,
  }: Execution): object {
    const times = { startDate: startedAt / 1000, stopDate: stoppedAt && stoppedAt / 1000 };
    return {
      executionArn: arn,
      stateMachineArn: this.host?.machineArn,
      name,
      status,
      input,
      output,
      error,
      cause,
      ...times,
    };
  }
}
