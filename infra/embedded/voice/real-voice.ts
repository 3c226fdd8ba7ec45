import { PinpointSMSVoiceV2, type SendVoiceMessageCommandInput } from '@aws-sdk/client-pinpoint-sms-voice-v2';
import { clientConfig } from '../../../functions/adapters/aws.ts';
import { AWS } from '../../../functions/domain/paging/outlets.ts';
import { notEmulated, type Service, ServiceError } from '../services/service.ts';
import type { MessageOutbox } from '../sns/outbox.ts';
import { keepCall, voiceWire } from './service.ts';

type Failure = Error & { Reason?: string; $metadata?: { httpStatusCode?: number } };

/** Passes calls to AWS, from this number. No configuration set is named, since its events could not come back here. */
export function realVoice(outbox: MessageOutbox, number: string): Service {
  // One try, and quicker than the caller's own timeout: the function decides whether to call again.
  const client = new PinpointSMSVoiceV2(clientConfig(2500, 1));
  return {
    ...voiceWire,
    async call(operation, input) {
      if (operation !== 'SendVoiceMessage') throw notEmulated(operation);
      const call = { ...input, OriginationIdentity: number, ConfigurationSetName: undefined };
      const { MessageId = '' } = await client
        .sendVoiceMessage(call as SendVoiceMessageCommandInput)
        .catch((error: Failure) => {
          throw new ServiceError(error.name, error.message, error.$metadata?.httpStatusCode ?? 503, error.Reason);
        });
      keepCall(outbox, input, MessageId, AWS);
      return { MessageId };
    },
  };
}
