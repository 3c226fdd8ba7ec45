import { randomUUID } from 'node:crypto';
import { ACCOUNT, arnOf } from '../intrinsics.ts';
import type { Outlet } from '../outlets/outlet.ts';
import { type Input, notEmulated, type Service } from '../services/service.ts';
import type { Clock } from '../time/clock.ts';
import { rateLimit } from '../time/rate.ts';
import type { SnsOptions } from '../types.ts';
import { checkMessage, countParts, invalidParameter, pageOf, requirePhone, THROTTLED } from './limits.ts';
import type { MessageOutbox } from './outbox.ts';
import { queryProtocol } from './protocol.ts';
import type { Topics } from './topics.ts';
import { OUR_NUMBER, PRICE_PER_PART_USD } from './triggers.ts';

const TEXTS_PER_SECOND = 20;
const OPT_OUT_CHECKS_PER_SECOND = 50;
const DEFAULT_SPEND_LIMIT_USD = 1000;

/** What the emulated SNS and the real one have in common. */
export const snsWire: Omit<Service, 'call'> = {
  protocol: queryProtocol,
  throttled: THROTTLED,
  target: ({ TopicArn, SubscriptionArn, Name }) => ({
    resource: String(
      TopicArn ??
        (Name ? arnOf('sns', String(Name)) : SubscriptionArn ? String(SubscriptionArn).replace(/:[^:]+$/, '') : '*'),
    ),
  }),
};

/**
 * SNS, with an outbox in place of phones and mailboxes. As on AWS, a text that cannot arrive is still accepted.
 * A channel with an outlet of its own is really sent, and `Publish` succeeds only once the outlet has taken it.
 */
