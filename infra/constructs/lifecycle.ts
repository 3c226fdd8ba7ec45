import { ArnFormat, Stack } from 'aws-cdk-lib';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { DefinitionBody, LogLevel, StateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { lifecycleDefinition } from '../state-machine/definition.ts';
import { type Alarms, productMetric } from './alarms.ts';
import { expiringLogs } from './logs.ts';
import { acceptFindings } from './nag.ts';

const machineName = (stack: Stack): string => `${stack.stackName}-lifecycle`;

/** Built from the machine's name. A reference would be a cycle, since the machine refers to its task function. */
export const lifecycleArn = (stack: Stack): string =>
  stack.formatArn({
    service: 'states',
    resource: 'stateMachine',
    resourceName: machineName(stack),
    arnFormat: ArnFormat.COLON_RESOURCE_NAME,
  });

/** The Standard state machine, which has one execution for each downtime. */
export class Lifecycle extends Construct {
  constructor(scope: Construct, id: string, { task, alarms }: { task: IFunction; alarms: Alarms }) {
    super(scope, id);
    const stateMachineName = machineName(Stack.of(this));
    const machine = new StateMachine(this, 'Machine', {
      stateMachineName,
      definitionBody: DefinitionBody.fromChainable(lifecycleDefinition(this, task)),
      logs: {
        destination: expiringLogs(this, 'Logs', `/aws/vendedlogs/states/${stateMachineName}`),
        level: LogLevel.ALL,
        includeExecutionData: false,
      },
    });
    alarms.add(
      'ExecutionsFailed',
      machine.metricFailed(),
      "A downtime's execution failed. Cards still save, and the schedule restarts it, but pages may be late.",
    );
    alarms.add(
      'DowntimesUnattended',
      productMetric('DowntimesUnattended'),
      'The schedule could not get a downtime its execution, so nobody is being paged for it. Use the phone tree.',
    );
    acceptFindings(machine, {
      SF2: 'It calls one function, and its history already shows every step.',
      IAM5: "Log delivery cannot be limited to a resource, and CDK's grant covers the task function's versions.",
    });
  }
}
