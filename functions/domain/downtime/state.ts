import { evolveCards } from '../cards/evolve.ts';
import { emptyCards } from '../cards/state.ts';
import { emptyCommandPost, evolveCommandPost } from '../command-post/state.ts';
import { emptyFlags, evolveFlags } from '../flags/state.ts';
import { emptyLifecycle, evolveLifecycle } from '../lifecycle/state.ts';
import { eventsOf } from '../log/entry.ts';
import { emptyLog } from '../log/state.ts';
import { emptyPaging, evolvePaging } from '../paging/state.ts';
import { emptyRadio, evolveRadio, type RadioState } from '../radio/state.ts';
import type * as Model from '../review/model.ts';
import { emptyReview, evolveReview } from '../review/state.ts';
import { respelled } from '../units/call-signs.ts';
import { emptyUnits, evolveUnits } from '../units/state.ts';
import type { Change, Entry, Event } from './events.ts';

/**
 * A downtime, as folded from its log. Each property is a `ForkableMap` or an immutable JSON value.
 * Evolving replaces a property or a map's value and never changes one in place, so a fork shares them safely.
 */
export type State = Model.State & RadioState;

export function emptyState(): State {
  return {
    ...emptyLog(),
    ...emptyLifecycle(),
    ...emptyCards(),
    ...emptyUnits(),
    ...emptyRadio(),
    ...emptyCommandPost(),
    ...emptyFlags(),
    ...emptyPaging(),
    ...emptyReview(),
  };
}

function keepReceipt(state: State, event: Event): void {
  const receipt = state.receipts.get(event.commandId) ?? { seq: event.seq };
  if (event.type === 'CardOpened') {
    state.receipts.set(event.commandId, { ...receipt, cardId: event.cardId, runNumber: event.runNumber });
  } else if (event.type === 'NothingChanged') {
    state.receipts.set(event.commandId, { ...receipt, unchanged: true });
  } else {
    state.receipts.set(event.commandId, event.type === 'FlagRaised' ? { ...receipt, flagged: true } : receipt);
  }
}

/** Call this once the change's events are folded in. */
export function keepDigest(state: State, { commandId, digest }: Change): void {
  if (digest) state.receipts.update(commandId, (receipt) => ({ ...receipt, digest }));
}

/** Each feature is handed every event, and passes over those that it does not know. */
const FEATURES = [
  evolveLifecycle,
  evolveCards,
  evolveUnits,
  evolveRadio,
  evolveCommandPost,
  evolveFlags,
  evolvePaging,
  evolveReview,
] as ((state: State, event: Event) => void)[];

export function evolve(state: State, event: Event): void {
  state.eventCount += 1;
  if (event.by.role !== 'system') keepReceipt(state, event);
  // A log may spell one call sign in two ways.
  const spelled = respelled(state, event);
  for (const evolveFeature of FEATURES) evolveFeature(state, spelled);
}

/** Folds in the entries that the state has not seen. Feeding it the same page twice is harmless. */
export function fold(state: State, entries: Iterable<Entry>): State {
  for (const entry of entries) {
    if (entry.seq <= state.seq) continue;
    if (entry.seq !== state.seq + 1) throw new Error(`The log jumps from entry ${state.seq} to ${entry.seq}.`);
    for (const event of eventsOf(entry)) evolve(state, event);
    for (const change of entry.changes) keepDigest(state, change);
    state.seq = entry.seq;
  }
  return state;
}
