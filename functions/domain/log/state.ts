import { evolveCards } from '../cards/evolve.ts';
import { type CardState, emptyCards } from '../cards/state.ts';
import { type CommandPostState, emptyCommandPost, evolveCommandPost } from '../command/state.ts';
import { emptyFlags, evolveFlags, type FlagState } from '../flags/state.ts';
import { emptyLifecycle, evolveLifecycle, type LifecycleState } from '../lifecycle/state.ts';
import { emptyPaging, evolvePaging, type PagingState } from '../paging/state.ts';
import { emptyReview, evolveReview, type ReviewState } from '../review/state.ts';
import { emptyUnits, evolveUnits, type UnitState } from '../units/state.ts';
import { Book } from './book.ts';
import { type Entry, type Event, eventsOf } from './entry.ts';

/** What a command gave the first time, and gives every time after. */
export interface Receipt {
  seq: number;
  cardId?: string;
  runNumber?: string;
  flagged?: true;
}

/**
 * A downtime, as folded from its log. Each property is a `Book` or an immutable JSON value.
 * Evolving replaces a property or a book's value and never changes one in place, so a fork shares them safely.
 */
export interface State
  extends LifecycleState,
    CardState,
    UnitState,
    CommandPostState,
    FlagState,
    PagingState,
    ReviewState {
  /** The last entry folded in. */
  seq: number;
  eventCount: number;
  receipts: Book<Receipt>;
}

export function emptyState(): State {
  return {
    seq: 0,
    eventCount: 0,
    receipts: new Book(),
    ...emptyLifecycle(),
    ...emptyCards(),
    ...emptyUnits(),
    ...emptyCommandPost(),
    ...emptyFlags(),
    ...emptyPaging(),
    ...emptyReview(),
  };
}

/** A draft on which to try commands. It is valid until the original next changes. */
export function fork(state: State): State {
  const draft: Record<string, unknown> = { ...state };
  for (const [name, value] of Object.entries(draft)) if (value instanceof Book) draft[name] = value.fork();
  return draft as unknown as State;
}

function keepReceipt(state: State, event: Event): void {
  const receipt = state.receipts.get(event.commandId) ?? { seq: event.seq };
  if (event.type === 'CardOpened') {
    state.receipts.set(event.commandId, { ...receipt, cardId: event.cardId, runNumber: event.runNumber });
  } else {
    state.receipts.set(event.commandId, event.type === 'FlagRaised' ? { ...receipt, flagged: true } : receipt);
  }
}

export function evolve(state: State, event: Event): void {
  state.eventCount += 1;
  if (event.by.role !== 'system') keepReceipt(state, event);
  evolveLifecycle(state, event);
  evolveCards(state, event);
  evolveUnits(state, event);
  evolveCommandPost(state, event);
  evolveFlags(state, event);
  evolvePaging(state, event);
  evolveReview(state, event);
}

/** Folds in the entries that the state has not seen. Feeding it the same page twice is harmless. */
export function fold(state: State, entries: Iterable<Entry>): State {
  for (const entry of entries) {
    if (entry.seq <= state.seq) continue;
    if (entry.seq !== state.seq + 1) throw new Error(`The log jumps from entry ${state.seq} to ${entry.seq}.`);
    for (const event of eventsOf(entry)) evolve(state, event);
    state.seq = entry.seq;
  }
  return state;
}
