import { scheduler } from 'node:timers/promises';
import { personTopicArn, publishEmail } from '../adapters/sns.ts';
import { mailboxOf, readSubscriptions } from '../adapters/subscriptions.ts';
import type { Contact } from '../domain/paging/events.ts';
import type { Sender } from './sender.ts';

/** Over ten emails a second to one address, SNS suspends the subscription. */
const GAP_MS = 200;
const CHECK_MS = 2000;
const UNCONFIRMED = 'This address has not confirmed its subscription.';

export function emailSender(): Sender {
  const writtenTo = new Set<string>();
  let subscriptions: Promise<Awaited<ReturnType<typeof readSubscriptions>> | undefined> | undefined;

  /** Publishing succeeds though nobody is subscribed, so SNS is asked as well. If it cannot say, the email counts as sent. */
  async function isUnconfirmed(person: Contact): Promise<boolean> {
    subscriptions ??= readSubscriptions(AbortSignal.timeout(CHECK_MS)).catch(() => undefined);
    const [subscriptionOf, mailbox] = [await subscriptions, mailboxOf(person)];
    return !!subscriptionOf && !!mailbox && subscriptionOf(mailbox) !== 'confirmed';
  }

  return {
    perTurn: 10,
    // Only a test has the time to ask first.
    address: async ({ kind, person }) =>
      kind === 'test' && (await isUnconfirmed(person)) ? { refusal: UNCONFIRMED } : { to: person.email ?? '' },
    async awaitTurn(batch) {
      if (batch.some(({ to }) => writtenTo.has(to))) {
        await scheduler.wait(GAP_MS);
        writtenTo.clear();
      }
      for (const { to } of batch) writtenTo.add(to);
      return true;
    },
    async send({ person, to, kind, subject, email }) {
      const result = await publishEmail(personTopicArn(person.id, to), kind, subject, email);
      const lost = result.outcome === 'sent' && (await isUnconfirmed(person));
      return lost ? { outcome: 'failed', reason: UNCONFIRMED } : result;
    },
  };
}
