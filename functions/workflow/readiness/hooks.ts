import { now } from '../../adapters/aws.ts';
import { addFact, openTestPages, readFacts } from '../../adapters/test-pages.ts';
import { saveTextResult } from '../../adapters/text-results.ts';
import type { Channel } from '../../domain/paging/events.ts';
import type { TextResult } from '../../domain/readiness/evidence.ts';
import { addressOf, recordOf } from '../../domain/readiness/test-page.ts';

interface Reply {
  phone: string;
  text: string;
  /** It read as a yes or a no. Either shows that a person saw the test. */
  understood: boolean;
}

const KEPT_CHARACTERS = 500;

/** Records a reply to the last test page that this phone was sent, and gives the text to answer it with, if any. */
export async function answerTestPage({ phone, text, understood }: Reply): Promise<string | undefined> {
  for (const page of await openTestPages()) {
    if (!page.recipients.some((recipient) => recipient.phone === phone)) continue;
    const { people } = recordOf(page, await readFacts(page.number));
    const holders = people.filter(({ sms }) => sms?.to === phone && !['waiting', 'notSent'].includes(sms.state));
    if (holders.length === 0) continue;
    const at = now();
    for (const { id: personId } of holders) {
      const unclear = { type: 'replied', personId, text: text.slice(0, KEPT_CHARACTERS), at } as const;
      await addFact(
        page.number,
        understood ? { type: 'answered', personId, via: 'reply', channel: 'sms', at } : unclear,
      );
    }
    if (understood) await saveTextResult(phone, { at, delivered: true });
    return understood || holders.every(({ answer }) => answer)
      ? 'Thank you. Your answer to the TEST page is recorded. There is nothing more to do.'
      : 'That page was a TEST. Reply YES to show that it reached you.';
  }
  return undefined;
}

/** Takes each report of what became of a text or a call, whatever it was about. */
export async function noteResult(
  channel: Channel,
  result: TextResult & { messageId: string; phone: string },
): Promise<void> {
  const { messageId, phone, at, delivered, reason } = result;
  if (channel === 'sms') await saveTextResult(phone, { at, delivered, reason });
  // The report can overtake the sender's note of the message id, so the two are matched up when they are read.
  for (const { number, recipients } of await openTestPages()) {
    if (recipients.some((recipient) => addressOf(recipient, channel) === phone))
      await addFact(number, { type: 'reported', messageId, delivered, reason, at });
  }
}
