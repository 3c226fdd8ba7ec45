import { recordEvents } from '../../adapters/downtimes.ts';
import type { Progress } from '../../adapters/progress.ts';
import { advanceReview } from '../../adapters/review.ts';
import { pendingWork } from '../../domain/procedure/pending-work.ts';
import type { Stage } from '../../domain/procedure/stage.ts';
import { sendDue } from '../../messaging/downtime.ts';

async function catchUp({ state: { downtime }, agency, pending }: Progress): Promise<boolean> {
  if (pending.reviewDue) await advanceReview(downtime.id, agency);
  else if (pending.events.length > 0)
    await recordEvents(downtime.id, (state, at) => pendingWork(state, agency, at).events);
  return pending.reviewDue || pending.events.length > 0;
}

/** Does what one stage has due, until nothing is left or the downtime has moved on. */
export const work = (downtimeId: string, stage: Stage): Promise<Progress> =>
  sendDue(downtimeId, ({ pending }) => pending.stage === stage, catchUp);
