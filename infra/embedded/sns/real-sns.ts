import { SNS } from '@aws-sdk/client-sns';
import { clientConfig } from '../../../functions/adapters/aws.ts';
import { AWS } from '../../../functions/domain/paging/outlets.ts';
import { arnOf } from '../intrinsics.ts';
import { type Input, notEmulated, type Service, ServiceError } from '../services/service.ts';
import type { MessageOutbox } from './outbox.ts';
import { snsWire } from './service.ts';

const LOCAL = arnOf('sns', '');
const ANY_ACCOUNT = /arn:[\w-]+:sns:[\w-]+:\d{12}:/g;

type Output = { $metadata?: unknown; MessageId?: string };
type Failure = Error & { Code?: string; Error?: { Code?: string }; $metadata?: { httpStatusCode?: number } };

/**
 * Passes the functions' calls to the real SNS, with the credentials and Region of whoever runs the command.
 * The functions go on seeing the embedded account's ARNs, so that a laptop with no network can still start.
 */
export async function realSns(outbox: MessageOutbox): Promise<Service> {
  // It is advice for whoever builds caddown, and would only alarm whoever runs it.
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
  // One try, and quicker than the caller's own timeout: the function decides whether to send again.
  const client = new SNS(clientConfig(2500, 1));
  await client.config.region().catch(() => {
    throw new Error('--deliver aws needs a Region. Set AWS_REGION, or AWS_PROFILE to a profile that has one.');
  });
  await client.config.credentials().catch(({ message }: Error) => {
    throw new Error(`--deliver aws needs AWS credentials: ${message}. Leave it out to dispatch without sending pages.`);
  });
  let prefix: string | undefined;

  async function toReal(arn: unknown): Promise<string | undefined> {
    if (typeof arn !== 'string') return undefined;
    const [name = ''] = arn.slice(LOCAL.length).split(':');
    // Creating a topic that exists only returns its ARN, which tells the account.
    prefix ??= (await client.createTopic({ Name: name })).TopicArn?.slice(0, -name.length);
    return arn.replace(LOCAL, prefix ?? LOCAL);
  }

  async function forward(operation: string, input: Input): Promise<object> {
    const method = Reflect.get(
      client,
      operation.replace(/^./, (first) => first.toLowerCase()),
    );
    if (typeof method !== 'function') throw notEmulated(operation);
    const arns = { TopicArn: await toReal(input.TopicArn), SubscriptionArn: await toReal(input.SubscriptionArn) };
    const { $metadata: _, ...output }: Output = await method.call(client, { ...input, ...arns });
    if (output.MessageId) {
      const to = String(input.PhoneNumber ?? String(input.TopicArn).slice(LOCAL.length));
      outbox.add(input, { id: output.MessageId, to, outlet: AWS });
    }
    return JSON.parse(JSON.stringify(output).replace(ANY_ACCOUNT, LOCAL));
  }

  return {
    ...snsWire,
    call: (operation, input) =>
      forward(operation, input).catch((error: Failure) => {
        if (error instanceof ServiceError) throw error;
        const code = error.Error?.Code ?? error.Code ?? error.name;
        throw new ServiceError(code, error.message, error.$metadata?.httpStatusCode ?? 503);
      }),
  };
}
