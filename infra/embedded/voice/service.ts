import { randomUUID } from 'node:crypto';
import { type Input, jsonProtocol, notEmulated, type Service, ServiceError } from '../services/service.ts';
import { isE164 } from '../sns/limits.ts';
import type { MessageOutbox } from '../sns/outbox.ts';
import type { Clock } from '../time/clock.ts';

const LONGEST_SCRIPT = 3000;
const THROTTLED = new ServiceError('ThrottlingException', 'Rate exceeded');

/** What the emulated voice service and the real one have in common. */
export const voiceWire: Omit<Service, 'call'> = {
  protocol: jsonProtocol,
  throttled: THROTTLED,
  target: ({ OriginationIdentity }) => ({ resource: String(OriginationIdentity) }),
};

/** Keeps a call as a message in the outbox. */
export const keepCall = (outbox: MessageOutbox, input: Input, id: string, outlet?: string): void =>
  outbox.keep({
    ...{ id, channel: 'voice', to: String(input.DestinationPhoneNumber), body: String(input.MessageBody) },
    kind: (input.Context as { kind?: string } | undefined)?.kind ?? 'other',
    ...{ sent: outlet !== undefined, outlet },
  });

/** End User Messaging's calls, with the outbox in place of phones, and the limits that AWS will not raise. */
export function emulatedVoice(clock: Clock, outbox: MessageOutbox): Service {
  function countCalls(seconds: number, number?: string): number {
    const since = clock.now() - seconds * 1000;
    return outbox
      .messages()
      .filter(({ channel, at, to }) => channel === 'voice' && Date.parse(at) > since && to === (number ?? to)).length;
  }

  return {
    ...voiceWire,
    async call(operation, input) {
      if (operation !== 'SendVoiceMessage') throw notEmulated(operation);
      const { DestinationPhoneNumber: to, MessageBody: script } = input;
      if (!isE164(to) || typeof script !== 'string' || script === '' || script.length > LONGEST_SCRIPT)
        throw new ServiceError('ValidationException', 'The number or the message is not valid');
      if (countCalls(1) >= 1 || countCalls(60) >= 20) throw THROTTLED;
      if (countCalls(86_400, to) >= 5)
        throw new ServiceError('ServiceQuotaExceededException', 'Too many calls', 400, 'DAILY_DESTINATION_CALL_LIMIT');
      const MessageId = randomUUID();
      keepCall(outbox, input, MessageId);
      return { MessageId };
    },
  };
}
