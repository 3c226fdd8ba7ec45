import { scheduler } from 'node:timers/promises';
import { sendEmail } from '../../adapters/sns.ts';
import { compose } from '../../domain/paging/compose.ts';
import type { Owed } from '../../domain/paging/owed.ts';
import { linkFor } from './links.ts';
import { type Look, lookAt } from './look.ts';
import { type Outcome, recordOutcomes } from './outcomes.ts';

const AT_ONCE = 10;
/** Over ten emails a second to one address, SNS suspends the subscription. */
const GAP_MS = 200;

export const emailsIn = ({ duty }: Look): Owed[] => duty.messages.filter(({ channel }) => channel === 'email');

async function send(message: Owed, look: Look): Promise<Outcome> {
  const { subject, email } = compose(message.content, look, await linkFor(look.state.downtime.id, message));
  const { kind, personId, person } = message;
  return { message, result: await sendEmail({ personId, address: person.email ?? '', kind, subject, body: email }) };
}

/** Sends emails until none is owed or `mayGoOn` says no. `written` holds whom this task has already written to. */
export async function sendEmails(first: Look, mayGoOn: (look: Look) => boolean, written: Set<string>): Promise<void> {
  const downtimeId = first.state.downtime.id;
  for (let look = first; mayGoOn(look); look = await lookAt(downtimeId)) {
    const batch = emailsIn(look).slice(0, AT_ONCE);
    if (batch.length === 0) return;
    if (batch.some(({ personId }) => written.has(personId))) {
      await scheduler.wait(GAP_MS);
      written.clear();
      continue;
    }
    for (const { personId } of batch) written.add(personId);
    const settled = await Promise.allSettled(batch.map((message) => send(message, look)));
    await recordOutcomes(
      downtimeId,
      settled.flatMap((each) => (each.status === 'fulfilled' ? each.value : [])),
    );
    for (const each of settled) if (each.status === 'rejected') throw each.reason;
  }
}
