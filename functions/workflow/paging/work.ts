import { recordEvents } from '../../adapters/downtimes.ts';
import { advanceReview } from '../../adapters/review.ts';
import { pendingWork } from '../../domain/procedure/pending-work.ts';
import type { Stage } from '../../domain/procedure/stage.ts';
import { type Progress, readProgress } from '../progress.ts';
import { BackgroundSends } from './background-sends.ts';
import { emailsIn, type Round, sendEmails } from './emails.ts';
import { awaitTurnOf, prepareText, type ReadyText, sendReadyText } from './texts.ts';

/** A task then hands back to the state machine, well inside the function's timeout, and is run again. */
const SHIFT_MS = 45_000;
const EMAILS = 'emails';

/**
 * Does what one stage owes, until nothing is due or the downtime has moved on. It reads the log before every text.
 * Emails go beside the texts, and a text's call to SNS runs beside the wait for the next one's turn.
 * Nothing is left in flight when it returns, so no page can follow a later stage's all-clear.
 */
export async function work(downtimeId: string, stage: Stage): Promise<Progress> {
  const until = performance.now() + SHIFT_MS;
  const sends = new BackgroundSends();
  const mayGoOn = ({ pending }: Progress): boolean =>
    pending.stage === stage && performance.now() < until && !sends.failed;
  const round: Round = { writtenTo: new Set() };
  let ready: ReadyText | undefined;
  try {
    for (;;) {
      const wasIdle = sends.idle;
      const progress = await readProgress(downtimeId);
      const { pending, agency } = progress;
      if (!mayGoOn(progress)) break;
      if (pending.reviewDue) {
        await advanceReview(downtimeId, agency);
      } else if (pending.events.length > 0) {
        await recordEvents(downtimeId, (state, at) => pendingWork(state, agency, at).events);
      } else {
        if (emailsIn(progress).length > 0 && !sends.has(EMAILS))
          sends.start(EMAILS, sendEmails(progress, mayGoOn, round));
        const text = pending.messages.find(
          ({ channel, personId }) => channel === 'sms' && !sends.has(`text/${personId}`),
        );
        if (text) {
          if (ready?.message.key !== text.key) ready = await prepareText(text, progress);
          if (ready && (await awaitTurnOf(ready, progress))) {
            sends.start(`text/${text.personId}`, sendReadyText(downtimeId, ready));
            ready = undefined;
          }
        } else if (!sends.idle) await sends.oneEnds();
        else if (wasIdle) return progress;
      }
    }
  } finally {
    await sends.allEnd();
  }
  return readProgress(downtimeId);
}
