import { now } from '../adapters/aws.ts';
import { knownToBeOptedOut } from '../adapters/sns.ts';
import type { Rehearsal } from '../adapters/warm-up.ts';
import { toE164 } from '../domain/agency/phone.ts';
import { compose } from '../domain/procedure/compose.ts';
import { pendingWork } from '../domain/procedure/pending-work.ts';

/** Takes the first page as far as the point of sending it. */
export async function rehearsePage({ agency, state, record }: Rehearsal): Promise<void> {
  const pending = () => pendingWork(state, agency, now());
  record(pending().events);
  const page = pending().messages.find(({ channel }) => channel === 'sms');
  const phone = page && toE164(page.person.phone ?? '', agency.country);
  if (!phone) return;
  compose(page.content, { state, agency, now: now() }, 'link');
  await knownToBeOptedOut(phone);
}
