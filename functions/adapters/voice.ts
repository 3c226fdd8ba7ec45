import { PinpointSMSVoiceV2Client, SendVoiceMessageCommand } from '@aws-sdk/client-pinpoint-sms-voice-v2';
import { CALLS_USED_UP } from '../domain/paging/calls.ts';
import { clientConfig, setting } from './aws.ts';
import { describeError, logger } from './logger.ts';
import { sendTimeoutMs } from './outlets.ts';
import type { SendResult } from './sns.ts';

/** AWS would otherwise keep trying for 72 hours, and say that CAD is down long after the all-clear. */
const WORTH_PLACING_SECONDS = 120;

/** By the error's `Reason`, or else its name. Any other error may pass, and is tried again. */
const PERMANENT: Record<string, string> = {
  DAILY_DESTINATION_CALL_LIMIT: CALLS_USED_UP,
  MONTHLY_SPEND_LIMIT_REACHED_FOR_VOICE: "This month's spend limit for calls is used up.",
  DESTINATION_PHONE_NUMBER_OPTED_OUT: 'This number has opted out.',
  DESTINATION_PHONE_NUMBER_NOT_VERIFIED: 'The account is in the voice sandbox, and this number is not verified.',
  VOICE_CAPABILITY_NOT_AVAILABLE: "The stack's number cannot make calls.",
  ResourceNotFoundException: "The stack's number for calls no longer exists.",
  ValidationException: 'AWS refused the number or the call as invalid.',
  ConflictException: 'AWS will not call this number.',
};
const TRANSIENT: Record<string, string> = {
  ThrottlingException: 'AWS is throttling calls.',
  AccessDeniedException: 'The stack is not allowed to make calls.',
};

let client: PinpointSMSVoiceV2Client | undefined;

/** Tries once, as a text does. The caller must have waited for its turn. */
export async function placeCall(to: string, kind: string, script: string): Promise<SendResult> {
  client ??= new PinpointSMSVoiceV2Client(clientConfig(sendTimeoutMs(), 1));
  const command = new SendVoiceMessageCommand({
    DestinationPhoneNumber: to,
    OriginationIdentity: setting('VOICE_NUMBER_ARN'),
    ConfigurationSetName: process.env.VOICE_CONFIGURATION_SET,
    // As plain text, so that nothing in a name can be read as markup.
    MessageBodyTextType: 'TEXT',
    MessageBody: script,
    TimeToLive: WORTH_PLACING_SECONDS,
    Context: { kind },
  });
  try {
    return { outcome: 'sent', messageId: (await client.send(command)).MessageId ?? '' };
  } catch (error) {
    const { errorName } = describeError(error);
    const { Reason = '' } = error as { Reason?: string };
    logger.warn('AWS did not take a call', { errorName, reason: Reason, kind });
    const reason = PERMANENT[Reason] ?? PERMANENT[errorName];
    if (reason) return { outcome: 'failed', reason };
    return { outcome: 'delayed', reason: TRANSIENT[errorName] ?? `AWS is not taking calls (${errorName}).` };
  }
}
