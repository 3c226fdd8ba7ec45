import {
  CreateTopicCommand,
  DeleteTopicCommand,
  paginateListSubscriptions,
  SubscribeCommand,
} from '@aws-sdk/client-sns';
import type { Person } from '../domain/agency/notification.ts';
import type { Invitations, Subscription } from '../domain/readiness/email.ts';
import { isError, now, setting } from './aws.ts';
import { personTopicArn, sns } from './sns.ts';
import { deleteItem, getItem, putItem, queryAll } from './table.ts';

/** One address of one person, and the topic that carries its mail. */
export interface Mailbox {
  topicArn: string;
  email: string;
}

/** Each topic that was made has an item, under its ARN, so that it can be deleted when it is no longer wanted. */
const EMAIL = 'EMAIL';

export const topicPrefix = (): string => setting('PERSON_TOPIC_ARN_PREFIX');

export const mailboxOf = ({ id, email }: Pick<Person, 'id' | 'email'>): Mailbox | undefined =>
  email ? { topicArn: personTopicArn(id, email), email } : undefined;

/**
 * Lists the whole account, a hundred at a call. Asking topic by topic, at 30 a second, would outlast a request.
 * Given a topic and no address, the result tells of the best subscription that anyone has to it.
 */
export async function readSubscriptions(
  abortSignal?: AbortSignal,
): Promise<(mailbox: { topicArn: string; email?: string }) => Subscription> {
  const found = new Map<string, Subscription>();
  const keyOf = (topicArn = '', email = ''): string => `${topicArn} ${email.toLowerCase()}`;
  for await (const page of paginateListSubscriptions({ client: sns() }, {}, { abortSignal })) {
    for (const { TopicArn, Endpoint, SubscriptionArn = '' } of page.Subscriptions ?? []) {
      for (const key of [keyOf(TopicArn, Endpoint), keyOf(TopicArn)]) {
        // In place of an ARN, SNS lists "PendingConfirmation", or "Deleted" for a while after an unsubscribe.
        if (SubscriptionArn.startsWith('arn:')) found.set(key, 'confirmed');
        else if (SubscriptionArn === 'PendingConfirmation' && !found.has(key)) found.set(key, 'pending');
      }
    }
  }
  return ({ topicArn, email }) => found.get(keyOf(topicArn, email)) ?? 'none';
}

/** By topic ARN. Topics under another prefix, made before a standby laptop was pointed at AWS, are left out. */
export async function listInvitations(): Promise<Map<string, Invitations>> {
  const all = new Map<string, Invitations>();
  for await (const { sk, count, lastAt } of queryAll<Invitations>(EMAIL)) {
    if (sk.startsWith(topicPrefix())) all.set(sk, { count, lastAt });
  }
  return all;
}

export async function readInvitations({ topicArn }: Mailbox): Promise<Invitations> {
  const { count = 0, lastAt } = (await getItem<Invitations>({ pk: EMAIL, sk: topicArn })) ?? {};
  return { count, lastAt };
}

export async function saveInvitations({ topicArn }: Mailbox, invitations: Invitations): Promise<void> {
  await putItem({ pk: EMAIL, sk: topicArn, ...invitations });
}

/** Has SNS mail a confirmation request. The topic is noted before it is made, so a crash leaves none forgotten. */
export async function invite(mailbox: Mailbox, before: Invitations): Promise<void> {
  const { topicArn, email } = mailbox;
  await saveInvitations(mailbox, before);
  await sns().send(new CreateTopicCommand({ Name: topicArn.replace(/^.*:/, '') }));
  await sns().send(new SubscribeCommand({ TopicArn: topicArn, Protocol: 'email', Endpoint: email }));
  await saveInvitations(mailbox, { count: before.count + 1, lastAt: now() });
}

/** A pending subscription cannot be unsubscribed, but it goes with its topic. */
export async function removeTopic(topicArn: string): Promise<void> {
  try {
    await sns().send(new DeleteTopicCommand({ TopicArn: topicArn }));
  } catch (error) {
    if (!isError(error, 'NotFoundException')) throw error;
  }
  await deleteItem({ pk: EMAIL, sk: topicArn });
}
