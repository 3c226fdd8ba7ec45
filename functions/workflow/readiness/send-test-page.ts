import { scheduler } from 'node:timers/promises';
import { now, setting } from '../../adapters/aws.ts';
import { withLease } from '../../adapters/lease.ts';
import { issueLink } from '../../adapters/links.ts';
import { outlets } from '../../adapters/outlets.ts';
import { addFact, endTestPage, latestTestPage, readFacts } from '../../adapters/test-pages.ts';
import type { Agency } from '../../domain/agency/schema.ts';
import { CHANNELS } from '../../domain/paging/events.ts';
import { testWords } from '../../domain/readiness/messages.ts';
import { expiryOf, recordOf, type TestPage } from '../../domain/readiness/test-page.ts';
import { secondsBetween } from '../../domain/time.ts';
import { type Outcome, sendList } from '../../messaging/loop.ts';
import type { Message } from '../../messaging/sender.ts';
import { realOutage } from './outage.ts';

const RETRY_MS = 1000;
/** For an outage. Until it is seen, the pace already lets its pages go first. */
const LOOK_EVERY_MS = 1000;
/** Longer than the last message of a turn can take, timeouts included. */
const LEASE_MARGIN_SECONDS = 45;
/** Beyond the time that the rate calls for. A morning's test must not trickle out at night once SNS recovers. */
const PATIENCE_SECONDS = 3600;

async function waitingMessages(page: TestPage, agency: Agency): Promise<Message[]> {
  const { people } = recordOf(page, await readFacts(page.number));
  const link = { purpose: 'testPage', subjectId: String(page.number), expiresAt: expiryOf(page) } as const;
  return page.recipients.flatMap((person, index) =>
    CHANNELS.filter((channel) => people[index]?.[channel]?.state === 'waiting').map((channel) => ({
      ...{ key: person.id, channel, kind: 'test', person: { ...person, landline: person.callAt } },
      issueLink: channel === 'voice' ? undefined : () => issueLink({ ...link, personId: person.id, detail: channel }),
      compose: (token) => testWords(agency, `${setting('PUBLIC_URL')}/t/${token}`),
    })),
  );
}

async function sendSome(page: TestPage, agency: Agency, seconds: number): Promise<void> {
  if (secondsBetween(page.at, now()) > PATIENCE_SECONDS + (2 * page.recipients.length) / agency.paging.textsPerSecond)
    return endTestPage(page, 'The rest could not be sent within an hour.');

  let looked = { at: 0, outage: false };
  async function mayGoOn(): Promise<boolean> {
    if (Date.now() - looked.at >= LOOK_EVERY_MS) looked = { at: Date.now(), outage: !!(await realOutage()) };
    return !looked.outage;
  }
  async function record({ message: { person, channel }, result }: Outcome): Promise<boolean> {
    const about = { personId: person.id, channel, at: now() };
    await addFact(
      page.number,
      result.outcome === 'sent'
        ? { type: 'sent', ...about, messageId: result.messageId, outlet: outlets()[channel] }
        : { type: result.outcome, ...about, reason: result.reason },
    );
    if (result.outcome === 'delayed') await scheduler.wait(RETRY_MS);
    return result.outcome === 'delayed';
  }
  if (await sendList(agency, await waitingMessages(page, agency), { seconds, mayGoOn, record }))
    await endTestPage(page);
  else if (looked.outage) await endTestPage(page, 'A real outage was declared.');
}

/** Sends what is left of the latest test page, for at most about `seconds`. The next minute carries on. */
export async function sendTestPage(agency: Agency, seconds: number): Promise<void> {
  const unfinished = async (): Promise<TestPage | undefined> => {
    const page = await latestTestPage();
    return page?.endedAt ? undefined : page;
  };
  if (!(await unfinished())) return;
  await withLease('test-page', seconds + LEASE_MARGIN_SECONDS, async () => {
    const page = await unfinished();
    if (page) await sendSome(page, agency, seconds);
  });
}
