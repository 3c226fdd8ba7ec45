import { Duration } from 'aws-cdk-lib';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import * as sfn from 'aws-cdk-lib/aws-stepfunctions';
import { LambdaInvoke } from 'aws-cdk-lib/aws-stepfunctions-tasks';
import type { Construct } from 'constructs';
import { LASTS_WHILE, MOST_STEPS, STAGES, type Stage, type When } from '../../functions/domain/procedure/stage.ts';
import { PROCEDURE } from './procedure.ts';

const { Choice, Condition, Errors, JsonPath, TaskInput } = sfn;

/**
 * Any task can run again safely, so every error is retried. That takes in throttling and function timeouts,
 * which CDK's own list leaves out. It starts quickly because a page may be waiting.
 */
const RETRY: sfn.RetryProps = { errors: [Errors.ALL], interval: Duration.seconds(1), backoffRate: 2, maxAttempts: 5 };

const equals = (path: string, value: string | boolean): sfn.Condition =>
  typeof value === 'string' ? Condition.stringEquals(path, value) : Condition.booleanEquals(path, value);

const conditions = (when: When): sfn.Condition[] =>
  Object.entries(when).map(([fact, values]) =>
    Array.isArray(values)
      ? Condition.or(...values.map((each) => equals(`$.${fact}`, each)))
      : equals(`$.${fact}`, values),
  );

const given = (when: When, ...more: sfn.Condition[]): sfn.Condition => Condition.and(...conditions(when), ...more);

/**
 * The lifecycle of one downtime. Each task reads the log, does its stage's work and reports facts, on which a Choice
 * decides. No Choice has a default: an execution fails where it should not be, and the schedule starts another.
 */
export function lifecycleDefinition(scope: Construct, taskFunction: IFunction): sfn.IChainable {
  const common = { lambdaFunction: taskFunction, retryOnServiceExceptions: false };

  function invoke(name: string, task: string): sfn.TaskStateBase {
    const payload = TaskInput.fromObject({ task, run: JsonPath.entirePayload });
    return new LambdaInvoke(scope, name, { ...common, payload, payloadResponseOnly: true }).addRetry(RETRY);
  }

  const tasks = Object.fromEntries(STAGES.map((stage) => [stage, invoke(PROCEDURE[stage].name, stage)])) as Record<
    Stage,
    sfn.TaskStateBase
  >;

  /** Waits until a person does something, or until the next thing falls due. Either way the stage runs again. */
  const wait = (name: string, stage: Stage): sfn.IChainable =>
    new LambdaInvoke(scope, name, {
      ...common,
      integrationPattern: sfn.IntegrationPattern.WAIT_FOR_TASK_TOKEN,
      payload: TaskInput.fromObject({ task: 'listen', stage, run: JsonPath.entirePayload, token: JsonPath.taskToken }),
      taskTimeout: sfn.Timeout.at('$.waitSeconds'),
      resultPath: JsonPath.DISCARD,
    })
      .addRetry({ errors: [Errors.TIMEOUT], maxAttempts: 0 })
      .addRetry(RETRY)
      .addCatch(tasks[stage], { errors: [Errors.TIMEOUT], resultPath: JsonPath.DISCARD })
      .next(tasks[stage]);

  const [end, handOver] = [invoke('End', 'end'), invoke('Hand over to a new execution', 'end')];
  const resume = new Choice(scope, 'Where does it stand?').when(given({ finished: true }), end);

  for (const [index, stage] of STAGES.entries()) {
    const { name, waits, leadsTo } = PROCEDURE[stage];
    const lasting = LASTS_WHILE[stage];
    const choice = new Choice(scope, `${name}: what next?`);
    for (const next of leadsTo ?? []) choice.when(given(PROCEDURE[next].begins ?? LASTS_WHILE[next]), tasks[next]);
    if (!leadsTo) choice.when(given({ finished: true }), end);
    if (waits) {
      choice.when(given(lasting, Condition.numberLessThan('$.steps', MOST_STEPS)), wait(waits, stage));
      choice.when(given(lasting, Condition.numberGreaterThanEquals('$.steps', MOST_STEPS)), handOver);
    }
    tasks[stage].next(choice);
    // The review's stages overlap, and it resumes at the earliest that has work left.
    const before = STAGES.slice(0, index).filter(
      (each) => lasting.phase === 'review' && LASTS_WHILE[each].phase === 'review',
    );
    resume.when(given(lasting, ...before.map((each) => Condition.not(given(LASTS_WHILE[each])))), tasks[stage]);
  }
  return invoke('Read the log', 'locate').next(resume);
}
