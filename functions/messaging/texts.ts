import { now } from '../adapters/aws.ts';
import { knownToBeOptedOut, publishText } from '../adapters/sns.ts';
import { saveTextResult } from '../adapters/text-results.ts';
import { toE164 } from '../domain/agency/phone.ts';
import type { Agency } from '../domain/agency/schema.ts';
import { NO_SUCH_NUMBER, OPTED_OUT } from '../domain/paging/events.ts';
import { partsOf } from '../domain/paging/gsm.ts';
import { awaitTurn } from './pace.ts';
import type { Sender } from './sender.ts';

export function textSender({ country, paging: { textsPerSecond } }: Agency): Sender {
  /** A text that SNS never took is in no delivery log, so readiness is told here. */
  const noteFailure = (to: string, reason: string): Promise<void> =>
    saveTextResult(to, { at: now(), delivered: false, reason });
  return {
    perTurn: 1,
    async address({ person: { phone = '' } }) {
      const to = toE164(phone, country);
      if (to) return (await knownToBeOptedOut(to)) ? { refusal: OPTED_OUT } : { to };
      await noteFailure(phone, NO_SUCH_NUMBER);
      return { refusal: NO_SUCH_NUMBER };
    },
    awaitTurn: ([text]) =>
      awaitTurn({ line: 'SMS', takesMs: (partsOf(text?.sms ?? '') * 1000) / textsPerSecond, urgent: !!text?.urgent }),
    async send({ to, kind, sms }) {
      const result = await publishText(to, kind, sms);
      if (result.outcome === 'failed') await noteFailure(to, result.reason);
      return result;
    },
  };
}
