import { Duration } from 'aws-cdk-lib';
import { Alarm, type AlarmProps, Metric, Stats, TreatMissingData } from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import type { Topic } from 'aws-cdk-lib/aws-sns';
import { EmailSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import { Construct } from 'constructs';
import { serviceTopic } from './service-topic.ts';

/** A count that the functions report. */
export const productMetric = (metricName: string): Metric =>
  new Metric({ namespace: 'caddown', metricName, dimensionsMap: { service: 'caddown' }, statistic: Stats.SUM });

/** The topic that every alarm reports to. Each construct adds the alarms that concern it. */
export class Alarms extends Construct {
  readonly topic: Topic;

  constructor(scope: Construct, id: string, { email }: { email?: string }) {
    super(scope, id);
    this.topic = serviceTopic(this, 'Topic', 'cloudwatch.amazonaws.com');
    if (email) this.topic.addSubscription(new EmailSubscription(email));
  }

  /** By default it goes off at a count of one within a minute: this system is idle for months, so any fault is news. */
  add(id: string, metric: Metric, alarmDescription: string, props: Partial<AlarmProps> = {}): void {
    new Alarm(this, id, {
      metric: metric.with({ period: Duration.minutes(1) }),
      alarmDescription,
      threshold: 1,
      evaluationPeriods: 1,
      treatMissingData: TreatMissingData.NOT_BREACHING,
      ...props,
    }).addAlarmAction(new SnsAction(this.topic));
  }
}