export function emulatedSns(
  clock: Clock,
  topics: Topics,
  outbox: MessageOutbox,
  options: SnsOptions,
  own: { sms?: Outlet; email?: Outlet } = {},
): Service {
  const { sandbox, partsPerSecond, spendLimitUsd = DEFAULT_SPEND_LIMIT_USD } = options;
  const accountAllows = rateLimit(clock, TEXTS_PER_SECOND);
  const numberAllows = partsPerSecond ? rateLimit(clock, partsPerSecond) : (): boolean => true;
  const checksAllow = rateLimit(clock, OPT_OUT_CHECKS_PER_SECOND);
  const smsAttributes: Record<string, string> = {
    MonthlySpendLimit: String(spendLimitUsd),
    DeliveryStatusIAMRole: `arn:aws:iam::${ACCOUNT}:role/embedded`,
  };
  let partsBilled = 0;

  function failureOf(phone: string): string | undefined {
    if (partsBilled * PRICE_PER_PART_USD >= Number(smsAttributes.MonthlySpendLimit)) return 'No quota left for account';
    if (sandbox && !sandbox.includes(phone)) return 'Sandboxed account unable to send to number';
    return outbox.optedOut.get(phone) ? 'Phone number is opted out' : outbox.unreachable.get(phone);
  }

  async function relay(outlet: Outlet, input: Input, id: string, to: string): Promise<void> {
    await outlet.send({ to, subject: input.Subject as string | undefined, body: String(input.Message) });
    outbox.add(input, { id, to, outlet: outlet.name });
  }

  async function text(input: Input, id: string): Promise<void> {
    const to = requirePhone(input.PhoneNumber);
    const parts = countParts(String(input.Message));
    if (!accountAllows() || !numberAllows(parts)) throw THROTTLED;
    if (own.sms) return relay(own.sms, input, id, to);
    const failure = failureOf(to);
    if (!failure) partsBilled += parts;
    outbox.add(input, { id, to, failure });
    if (failure || options.reportDelivered) void outbox.reportDelivery(id, failure);
  }

  async function email(input: Input, id: string): Promise<void> {
    const arn = String(input.TopicArn);
    const recipients = topics.recipients(arn);
    if (own.email && recipients[0]) return relay(own.email, input, id, recipients[0]);
    for (const [index, to] of recipients.entries()) outbox.add(input, { id: index ? `${id}-${index}` : id, to });
    if (recipients.length > 0) return;
    outbox.add(input, {
      id,
      to: arn.replace(/^.*:/, ''),
      failure: 'The topic has no confirmed subscription',
    });
  }

  function subscriptions(arns: string[], token: unknown): object {
    const { items, next } = pageOf(
      arns.flatMap((arn) => topics.list(arn)),
      token,
    );
    return { Subscriptions: items, NextToken: next };
  }

  const operations: Record<string, (input: Input) => object | undefined> = {
    async Publish(input) {
      checkMessage(input.Message, input.Subject);
      if (!input.PhoneNumber === !input.TopicArn) throw invalidParameter('Give either TopicArn or PhoneNumber');
      const MessageId = randomUUID();
      await (input.PhoneNumber ? text : email)(input, MessageId);
      return { MessageId };
    },
    CreateTopic: ({ Name }) => ({ TopicArn: topics.create(String(Name ?? '')) }),
    DeleteTopic: ({ TopicArn }) => void topics.delete(String(TopicArn)),
    ListTopics({ NextToken }) {
      const { items, next } = pageOf(topics.arns(), NextToken);
      return { Topics: items.map((TopicArn) => ({ TopicArn })), NextToken: next };
    },
    GetTopicAttributes({ TopicArn }) {
      const all = topics.list(String(TopicArn));
      const pending = all.filter(({ SubscriptionArn }) => SubscriptionArn === 'PendingConfirmation').length;
      return { Attributes: { TopicArn, SubscriptionsConfirmed: all.length - pending, SubscriptionsPending: pending } };
    },
    Subscribe({ TopicArn, Protocol, Endpoint, ReturnSubscriptionArn }) {
      if (Protocol !== 'email') throw notEmulated(`subscription by ${Protocol}`);
      return {
        SubscriptionArn: topics.subscribe(String(TopicArn), String(Endpoint), ReturnSubscriptionArn === 'true'),
      };
    },
    Unsubscribe: ({ SubscriptionArn }) => void topics.unsubscribe(String(SubscriptionArn)),
    ListSubscriptions: ({ NextToken }) => subscriptions(topics.arns(), NextToken),
    ListSubscriptionsByTopic: ({ TopicArn, NextToken }) => subscriptions([String(TopicArn)], NextToken),
    CheckIfPhoneNumberIsOptedOut({ phoneNumber }) {
      if (!checksAllow()) throw THROTTLED;
      return { isOptedOut: outbox.optedOut.get(requirePhone(phoneNumber)) ?? false };
    },
    ListPhoneNumbersOptedOut({ nextToken }) {
      const { items, next } = pageOf(outbox.optedOut.keys(), nextToken);
      return { phoneNumbers: items, nextToken: next };
    },
    OptInPhoneNumber: ({ phoneNumber }) => void outbox.setOptedOut(requirePhone(phoneNumber), false),
    GetSMSSandboxAccountStatus: () => ({ IsInSandbox: sandbox !== undefined }),
    ListSMSSandboxPhoneNumbers: () => ({
      PhoneNumbers: (sandbox ?? []).map((PhoneNumber) => ({ PhoneNumber, Status: 'Verified' })),
    }),
    GetSMSAttributes: () => ({ attributes: smsAttributes }),
    SetSMSAttributes: ({ attributes }) => void Object.assign(smsAttributes, attributes),
    ListOriginationNumbers: () => ({
      PhoneNumbers: [{ PhoneNumber: OUR_NUMBER, Status: 'Active', NumberCapabilities: ['SMS'] }],
    }),
  };

  return {
    ...snsWire,
    async call(operation, input) {
      if (!Object.hasOwn(operations, operation)) throw notEmulated(operation);
      return operations[operation]?.(input) ?? {};
    },
  };
}
