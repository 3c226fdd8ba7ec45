import { Duration } from 'aws-cdk-lib';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import {
  Choice,
  Condition,
  Errors,
  Fail,
  type IChainable,
  IntegrationPattern,
  JsonPath,
  type RetryProps,
  Succeed,
  TaskInput,
  Timeout,
  Wait,
  WaitTime,
} from 'aws-cdk-lib/aws-stepfunctions';
import { LambdaInvoke } from 'aws-cdk-lib/aws-stepfunctions-tasks';
import type { Construct } from 'constructs';
import { STAGES, type Stage } from '../../functions/domain/procedure/stage.ts';

interface StageStates {
  name: string;
  /** The state in which it waits for people, for a timer, or for SNS to come back. */
  waits?: string;
  /** Where the procedure goes from here. A jump to anywhere else goes by way of the top. */
  leadsTo: Stage[];
}

const PROCEDURE: Record<Stage, StageStates> = {
  advanceNotice: { name: 'Advance notice', waits: 'Wait for the start', leadsTo: ['toneNotice', 'calledOff'] },
  toneNotice: { name: 'Tone notice', leadsTo: ['pageTree'] },
  pageTree: { name: 'Page the tree', waits: 'Wait for acknowledgments', leadsTo: ['down', 'hybrid', 'allClear'] },
  down: { name: 'Down', waits: 'Wait for CAD', leadsTo: ['pageTree', 'hybrid', 'allClear'] },
  hybrid: { name: 'Hybrid time', waits: 'Wait for every unit', leadsTo: ['toneNotice', 'backToNormal'] },
  backToNormal: { name: 'Back to normal', waits: 'Wait to tell the rest', leadsTo: ['survey'] },
  survey: { name: 'Survey', waits: 'Wait to send the survey', leadsTo: ['reminders', 'compile'] },
  reminders: { name: 'Reminders', waits: 'Wait for answers', leadsTo: ['compile'] },
  compile: { name: 'Compile and send', waits: 'Wait to send the results', leadsTo: ['followUp', 'closed'] },
  followUp: { name: 'Action follow-up', waits: 'Wait for actions', leadsTo: ['closed'] },
  closed: { name: 'Closed', waits: 'Wait to answer late replies', leadsTo: [] },
  allClear: { name: 'All-clear', waits: 'Wait to send the all-clear', leadsTo: [] },
  calledOff: { name: 'Called off', waits: 'Wait to send the call-off', leadsTo: [] },
};

/**
 * Any task can run again safely, so every error is retried. That takes in throttling and function timeouts,
 * which CDK's own list leaves out. It starts quickly because a page may be waiting.
 */
const RETRY: RetryProps = { errors: [Errors.ALL], interval: Duration.seconds(1), backoffRate: 2, maxAttempts: 5 };

const nextIs = (next: string): Condition => Condition.stringEquals('$.next', next);

/**
 * The lifecycle of one downtime. Each task reads the log, does what is owed, and says in `next` where to go.
 * So an execution can begin at the top in any phase, which is how a crash and a full history are both dealt with.
 */
export function lifecycleDefinition(scope: Construct, taskFunction: IFunction): IChainable {
  const failed = new Fail(scope, 'Failed', {
    error: 'TaskKeptFailing',
    cause: "See the task function's log. The schedule starts another execution within a minute.",
  });
  const common = { lambdaFunction: taskFunction, retryOnServiceExceptions: false };

  function task(name: string, step: string): LambdaInvoke {
    const payload = TaskInput.fromObject({ step, run: JsonPath.entirePayload });
    const state = new LambdaInvoke(scope, name, { ...common, payload, payloadResponseOnly: true });
    state.addRetry(RETRY).addCatch(failed);
    return state;
  }

  /** Waits until a person does something, or until the next thing falls due. Either way the stage runs again. */
  function listen(name: string, stage: Stage, then: IChainable): IChainable {
    return new LambdaInvoke(scope, name, {
      ...common,
      integrationPattern: IntegrationPattern.WAIT_FOR_TASK_TOKEN,
      payload: TaskInput.fromObject({ step: 'listen', stage, run: JsonPath.entirePayload, token: JsonPath.taskToken }),
      taskTimeout: Timeout.at('$.waitSeconds'),
      resultPath: JsonPath.DISCARD,
    })
      .addRetry({ errors: [Errors.TIMEOUT], maxAttempts: 0 })
      .addRetry(RETRY)
      .addCatch(then, { errors: [Errors.TIMEOUT], resultPath: JsonPath.DISCARD })
      .addCatch(failed)
      .next(then);
  }

  const start = task('Read the log', 'locate');
  const where = new Choice(scope, 'Where does it stand?');
  const pause = new Wait(scope, 'Pause before trying SNS again', { time: WaitTime.secondsPath('$.waitSeconds') });
  const tasks = Object.fromEntries(STAGES.map((stage) => [stage, task(PROCEDURE[stage].name, stage)]));
  const taskOf = (stage: Stage): LambdaInvoke => tasks[stage] as LambdaInvoke;

  for (const stage of STAGES) {
    const { name, waits, leadsTo } = PROCEDURE[stage];
    const after = new Choice(scope, `${name}: what next?`);
    if (waits) after.when(nextIs('wait'), listen(waits, stage, taskOf(stage)));
    for (const next of leadsTo) after.when(nextIs(next), taskOf(next));
    taskOf(stage).next(after.otherwise(where));
    where.when(nextIs(stage), taskOf(stage));
  }
  where
    .when(nextIs('pause'), pause.next(start))
    .otherwise(task('End, or hand over to a new execution', 'end').next(new Succeed(scope, 'Done')));
  return start.next(where);
}
