import { createHash } from 'node:crypto';
import {
  CheckIfPhoneNumberIsOptedOutCommand,
  PublishCommand,
  type PublishCommandInput,
  SNSClient,
} from '@aws-sdk/client-sns';
import { clientConfig, setting } from './aws.ts';
import { describeError, logger } from './logger.ts';
import { sendTimeoutMs } from './outlets.ts';

/** `sent` means only that SNS took it. `delayed` is worth trying again, and `failed` is not. */
export type SendResult = { outcome: 'sent'; messageId: string } | { outcome: 'failed' | 'delayed'; reason: string };

/** Errors about the message or its recipient. Any other may pass, and a page is never given up lightly. */
const PERMANENT: Record<string, string> = {
  InvalidParameterException: 'SNS refused the number or the message as invalid.',
  InvalidParameterValueException: 'SNS refused the number or the message as invalid.',
  NotFoundException: 'This email address is not subscribed yet.',
};
const TRANSIENT: Record<string, string> = {
  ThrottledException: 'SNS is throttling.',
  ThrottlingException: 'SNS is throttling.',
  Throttling: 'SNS is throttling.',
  AuthorizationErrorException: 'The stack is not allowed to publish to SNS.',
};

/** An outlet other than SNS answers with one of these, and says why in words that are fit to show. */
const OUTLET_ERRORS: Record<string, 'failed' | 'delayed'> = { OutletRefused: 'failed', OutletUnavailable: 'delayed' };

let client: SNSClient | undefined;
let senderClient: SNSClient | undefined;

export function sns(): SNSClient {
  client ??= new SNSClient(clientConfig());
  return client;
}

/** It tries once. The SDK's own retry would jump the pace, and could send a page after CAD is back. */
function sender(): SNSClient {
  senderClient ??= new SNSClient(clientConfig(sendTimeoutMs(), 1));
  return senderClient;
}

/** A pending subscription cannot be removed, so a new address gets a new topic, and the old one hears no more. */
export function personTopicArn(personId: string, address: string): string {
  const hash = createHash('sha256').update(`${personId}/${address.toLowerCase()}`).digest('hex').slice(0, 10);
  return `${setting('PERSON_TOPIC_ARN_PREFIX')}${personId.replace(/[^\w-]/g, '-')}-${hash}`;
}

/** `Publish` succeeds for a number that has opted out, so SNS is asked. A check that fails or is slow holds back no page. */
export function knownToBeOptedOut(phoneNumber: string): Promise<boolean> {
  const command = new CheckIfPhoneNumberIsOptedOutCommand({ phoneNumber });
  return sender()
    .send(command, { abortSignal: AbortSignal.timeout(1000) })
    .then(
      (answer) => answer.isOptedOut === true,
      () => false,
    );
}

async function publish(
  input: PublishCommandInput,
  attributes: Record<string, string | undefined>,
): Promise<SendResult> {
  const MessageAttributes = Object.fromEntries(
    Object.entries(attributes)
      .filter(([, value]) => value)
      .map(([name, StringValue]) => [name, { DataType: 'String', StringValue }]),
  );
  try {
    const { MessageId = '' } = await sender().send(new PublishCommand({ ...input, MessageAttributes }));
    return { outcome: 'sent', messageId: MessageId };
  } catch (error) {
    const { errorName } = describeError(error);
    logger.warn('A message was not taken', { errorName, kind: attributes['caddown.kind'] });
    const outcome = OUTLET_ERRORS[errorName];
    if (outcome) return { outcome, reason: (error as Error).message };
    const reason = PERMANENT[errorName];
    if (reason) return { outcome: 'failed', reason };
    return { outcome: 'delayed', reason: TRANSIENT[errorName] ?? `SNS is not answering (${errorName}).` };
  }
}

/** Hands a text to SNS at once, for a number in E.164 form. The caller must have waited for its turn. */
export const publishText = (to: string, kind: string, body: string): Promise<SendResult> =>
  publish(
    { PhoneNumber: to, Message: body },
    {
      'caddown.kind': kind,
      'AWS.SNS.SMS.SMSType': 'Transactional',
      'AWS.MM.SMS.OriginationNumber': process.env.ORIGINATION_NUMBER,
    },
  );

/** A subject of 100 characters, or with a line break, would fail the whole call. */
function subjectLine(subject: string): string {
  const line = subject.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  return line.length < 100 ? line : `${line.slice(0, 96).replace(/\p{Cs}$/u, '')}...`;
}

export const publishEmail = (TopicArn: string, kind: string, subject: string, body: string): Promise<SendResult> =>
  publish({ TopicArn, Subject: subjectLine(subject), Message: body }, { 'caddown.kind': kind });
