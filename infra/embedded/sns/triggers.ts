import { randomUUID } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import type { Blueprint } from '../blueprint.ts';
import { ACCOUNT, REGION } from '../intrinsics.ts';
import type { Functions } from '../lambda/functions.ts';
import type { Clock } from '../time/clock.ts';
import type { OutboxMessage } from '../types.ts';
import { countParts } from './limits.ts';

export const PRICE_PER_PART_USD = 0.01;
export const OUR_NUMBER = '+18005550100';
const LOG_GROUP = `sns/${REGION}/${ACCOUNT}/DirectPublishToPhoneNumber`;

/** The events by which AWS tells the functions of a reply, or of what became of a text or a call. */
export class Triggers {
  constructor(
    private readonly blueprint: Pick<Blueprint, 'topics' | 'logSubscriptions'>,
    private readonly functions: Functions,
    private readonly clock: Clock,
  ) {}

  reply(from: string, body: string, id: string): Promise<void> {
    return this.notify('replies', {
      originationNumber: from,
      destinationNumber: OUR_NUMBER,
      messageKeyword: `KEYWORD_${ACCOUNT}`,
      messageBody: body,
      inboundMessageId: id,
      previousPublishedMessageId: null,
    });
  }

  callEnded({ id, to, failure }: OutboxMessage): Promise<void> {
    const missed = /busy/i.test(failure ?? '') ? 'BUSY' : /no answer/i.test(failure ?? '') ? 'NO_ANSWER' : 'FAILED';
    const messageStatus = failure ? missed : 'COMPLETED';
    return this.notify('deliveries', {
      eventType: `VOICE_${messageStatus}`,
      eventTimestamp: this.clock.now(),
      isFinal: true,
      originationPhoneNumber: OUR_NUMBER,
      destinationPhoneNumber: to,
      messageId: id,
      messageStatus,
    });
  }

  /** Publishes to the topic that this function is subscribed to. */
  private async notify(bundle: string, message: object): Promise<void> {
    const Sns = {
      Type: 'Notification',
      MessageId: randomUUID(),
      Subject: null,
      Message: JSON.stringify(message),
      Timestamp: this.clock.instant(),
      MessageAttributes: {},
    };
    for (const { arn, bundles } of this.blueprint.topics) {
      const record = {
        EventSource: 'aws:sns',
        EventVersion: '1.0',
        EventSubscriptionArn: `${arn}:embedded`,
        Sns: { ...Sns, TopicArn: arn },
      };
      if (bundles.includes(bundle)) await this.functions.trigger(bundle, { Records: [record] });
    }
  }

  async deliveryLog({ id, at, to, body, failure }: OutboxMessage): Promise<void> {
    const parts = countParts(body);
    const message = JSON.stringify({
      notification: { messageId: id, timestamp: at.replace('T', ' ').replace('Z', '') },
      delivery: {
        destination: to,
        smsType: 'Transactional',
        providerResponse: failure ?? 'Message has been accepted by phone',
        ...(!failure && { numberOfMessageParts: parts, priceInUSD: parts * PRICE_PER_PART_USD }),
        dwellTimeMs: this.clock.now() - Date.parse(at),
      },
      status: failure ? 'FAILURE' : 'SUCCESS',
    });
    const logGroup = failure ? `${LOG_GROUP}/Failure` : LOG_GROUP;
    const batch = {
      messageType: 'DATA_MESSAGE',
      owner: ACCOUNT,
      logGroup,
      logStream: 'embedded',
      subscriptionFilters: ['embedded'],
      logEvents: [{ id: randomUUID(), timestamp: this.clock.now(), message }],
    };
    const event = { awslogs: { data: gzipSync(JSON.stringify(batch)).toString('base64') } };
    for (const subscription of this.blueprint.logSubscriptions) {
      if (subscription.logGroup === logGroup) await this.functions.trigger(subscription.bundle, event);
    }
  }
}
