import { scheduler } from 'node:timers/promises';
import { sendEmail } from '../../adapters/sns.ts';
import { mailboxOf, readSubscriptions } from '../../adapters/subscriptions.ts';
import { compose } from '../../domain/procedure/compose.ts';
import type { UnsentMessage } from '../../domain/procedure/unsent-messages.ts';
import { type Progress, readProgress } from '../progress.ts';
import { linkFor } from './links.ts';
import { type Outcome, recordOutcomes } from './outcomes.ts';

const AT_ONCE = 10;
/** Over ten emails a second to one address, SNS suspends the subscription. */
const GAP_MS = 200;
const CHECK_MS = 2000;
const UNCONFIRMED = 'This address has not confirmed its subscription.';

/** What one task remembers from batch to batch. */
export interface Round {
  writtenTo: Set<string>;
  subscriptions?: Promise<Awaited<ReturnType<typeof readSubscriptions>> | undefined>;
}

export const emailsIn = ({ pending }: Progress): UnsentMessage[] =>
  pending.messages.filter(({ channel }) => channel === 'email');

async function send(message: UnsentMessage, progress: Progress): Promise<Outcome> {
  const { subject, email } = compose(message.content, progress, await linkFor(progress.state.downtime.id, message));
  const { kind, personId, person } = message;
  return { message, result: await sendEmail({ personId, address: person.email ?? '', kind, subject, body: email }) };
}

/** Publishing succeeds though nobody is subscribed, so SNS is asked as well. If it cannot say, the email counts as sent. */
async function checked(outcomes: Outcome[], round: Round): Promise<Outcome[]> {
  if (!outcomes.some(({ result }) => result.outcome === 'sent')) return outcomes;
  round.subscriptions ??= readSubscriptions(AbortSignal.timeout(CHECK_MS)).catch(() => undefined);
  const subscriptionOf = await round.subscriptions;
  return outcomes.map(({ message, result }) => {
    const mailbox = mailboxOf(message.person);
    const lost = result.outcome === 'sent' && mailbox && subscriptionOf && subscriptionOf(mailbox) !== 'confirmed';
    return { message, result: lost ? { outcome: 'failed', reason: UNCONFIRMED } : result };
  });
}

/** Sends emails until none is owed or `mayGoOn` says no. */
export async function sendEmails(
  first: Progress,
  mayGoOn: (progress: Progress) => boolean,
  round: Round,
): Promise<void> {
  const downtimeId = first.state.downtime.id;
  for (let progress = first; mayGoOn(progress); progress = await readProgress(downtimeId)) {
    const batch = emailsIn(progress).slice(0, AT_ONCE);
    if (batch.length === 0) return;
    if (batch.some(({ personId }) => round.writtenTo.has(personId))) {
      await scheduler.wait(GAP_MS);
      round.writtenTo.clear();
      continue;
    }
    for (const { personId } of batch) round.writtenTo.add(personId);
    const settled = await Promise.allSettled(batch.map((message) => send(message, progress)));
    const outcomes = settled.flatMap((each) => (each.status === 'fulfilled' ? each.value : []));
    await recordOutcomes(downtimeId, await checked(outcomes, round));
    for (const each of settled) if (each.status === 'rejected') throw each.reason;
  }
}
