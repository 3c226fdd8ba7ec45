import { openTestPages, readFacts } from '../../adapters/test-pages.ts';
import type { Instant } from '../../domain/values.ts';

/** When this phone was last texted a test page that can still be answered. */
export async function lastTestedAt(phone: string): Promise<Instant | undefined> {
  for (const { number, recipients } of await openTestPages()) {
    const holders = recipients.filter((each) => each.phone === phone).map(({ id }) => id);
    if (holders.length === 0) continue;
    const sent = (await readFacts(number)).find(
      (fact) => fact.type === 'sent' && fact.channel === 'sms' && holders.includes(fact.personId),
    );
    if (sent) return sent.at;
  }
  return undefined;
}
