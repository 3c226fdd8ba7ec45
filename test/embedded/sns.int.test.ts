import { SNS } from '@aws-sdk/client-sns';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { countParts } from '../../infra/embedded/sns/limits.ts';
import { startTestStack, type TestStack } from '../support/stack.ts';

const [PHONE, OTHER, UNVERIFIED] = ['+17575550190', '+17575550191', '+17575550192'];
let stack: TestStack;
let sns: SNS;

function client(accessKeyId) {
  const { AWS_ENDPOINT_URL: endpoint } = stack.environment('task');
  return new SNS({ endpoint, maxAttempts: 1, credentials: { accessKeyId, secretAccessKey: 'test' } });
}

beforeAll(async () => {
  const options = { confirmEmail: false, sandbox: [PHONE, OTHER] };
  stack = await startTestStack({ clock: { frozen: true }, schedule: false, warm: [], sns: options });
  sns = client(stack.environment('task').AWS_ACCESS_KEY_ID);
});
beforeEach(async () => {
  await stack.clock.advance(5);
  stack.takeMessages();
});
afterAll(() => {
  // These calls were the test's own, and need not be within a function's policy.
  stack.calls.length = 0;
  return stack.stop();
});

const text = (PhoneNumber, Message = 'Hello') => sns.publish({ PhoneNumber, Message });
const failures = () => stack.takeMessages().map(({ failure }) => failure);

describe('texts', () => {
  it('reach the outbox as written, marked as not sent', async () => {
    const MessageAttributes = { 'caddown.kind': { DataType: 'String', StringValue: 'down' } };
    const body = 'A & B <i>+1</i> 100% 👍';
    const { MessageId: id } = await sns.publish({ PhoneNumber: PHONE, Message: body, MessageAttributes });
    expect(stack.takeMessages()).toEqual([
      { id, at: stack.clock.now(), channel: 'sms', kind: 'down', to: PHONE, body, sent: false },
    ]);
    expect(stack.calls.at(-1)).toMatchObject({ function: 'task', action: 'sns:Publish', resource: '*' });
  });

  it.each([
    ['757-555-0190', 'Hello'],
    [PHONE, ''],
    [PHONE, 'x'.repeat(1531)],
    [PHONE, '’'.repeat(631)],
  ])('are refused when the number or the length is wrong (%#)', async (phone, message) => {
    await expect(text(phone, message)).rejects.toMatchObject({ name: 'InvalidParameterException' });
    expect(stack.takeMessages()).toEqual([]);
  });

  it('are counted in parts', () => {
    const texts = ['x'.repeat(160), 'x'.repeat(161), '['.repeat(81), `\`${'x'.repeat(69)}`, `\`${'x'.repeat(70)}`];
    expect(texts.map(countParts)).toEqual([1, 2, 2, 1, 2]);
  });

  it('are accepted though they cannot arrive', async () => {
    await stack.outbox.reply(OTHER, ' Stop ');
    expect(await sns.checkIfPhoneNumberIsOptedOut({ phoneNumber: OTHER })).toMatchObject({ isOptedOut: true });
    expect(await sns.listPhoneNumbersOptedOut({})).toMatchObject({ phoneNumbers: [OTHER] });
    await text(OTHER);
    await text(UNVERIFIED);
    await stack.outbox.reply(OTHER, 'START');
    await text(OTHER);
    await sns.setSMSAttributes({ attributes: { MonthlySpendLimit: '0' } });
    await text(PHONE);
    await sns.setSMSAttributes({ attributes: { MonthlySpendLimit: '50' } });
    expect(failures()).toEqual([
      'Phone number is opted out',
      'Sandboxed account unable to send to number',
      undefined,
      'No quota left for account',
    ]);
  });
});

describe('email', () => {
  it('goes only to a confirmed subscription', async () => {
    const { TopicArn } = await sns.createTopic({ Name: 'confirming' });
    await sns.subscribe({ TopicArn, Protocol: 'email', Endpoint: 'kim@example.org' });
    const { Subscriptions } = await sns.listSubscriptionsByTopic({ TopicArn });
    expect(Subscriptions).toMatchObject([{ SubscriptionArn: 'PendingConfirmation', Endpoint: 'kim@example.org' }]);
    await sns.publish({ TopicArn, Message: 'First' });
    stack.outbox.confirmEmail('kim@example.org');
    await sns.publish({ TopicArn, Message: 'Second', Subject: 'CAD is down' });
    expect(stack.takeMessages()).toMatchObject([
      { to: 'confirming', failure: 'The topic has no confirmed subscription' },
      { channel: 'email', to: 'kim@example.org', subject: 'CAD is down', body: 'Second' },
    ]);
  });

  it('loses a subscription that is not confirmed in 48 hours', async () => {
    const { TopicArn } = await sns.createTopic({ Name: 'lapsing' });
    await sns.subscribe({ TopicArn, Protocol: 'email', Endpoint: 'lee@example.org' });
    await stack.clock.advance(48 * 3600);
    expect((await sns.listSubscriptionsByTopic({ TopicArn })).Subscriptions).toEqual([]);
  });

  it.each(['two\nlines', 'x'.repeat(100), ''])('refuses the subject %j', async (Subject) => {
    const { TopicArn } = await sns.createTopic({ Name: 'subjects' });
    await expect(sns.publish({ TopicArn, Subject, Message: 'x' })).rejects.toMatchObject({
      name: 'InvalidParameterException',
    });
  });

  it('needs a topic that exists, and whose name is allowed', async () => {
    const TopicArn = 'arn:aws:sns:us-east-1:000000000000:missing';
    await expect(sns.publish({ TopicArn, Message: 'x' })).rejects.toMatchObject({ name: 'NotFoundException' });
    await expect(sns.createTopic({ Name: 'a.b' })).rejects.toMatchObject({ name: 'InvalidParameterException' });
  });
});

describe('the service endpoint', () => {
  it("refuses a caller who lacks this run's key", async () => {
    await expect(client('task.guess').listTopics({})).rejects.toMatchObject({ $metadata: { httpStatusCode: 403 } });
    expect(new URL(stack.environment('task').AWS_ENDPOINT_URL).hostname).toBe('127.0.0.1');
  });

  it('does the work of a call whose reply it loses, and not of one that it throttles', async () => {
    stack.faults.add({ service: 'sns', kind: 'throttle', times: 1 });
    stack.faults.add({ service: 'sns', kind: 'lost-reply', times: 1 });
    await expect(text(PHONE, 'throttled')).rejects.toThrow('Rate exceeded');
    await expect(text(PHONE, 'lost')).rejects.toThrow('socket hang up');
    await text(PHONE, 'fine');
    expect(stack.takeMessages().map(({ body }) => body)).toEqual(['lost', 'fine']);
  });
});
