import { isWaiting } from '../cards/card.ts';
import { openCards } from '../cards/state.ts';
import type { EventBody, State } from '../units/model.ts';
import { onDutyUnits } from '../units/state.ts';

export const unitsOnPaper = (state: State): string[] =>
  onDutyUnits(state)
    .filter(({ mode }) => mode === 'paper')
    .map(({ id }) => id);

/** Calls that wait for a unit here and that CAD knows nothing of. Standing down would strand them. */
export const callsWaitingOnPaper = (state: State): string[] =>
  openCards(state)
    .filter(isWaiting)
    .map(({ runNumber }) => runNumber);

const MAY_END_IT: ReadonlySet<string> = new Set<EventBody['type']>([
  'UnitsMoved',
  'UnitStatusChanged',
  'CardClosed',
  'CardVoided',
  'CardMerged',
]);

/** Hybrid time ends by itself once every unit is in CAD (R2) and no call is left waiting on paper. */
export function endHybridIfAllInCad(after: State, events: readonly { type: string }[]): EventBody[] {
  if (after.phase !== 'hybrid' || !events.some(({ type }) => MAY_END_IT.has(type))) return [];
  const allInCad = onDutyUnits(after).length > 0 && unitsOnPaper(after).length === 0;
  return allInCad && callsWaitingOnPaper(after).length === 0 ? [{ type: 'HybridEnded' }] : [];
}
