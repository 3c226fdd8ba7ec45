import type { CardState } from '../cards/state.ts';
import { eventsOf } from '../log/entry.ts';
import type { Entry, Event } from './events.ts';

/** The events in `entries` that concern the card, or a card that was merged into it. Its `seqs` say which to pass. */
export function historyOf(state: CardState, cardId: string, entries: readonly Entry[]): Event[] {
  const belongs = (id: string | undefined): boolean =>
    id !== undefined && (id === cardId || belongs(state.cards.get(id)?.mergedInto));
  return entries.flatMap(eventsOf).filter((event) => 'cardId' in event && belongs(event.cardId));
}
