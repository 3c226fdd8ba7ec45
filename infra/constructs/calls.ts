import { Aws, type Stack } from 'aws-cdk-lib';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { CfnConfigurationSet } from 'aws-cdk-lib/aws-smsvoice';
import { LambdaSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import { Construct } from 'constructs';
import { serviceTopic } from './service-topic.ts';

/** Fixed, so that the functions can be told it before the set, which reports to one of them, exists. */
export const CALLS_CONFIGURATION_SET = `${Aws.STACK_NAME}-calls`;

export const callsConfigurationSetArn = (stack: Stack): string =>
  stack.formatArn({ service: 'sms-voice', resource: 'configuration-set', resourceName: CALLS_CONFIGURATION_SET });

const ENDINGS = ['ANSWERED', 'COMPLETED', 'BUSY', 'NO_ANSWER', 'FAILED', 'TTL_EXPIRED'];

/** What comes back from a call: whether it was picked up. */
export class Calls extends Construct {
  constructor(scope: Construct, id: string, { deliveries }: { deliveries: IFunction }) {
    super(scope, id);
    const topic = serviceTopic(this, 'Events', 'sms-voice.amazonaws.com');
    topic.addSubscription(new LambdaSubscription(deliveries));
    const set = new CfnConfigurationSet(this, 'ConfigurationSet', {
      configurationSetName: CALLS_CONFIGURATION_SET,
      eventDestinations: [
        {
          eventDestinationName: 'endings',
          enabled: true,
          matchingEventTypes: ENDINGS.map((ending) => `VOICE_${ending}`),
          snsDestination: { topicArn: topic.topicArn },
        },
      ],
    });
    // The topic's policy must already let the service in.
    set.node.addDependency(topic);
  }
}
