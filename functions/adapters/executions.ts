import { SendTaskSuccessCommand, SFNClient, StartExecutionCommand } from '@aws-sdk/client-sfn';
import type { Stage } from '../domain/procedure/stage.ts';
import { clientConfig, isError, setting } from './aws.ts';
import { logger } from './logger.ts';
import { count } from './metrics.ts';
import { getItem, type Key, putItem } from './table.ts';

/** The state machine's input. It holds no clock value, so that starting it twice is starting it once. */
export interface ExecutionInput {
  downtimeId: string;
  /** Counts the downtime's executions from 0. The next begins only when the last has ended, so only one ever sends. */
  generation: number;
}

export interface Listener {
  token: string;
  stage: Stage;
  runId: string;
  steps: number;
}

/** Kept outside the log: a task token is large, changes often, and is no part of the record. */
export type Execution = Pick<ExecutionInput, 'generation'> & Partial<Listener>;

const keyOf = (downtimeId: string): Key => ({ pk: `WORKFLOW#${downtimeId}`, sk: 'EXECUTION' });

let client: SFNClient | undefined;

/** A supervisor's request waits on these calls, so they give up quickly. */
function stepFunctions(): SFNClient {
  client ??= new SFNClient(clientConfig(1000, 2));
  return client;
}

export const readExecution = async (downtimeId: string): Promise<Execution> =>
  (await getItem<Execution>(keyOf(downtimeId))) ?? { generation: 0 };

/** A slow task whose wait has already timed out must not replace the token of the wait that followed it. */
export async function saveListener({ downtimeId, generation }: ExecutionInput, listener: Listener): Promise<void> {
  await putItem(
    { ...keyOf(downtimeId), generation, ...listener },
    {
      ConditionExpression:
        'attribute_not_exists(pk) OR (#generation <= :generation AND NOT (runId = :runId AND steps > :steps))',
      ExpressionAttributeNames: { '#generation': 'generation' },
      ExpressionAttributeValues: { ':generation': generation, ':runId': listener.runId, ':steps': listener.steps },
    },
  );
}

/** Makes way for the next execution. Resolves to false if that had been done. */
export const retire = ({ downtimeId, generation }: ExecutionInput): Promise<boolean> =>
  putItem(
    { ...keyOf(downtimeId), generation: generation + 1 },
    {
      ConditionExpression: 'attribute_not_exists(pk) OR #generation <= :generation',
      ExpressionAttributeNames: { '#generation': 'generation' },
      ExpressionAttributeValues: { ':generation': generation },
    },
  );

/** Resolves to false if that wait is over already. */
export async function signal(taskToken: string): Promise<boolean> {
  try {
    await stepFunctions().send(new SendTaskSuccessCommand({ taskToken, output: '{}' }));
    return true;
  } catch (error) {
    if (isError(error, 'TaskTimedOut', 'TaskDoesNotExist', 'InvalidToken')) return false;
    throw error;
  }
}

/**
 * Starting an execution that is running changes nothing, and starting one that has ended is refused.
 * So this one call also finds a failure, and unlike `DescribeExecution` it is never out of date.
 */
export async function ensureRunning({ downtimeId, generation }: ExecutionInput): Promise<void> {
  const input = { downtimeId, generation };
  const name = `${downtimeId.replace(/[^\w-]/g, '_').slice(-70)}-${generation}`;
  try {
    const stateMachineArn = setting('STATE_MACHINE_ARN');
    await stepFunctions().send(new StartExecutionCommand({ stateMachineArn, name, input: JSON.stringify(input) }));
  } catch (error) {
    if (!isError(error, 'ExecutionAlreadyExists')) throw error;
    // An execution that ends as it should has retired itself.
    if (await retire(input)) {
      logger.error('An execution failed or was stopped. Another is being started.', { downtimeId, execution: name });
      count('ExecutionsRestarted');
    }
    await ensureRunning({ downtimeId, generation: generation + 1 });
  }
}

/** An execution that is between waits needs no signal: it reads the log again before it next waits. */
export async function wake(downtimeId: string): Promise<void> {
  const { generation, token } = await readExecution(downtimeId);
  if (!token || !(await signal(token))) await ensureRunning({ downtimeId, generation });
}
