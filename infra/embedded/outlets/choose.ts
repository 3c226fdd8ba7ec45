import { AWS, OUTBOX, type Outlets } from '../../../functions/domain/paging/outlets.ts';
import { arnOf } from '../intrinsics.ts';
import type { Input, Service } from '../services/service.ts';
import type { MessageOutbox } from '../sns/outbox.ts';
import { emulatedSns } from '../sns/service.ts';
import type { Topics } from '../sns/topics.ts';
import type { Clock } from '../time/clock.ts';
import type { StackOptions } from '../types.ts';
import { emulatedVoice } from '../voice/service.ts';
import { OUTLET_TIMEOUT_MS } from './outlet.ts';

/** Where each channel's messages go. A mail server or a text gateway takes its channel ahead of AWS and the outbox. */
export interface Delivery {
  outlets: Outlets;
  /** As `/config.json` and the outbox's list give it. `own` is a mail server or a text gateway, without AWS. */
  deliver: 'outbox' | 'aws' | 'own';
  /** What the functions are told of it. */
  environment: Record<string, string>;
  services(clock: Clock, topics: Topics, outbox: MessageOutbox): Promise<{ sns: Service; 'sms-voice': Service }>;
}

const isAboutTexts = (operation: string, input: Input): boolean =>
  !!input.PhoneNumber || /Phone|SMS|Origination/.test(operation);

export async function chooseDelivery(options: StackOptions): Promise<Delivery> {
  const { deliver = 'outbox', smtp, textGateway, voiceNumber, sns = {} } = options;
  const own = {
    sms: textGateway && (await import('./text-gateway.ts')).textGatewayOutlet(textGateway),
    email: smtp && (await import('./smtp.ts')).smtpOutlet(smtp),
  };
  const rest = deliver === 'aws' ? AWS : OUTBOX;
  const outlets = { sms: own.sms?.name ?? rest, email: own.email?.name ?? rest, voice: voiceNumber ? rest : OUTBOX };
  const told = {
    ...{ SMS_OUTLET: outlets.sms, EMAIL_OUTLET: outlets.email, VOICE_OUTLET: outlets.voice },
    // Nothing here raises an alarm.
    ALARM_TOPIC_ARN: '',
    ...((own.sms || own.email) && { SEND_TIMEOUT_MS: String(OUTLET_TIMEOUT_MS + 2000) }),
    // Real topics are kept apart from a deployed stack's, or each would delete those of people whom it does not know.
    ...(outlets.email === AWS && { PERSON_TOPIC_ARN_PREFIX: arnOf('sns', 'Caddown-standby-') }),
  };
  const standsIn = sns.standsInForAws && deliver === 'outbox' && !own.sms && !own.email;
  return {
    outlets,
    deliver: deliver === 'outbox' && (own.sms || own.email) ? 'own' : deliver,
    environment: standsIn ? {} : told,
    async services(clock, topics, outbox) {
      const local = emulatedSns(clock, topics, outbox, sns, own);
      const real = deliver === 'aws' ? await (await import('../sns/real-sns.ts')).realSns(outbox) : local;
      const call: Service['call'] = (operation, input) =>
        (own[isAboutTexts(operation, input) ? 'sms' : 'email'] ? local : real).call(operation, input);
      const voice =
        voiceNumber && deliver === 'aws'
          ? (await import('../voice/real-voice.ts')).realVoice(outbox, voiceNumber)
          : emulatedVoice(clock, outbox);
      return { sns: { ...local, call }, 'sms-voice': voice };
    },
  };
}
