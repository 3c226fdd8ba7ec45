import type { Agency } from '../domain/agency/schema.ts';
import { type PendingReview, pendingReview } from '../domain/review/pending-review.ts';
import { now } from './aws.ts';
import { destroyBallots, readBallots } from './ballots.ts';
import { loadDowntime, recordEvents } from './downtimes.ts';

/**
 * Records whatever the review owes its log, and gives what is left: the messages, and `DowntimeClosed` when it is due.
 * The caller records that after sending, because nothing would send a closed downtime's messages.
 */
export async function advanceReview(downtimeId: string, agency: Agency): Promise<PendingReview> {
  for (;;) {
    const state = await loadDowntime(downtimeId);
    // They are read only after the survey has closed, when no more can come.
    const sealed = state.survey?.anonymous && state.survey.closed ? await readBallots(downtimeId) : undefined;
    const pending = pendingReview(state, agency, now(), sealed);
    const due = pending.stage === 'compile' || pending.events.some(({ type }) => type !== 'DowntimeClosed');
    if (!due) {
      await destroyBallots(downtimeId, sealed?.keys() ?? []);
      return pending;
    }
    await recordEvents(downtimeId, (latest, at) =>
      pendingReview(latest, agency, at, sealed).events.filter(({ type }) => type !== 'DowntimeClosed'),
    );
  }
}
