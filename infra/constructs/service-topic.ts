import { Stack } from 'aws-cdk-lib';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Topic } from 'aws-cdk-lib/aws-sns';
import type { Construct } from 'constructs';

/** A topic that takes messages from one AWS service in this account, over TLS. */
export function serviceTopic(scope: Construct, id: string, service: string): Topic {
  const topic = new Topic(scope, id, { enforceSSL: true });
  // Requiring TLS replaces the topic's default policy, so even CloudWatch must be let in by name.
  topic.addToResourcePolicy(
    new PolicyStatement({
      principals: [new ServicePrincipal(service)],
      actions: ['sns:Publish'],
      resources: [topic.topicArn],
      conditions: { StringEqualsIfExists: { 'aws:SourceAccount': Stack.of(scope).account } },
    }),
  );
  return topic;
}
