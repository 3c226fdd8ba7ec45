import pLimit from 'p-limit';
import type { AgencyVersion } from '../../adapters/agency.ts';
import { isError, now } from '../../adapters/aws.ts';
import { withLease } from '../../adapters/lease.ts';
import { describeError, logger } from '../../adapters/logger.ts';
import {
  invite,
  listInvitations,
  type Mailbox,
  mailboxOf,
  readSubscriptions,
  removeTopic,
  saveInvitations,
  topicPrefix,
} from '../../adapters/subscriptions.ts';
import { getItem, putItem } from '../../adapters/table.ts';
import type { Agency } from '../../domain/agency/schema.ts';
import { type Invitations, isInvitationDue, type Subscription } from '../../domain/readiness/email.ts';
import { secondsBetween } from '../../domain/time.ts';
import type { Instant } from '../../domain/values.ts';

/** The last sync that left nothing undone. */
interface Synced {
  version: number;
  prefix: string;
  at: Instant;
}

const SYNCED = { pk: 'READINESS', sk: 'EMAIL-SYNCED' };

/** Subscriptions lapse and people unsubscribe without a word to us, so SNS is asked this often regardless. */
const AUDIT_EVERY_SECONDS = 3600;
const WORK_MS = 30_000;
const LEASE_SECONDS = 90;
/** Few enough to stay near the 30 topics a second that the smaller Regions allow. What is throttled is done next. */
const AT_ONCE = 3;

async function keepUp(mailbox: Mailbox, subscription: Subscription, known: Invitations | undefined): Promise<void> {
  const invitations = known ?? { count: 0 };
  if (isInvitationDue(subscription, invitations, now())) {
    try {
      await invite(mailbox, invitations);
    } catch (error) {
      if (!isError(error, 'InvalidParameterException')) throw error;
      // SNS will refuse this address next minute too. It shows as not subscribed.
      await saveInvitations(mailbox, { count: invitations.count + 1, lastAt: now() });
    }
  } else if (subscription === 'confirmed' && known?.count !== 0) {
    await saveInvitations(mailbox, { count: 0 });
  } else if (subscription === 'pending' && invitations.count === 0) {
    await saveInvitations(mailbox, { count: 1, lastAt: now() });
  }
}

/** Resolves to false if something is left for the next minute. One bad address never stops the others. */
async function reconcile({ people }: Agency): Promise<boolean> {
  const deadline = Date.now() + WORK_MS;
  const [subscriptionOf, known] = await Promise.all([
    readSubscriptions(AbortSignal.timeout(WORK_MS)),
    listInvitations(),
  ]);
  const mailboxes = people.flatMap((person) => mailboxOf(person) ?? []);
  const wanted = new Set(mailboxes.map(({ topicArn }) => topicArn));
  const jobs = [
    ...mailboxes.map((mailbox) => () => keepUp(mailbox, subscriptionOf(mailbox), known.get(mailbox.topicArn))),
    ...[...known.keys()].filter((topicArn) => !wanted.has(topicArn)).map((topicArn) => () => removeTopic(topicArn)),
  ];
  const done = await pLimit(AT_ONCE).map(jobs, async (job) => {
    if (Date.now() > deadline) return false;
    try {
      await job();
      return true;
    } catch (error) {
      logger.warn('An email subscription could not be brought up to date', describeError(error));
      return false;
    }
  });
  return done.every(Boolean);
}

/** Keeps a topic and a subscription for each address in the agency. When nothing has changed it is one read. */
export async function syncEmail({ version, agency }: AgencyVersion): Promise<void> {
  const prefix = topicPrefix();
  const last = await getItem<Synced>(SYNCED);
  const current = last?.version === version && last.prefix === prefix;
  if (current && secondsBetween(last.at, now()) < AUDIT_EVERY_SECONDS) return;
  await withLease('email', LEASE_SECONDS, async () => {
    if (await reconcile(agency)) await putItem({ ...SYNCED, version, prefix, at: now() });
  });
}
