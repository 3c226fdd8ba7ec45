import { summarize, summarySchema } from '../../domain/declaration/summary.ts';
import type { Entry } from '../../domain/downtime/events.ts';
import { fold, type State } from '../../domain/downtime/state.ts';
import { Refusal } from '../../domain/problem.ts';
import { isTimeZone } from '../../domain/time.ts';

/** Folds entries that no rule here has written. A log is never rewritten, so one that cannot be read is kept out. */
export function foldArchived(draft: State, downtimeId: string, entries: readonly Entry[]): State {
  const refusal = (why: string): Refusal => new Refusal(422, 'bad-archive', `The log of ${downtimeId} ${why}.`);
  for (const entry of entries) {
    if (entry.seq !== draft.seq + 1) throw refusal(`has entry ${entry.seq} where ${draft.seq + 1} should be`);
    try {
      fold(draft, [entry]);
    } catch {
      throw refusal(`cannot be replayed at entry ${entry.seq}`);
    }
    if (draft.downtime.id !== downtimeId) throw refusal('does not begin with its declaration');
  }
  // Every list of downtimes reads these, so one bad log would break them all.
  const listable =
    isTimeZone(draft.setup?.zone ?? '') && summarySchema.safeParse(summarize(draft, draft.phaseSince)).success;
  if (!listable) throw refusal('does not describe a downtime');
  return draft;
}
