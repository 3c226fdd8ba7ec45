import { SYSTEM } from '../access/roles.ts';
import type { Agency } from '../agency/schema.ts';
import { shortMomentOf } from '../calendar.ts';
import { counted } from '../counting.ts';
import { openingEvents } from '../declaration/declare.ts';
import type { Summary } from '../declaration/summary.ts';
import { flag } from '../flags/state.ts';
import { isLive, type Phase } from '../lifecycle/state.ts';
import { LOG_FORMAT } from '../log/entry.ts';
import { secondsBetween } from '../time.ts';
import type { Instant } from '../values.ts';
import type { Entry, EventBody } from './events.ts';
import { emptyState, fold, type State } from './state.ts';

/** What is known of a downtime from outside its log. */
export interface Known {
  downtimeId: string;
  number: number;
  /** How many entries its log had. */
  length: number;
  summary?: Summary;
  agency: Agency;
}

const QUIET_SECONDS = 86_400;

const ENDINGS: Partial<Record<Phase, EventBody[]>> = {
  review: [{ type: 'CadRestored' }, { type: 'HybridEnded' }],
  closed: [{ type: 'CadRestored' }, { type: 'HybridEnded' }, { type: 'DowntimeClosed' }],
  cancelled: [{ type: 'DowntimeCancelled' }],
  calledOff: [{ type: 'DowntimeCalledOff' }],
};

/** A past downtime that lost its ending would take the floor again, and the next declaration would join it. */
function endingOf(state: State, summary: Summary | undefined, quiet: boolean): EventBody[] {
  const reviewed = state.survey ?? state.surveyWaiver;
  const phase = summary?.phase ?? (isLive(state.phase) && (quiet || reviewed) ? 'review' : state.phase);
  const done = state.phase === 'review' ? 2 : Number(state.phase === 'hybrid');
  return phase === state.phase ? [] : (ENDINGS[phase] ?? []).slice(done);
}

const entryOf = (seq: number, recordedAt: Instant, events: EventBody[], at = recordedAt): Entry => ({
  v: LOG_FORMAT,
  seq,
  recordedAt,
  changes: events.length > 0 ? [{ commandId: `damage:${seq}`, by: SYSTEM, at, events }] : [],
});

/**
 * An empty entry for each one that is lost, so that the rest fold as usual, and one at the end that puts the loss on
 * the review list.
 */
export function standInsFor(
  held: readonly Entry[],
  { downtimeId, number, length, summary, agency }: Known,
  now: Instant,
): { entries: Entry[]; message: string; ended: boolean } {
  const bySeq = new Map(held.map((entry) => [entry.seq, entry]));
  const { kind = 'unplanned', scope = 'cad', drill = false, reason } = summary ?? {};
  const entries: Entry[] = [];
  const state = emptyState();
  let at = summary?.declaredAt ?? held[0]?.recordedAt ?? now;
  for (let seq = 1; seq <= length; seq += 1) {
    const opens = seq === 1 && !bySeq.has(seq);
    const events = opens ? openingEvents({ kind, scope, drill, reason }, downtimeId, number, agency) : [];
    const entry = bySeq.get(seq) ?? entryOf(seq, at, events);
    if (!bySeq.has(seq)) entries.push(entry);
    at = entry.recordedAt;
    fold(state, [entry]);
  }
  const when = (instant: Instant): string => shortMomentOf(instant, state.setup.zone);
  const next = bySeq.get((entries.at(-1)?.seq ?? 0) + 1);
  const from = when(entries[0]?.recordedAt ?? at);
  const period = next ? `between ${from} and ${when(next.recordedAt)}` : `from ${from} on`;
  const message = `The server's disk was damaged, and no backup had ${counted(entries.length, 'entry', 'entries')} made ${period}. Cards, times and statuses from then may be missing.`;
  const ending = endingOf(state, summary, held.length === 0 || secondsBetween(at, now) > QUIET_SECONDS);
  const last = entryOf(length + 1, now, [flag('damaged', message), ...ending], summary?.endedAt ?? at);
  return { entries: [...entries, last], message, ended: ending.length > 0 };
}
