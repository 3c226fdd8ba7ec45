import { ArnFormat, Stack } from 'aws-cdk-lib';
import { Metric, Stats, TreatMissingData } from 'aws-cdk-lib/aws-cloudwatch';
import { PolicyDocument, PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { FilterPattern, LogGroup, SubscriptionFilter } from 'aws-cdk-lib/aws-logs';
import { LambdaDestination } from 'aws-cdk-lib/aws-logs-destinations';
import type { Topic } from 'aws-cdk-lib/aws-sns';
import { LambdaSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import { Construct } from 'constructs';
import type { StackOptions } from '../options.ts';
import { type Alarms, productMetric } from './alarms.ts';
import type { Functions } from './functions.ts';
import { expiringLogs } from './logs.ts';
import { acceptFindings } from './nag.ts';
import { serviceTopic } from './service-topic.ts';

export interface MessagingProps extends Pick<StackOptions, 'smsLogGroups' | 'smsSpendAlarmUsd'> {
  functions: Functions;
  alarms: Alarms;
}

/** What comes back from a text: the person's reply, the carrier's report, and the bill. */
export class Messaging extends Construct {
  /** The sending number's two-way setting must name this topic. */
  readonly replies: Topic;
  /** The role in which SNS writes its delivery logs. `setup` puts it in the account's SMS settings. */
  readonly deliveryStatusRole: Role;

  constructor(scope: Construct, id: string, props: MessagingProps) {
    super(scope, id);
    this.replies = serviceTopic(this, 'Replies', 'sms-voice.amazonaws.com');
    this.replies.addSubscription(new LambdaSubscription(props.functions.replies));
    this.deliveryStatusRole = this.addDeliveryStatusRole();
    this.readDeliveryLogs(props);
    this.addAlarms(props);
  }

  private addDeliveryStatusRole(): Role {
    const writeLogs = new PolicyStatement({
      actions: ['CreateLogGroup', 'CreateLogStream', 'PutLogEvents', 'PutMetricFilter', 'PutRetentionPolicy'].map(
        (action) => `logs:${action}`,
      ),
      resources: [
        Stack.of(this).formatArn({
          service: 'logs',
          resource: 'log-group',
          resourceName: '*',
          arnFormat: ArnFormat.COLON_RESOURCE_NAME,
        }),
      ],
    });
    const role = new Role(this, 'DeliveryStatusRole', {
      assumedBy: new ServicePrincipal('sns.amazonaws.com'),
      inlinePolicies: { WriteLogs: new PolicyDocument({ statements: [writeLogs] }) },
    });
    acceptFindings(role, {
      IAM5: 'Only SNS can take this role, and it chooses the names of the groups that it writes.',
    });
    return role;
  }

  private readDeliveryLogs({ functions, smsLogGroups }: MessagingProps): void {
    const { region, account } = Stack.of(this);
    const delivered = `sns/${region}/${account}/DirectPublishToPhoneNumber`;
    for (const [id, name] of Object.entries({ Delivered: delivered, Failed: `${delivered}/Failure` })) {
      const logGroup =
        smsLogGroups === 'existing' ? LogGroup.fromLogGroupName(this, id, name) : expiringLogs(this, id, name);
      new SubscriptionFilter(this, `${id}Filter`, {
        logGroup,
        filterPattern: FilterPattern.allEvents(),
        destination: new LambdaDestination(functions.deliveries),
      });
    }
  }

  private addAlarms({ functions, alarms, smsSpendAlarmUsd }: MessagingProps): void {
    alarms.add(
      'PagesFailed',
      productMetric('PagesFailed'),
      'A page could not be sent or delivered. The console shows to whom, and why.',
    );
    alarms.add('PagesDelayed', productMetric('PagesDelayed'), 'SNS is not taking pages. They are being tried again.');
    const spent = new Metric({ namespace: 'AWS/SNS', metricName: 'SMSMonthToDateSpentUSD', statistic: Stats.MAXIMUM });
    alarms.add('SmsSpend', spent, "This month's texts are nearing the spend limit, at which they stop with no error.", {
      threshold: smsSpendAlarmUsd,
      // The figure is reported only while texts are being sent.
      treatMissingData: TreatMissingData.IGNORE,
    });
    alarms.add('repliesErrors', functions.replies.metricErrors(), 'A reply by text could not be recorded.');
    alarms.add(
      'deliveriesErrors',
      functions.deliveries.metricErrors(),
      'What became of a text or a call could not be recorded.',
    );
  }
}
