import { recordEvents } from '../../adapters/downtimes.ts';
import type { Progress } from '../../adapters/progress.ts';
import { advanceReview } from '../../adapters/review.ts';
import { pendingWork } from '../../domain/procedure/pending-work.ts';
import { lasts, type Stage } from '../../domain/procedure/stage.ts';
import { sendDue } from '../../messaging/downtime.ts';

/** Does one stage's work, and gives the downtime as it then stands. */
export type StageHandler = (downtimeId: string) => Promise<Progress>;

/** Records what has fallen due, and says whether anything had. */
type CatchUp = (progress: Progress) => Promise<boolean>;

/** Sends what is due for as long as the stage lasts. Nothing is in flight afterward, so no page follows an all-clear. */
export const sendDuring = (stage: Stage, downtimeId: string, catchUp?: CatchUp): Promise<Progress> =>
  sendDue(downtimeId, ({ pending }) => lasts(stage, pending.facts), catchUp);

/** While CAD is down, the next steps of the call-out. In the review, its closing. */
export const recordDue: CatchUp = async ({ state: { downtime, phase }, agency, pending }) => {
  if (pending.events.length === 0) return false;
  await recordEvents(downtime.id, (state, at) => (state.phase === phase ? pendingWork(state, agency, at).events : []));
  return true;
};

/** Sends, closes or compiles the survey when its time comes, even if earlier messages are held up. */
export const moveSurveyOn: CatchUp = async ({ state, agency, pending }) => {
  if (pending.reviewDue) await advanceReview(state.downtime.id, agency);
  return pending.reviewDue;
};
