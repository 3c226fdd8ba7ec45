import { recordEvents } from '../../adapters/downtimes.ts';
import { advanceReview } from '../../adapters/review.ts';
import { dutyOf } from '../../domain/paging/duty.ts';
import type { Stage } from '../../domain/paging/stage.ts';
import { emailsIn, type Round, sendEmails } from './emails.ts';
import { Errands } from './errands.ts';
import { type Look, lookAt } from './look.ts';
import { awaitTurnOf, prepareText, type ReadyText, sendReadyText } from './texts.ts';

/** A task then hands back to the state machine, well inside the function's timeout, and is run again. */
const SHIFT_MS = 45_000;
const EMAILS = 'emails';

/**
 * Does what one stage owes, until nothing is due or the downtime has moved on. It reads the log before every text.
 * Emails go beside the texts, and a text's call to SNS runs beside the wait for the next one's turn.
 * Nothing is left in flight when it returns, so no page can follow a later stage's all-clear.
 */
export async function work(downtimeId: string, stage: Stage): Promise<Look> {
  const until = performance.now() + SHIFT_MS;
  const errands = new Errands();
  const mayGoOn = ({ duty }: Look): boolean => duty.stage === stage && performance.now() < until && !errands.failed;
  const round: Round = { writtenTo: new Set() };
  let ready: ReadyText | undefined;
  try {
    for (;;) {
      const wasIdle = errands.idle;
      const look = await lookAt(downtimeId);
      const { duty, agency } = look;
      if (!mayGoOn(look)) break;
      if (duty.reviewOwed) {
        await advanceReview(downtimeId, agency);
      } else if (duty.events.length > 0) {
        await recordEvents(downtimeId, (state, at) => dutyOf(state, agency, at).events);
      } else {
        if (emailsIn(look).length > 0 && !errands.has(EMAILS)) errands.start(EMAILS, sendEmails(look, mayGoOn, round));
        const text = duty.messages.find(
          ({ channel, personId }) => channel === 'sms' && !errands.has(`text/${personId}`),
        );
        if (text) {
          if (ready?.message.key !== text.key) ready = await prepareText(text, look);
          if (ready && (await awaitTurnOf(ready, look))) {
            errands.start(`text/${text.personId}`, sendReadyText(downtimeId, ready));
            ready = undefined;
          }
        } else if (!errands.idle) await errands.oneEnds();
        else if (wasIdle) return look;
      }
    }
  } finally {
    await errands.allEnd();
  }
  return lookAt(downtimeId);
}
