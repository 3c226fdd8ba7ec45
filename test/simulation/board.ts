import { cardAlerts, unitAlerts } from '../../functions/domain/board/alerts.ts';
import { sortOpenCards } from '../../functions/domain/cards/views.ts';
import { openFlags } from '../../functions/domain/flags/state.ts';
import { matrix } from '../../functions/domain/units/matrix.ts';

/** What a person at a desk can see. The model is given this, and never the state or the events. */
export function boardOf(state, agency, now) {
  const rows = matrix(state, agency);
  return {
    phase: state.phase,
    cards: new Map(state.cards.values().map((card) => [card.id, card])),
    lists: sortOpenCards(state),
    rows,
    alerts: [...unitAlerts(state, rows, now), ...cardAlerts(state)],
    flags: openFlags(state),
    radioLog: state.radioLog.values(),
  };
}

export type Board = ReturnType<typeof boardOf>;
