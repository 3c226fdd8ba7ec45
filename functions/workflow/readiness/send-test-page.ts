import { scheduler } from 'node:timers/promises';
import { now, setting } from '../../adapters/aws.ts';
import { withLease } from '../../adapters/lease.ts';
import { issueLink } from '../../adapters/links.ts';
import { type SendResult, sendEmail, sendText } from '../../adapters/sns.ts';
import { mailboxOf, readSubscriptions } from '../../adapters/subscriptions.ts';
import { addFact, endTestPage, latestTestPage, readFacts } from '../../adapters/test-pages.ts';
import { saveTextResult } from '../../adapters/text-results.ts';
import type { Agency } from '../../domain/agency/schema.ts';
import { testMail, testText } from '../../domain/readiness/messages.ts';
import { type Channel, expiryOf, type Recipient, recordOf, type TestPage } from '../../domain/readiness/test-page.ts';
import { secondsBetween } from '../../domain/time.ts';
import { realOutage } from './outage.ts';

const KIND = 'test';
const RETRY_MS = 1000;
/** For an outage. Until it is seen, the pace already lets its pages go first. */
const LOOK_EVERY_MS = 1000;
/** Longer than the last message of a turn can take, timeouts included. */
const LEASE_MARGIN_SECONDS = 45;
/** Beyond the time that the rate calls for. A morning's test must not trickle out at night once SNS recovers. */
const PATIENCE_SECONDS = 3600;

type Send = (recipient: Recipient, link: string) => Promise<SendResult>;

/** Works through one channel's recipients. Resolves to true once none is left. */
async function drain(
  page: TestPage,
  channel: Channel,
  queue: Recipient[],
  send: Send,
  mayGoOn: () => Promise<boolean>,
): Promise<boolean> {
  const links = new Map<string, string>();
  for (let recipient = queue.shift(); recipient; recipient = queue.shift()) {
    if (!(await mayGoOn())) return false;
    const personId = recipient.id;
    const link = { purpose: 'testPage', subjectId: String(page.number), personId, expiresAt: expiryOf(page) } as const;
    const token = links.get(personId) ?? (await issueLink(link));
    links.set(personId, token);
    const result = await send(recipient, `${setting('PUBLIC_URL')}/t/${token}`);
    const about = { personId, channel, at: now() };
    if (result.outcome === 'sent') {
      await addFact(page.number, { type: 'sent', ...about, messageId: result.messageId });
    } else if (result.outcome === 'failed') {
      const { reason } = result;
      await addFact(page.number, { type: 'failed', ...about, reason });
      // A text that SNS never took is in no delivery log.
      if (channel === 'sms' && recipient.phone)
        await saveTextResult(recipient.phone, { at: now(), delivered: false, reason });
    } else {
      // To the back, so that one recipient never holds up the rest.
      queue.push(recipient);
      await scheduler.wait(RETRY_MS);
    }
  }
  return true;
}

/** Publishing succeeds though nobody is subscribed, so SNS is asked first. If it cannot say, the mail is sent. */
async function emailSender(agency: Agency): Promise<Send> {
  const subscriptionOf = await readSubscriptions(AbortSignal.timeout(10_000)).catch(() => undefined);
  return async (recipient, link) => {
    const mailbox = mailboxOf(recipient);
    return mailbox && subscriptionOf && subscriptionOf(mailbox) !== 'confirmed'
      ? { outcome: 'failed', reason: 'This address has not confirmed its subscription.' }
      : sendEmail({ personId: recipient.id, address: recipient.email ?? '', kind: KIND, ...testMail(agency, link) });
  };
}

async function sendSome(page: TestPage, agency: Agency, deadline: number): Promise<void> {
  const { textsPerSecond } = agency.paging;
  if (secondsBetween(page.at, now()) > PATIENCE_SECONDS + (2 * page.recipients.length) / textsPerSecond)
    return endTestPage(page, 'SNS did not take the rest within an hour.');

  const { people } = recordOf(page, await readFacts(page.number));
  const waiting = (channel: Channel): Recipient[] =>
    page.recipients.filter((_, index) => people[index]?.[channel]?.state === 'waiting');
  let outage = false;
  let looked: { at: number; found: Promise<unknown> } | undefined;
  const mayGoOn = async (): Promise<boolean> => {
    if (!looked || Date.now() - looked.at >= LOOK_EVERY_MS) looked = { at: Date.now(), found: realOutage() };
    if (await looked.found) outage = true;
    return !outage && Date.now() < deadline;
  };
  // A text that has to wait for its turn comes back here soon, to see whether an outage has begun.
  const text: Send = ({ phone = '' }, link) =>
    sendText({ to: phone, kind: KIND, body: testText(agency, link) }, textsPerSecond, 1500);
  const emails = waiting('email');
  // Both are left to finish before either's error is thrown, since the lease ends with this function.
  const channels = await Promise.allSettled([
    drain(page, 'sms', waiting('sms'), text, mayGoOn),
    emails.length === 0 || emailSender(agency).then((email) => drain(page, 'email', emails, email, mayGoOn)),
  ]);
  const drained = channels.map((each) => {
    if (each.status === 'rejected') throw each.reason;
    return each.value;
  });
  if (drained.every(Boolean)) await endTestPage(page);
  else if (outage) await endTestPage(page, 'A real outage was declared.');
}

/** Sends what is left of the latest test page, for at most about `seconds`. The next minute carries on. */
export async function sendTestPage(agency: Agency, seconds: number): Promise<void> {
  const unfinished = async (): Promise<TestPage | undefined> => {
    const page = await latestTestPage();
    return page?.endedAt ? undefined : page;
  };
  if (!(await unfinished())) return;
  await withLease('test-page', seconds + LEASE_MARGIN_SECONDS, async () => {
    const deadline = Date.now() + seconds * 1000;
    const page = await unfinished();
    if (page) await sendSome(page, agency, deadline);
  });
}
