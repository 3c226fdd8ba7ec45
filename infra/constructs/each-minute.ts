import { Duration } from 'aws-cdk-lib';
import { ComparisonOperator, TreatMissingData } from 'aws-cdk-lib/aws-cloudwatch';
import { Rule, RuleTargetInput, Schedule } from 'aws-cdk-lib/aws-events';
import { LambdaFunction } from 'aws-cdk-lib/aws-events-targets';
import { Construct } from 'constructs';
import { KEPT_WARM } from '../bundles.ts';
import type { Alarms } from './alarms.ts';
import type { Functions } from './functions.ts';

const MINUTE = Duration.minutes(1);

/** Runs `tick` and `readiness` each minute, apart, so that neither can hold up the other. It also keeps the first page's functions warm. */
export class EachMinute extends Construct {
  constructor(scope: Construct, id: string, { functions, alarms }: { functions: Functions; alarms: Alarms }) {
    super(scope, id);
    const rule = new Rule(this, 'Rule', { schedule: Schedule.rate(MINUTE) });
    for (const name of ['tick', 'readiness'] as const) {
      // The next minute's run is the retry.
      rule.addTarget(new LambdaFunction(functions[name], { maxEventAge: MINUTE }));
      functions[name].configureAsyncInvoke({ retryAttempts: 0, maxEventAge: MINUTE });
      alarms.add(`${name}Errors`, functions[name].metricErrors(), `The scheduled function "${name}" keeps failing.`, {
        evaluationPeriods: 5,
        datapointsToAlarm: 2,
      });
    }
    const event = RuleTargetInput.fromObject({ warmUp: true });
    new Rule(this, 'KeepWarm', {
      schedule: Schedule.rate(Duration.minutes(5)),
      targets: KEPT_WARM.map((name) => new LambdaFunction(functions[name], { event, retryAttempts: 0 })),
    });
    alarms.add('ScheduleStopped', functions.tick.metricInvocations(), 'The schedule has not run for 15 minutes.', {
      comparisonOperator: ComparisonOperator.LESS_THAN_THRESHOLD,
      evaluationPeriods: 15,
      treatMissingData: TreatMissingData.BREACHING,
    });
  }
}
