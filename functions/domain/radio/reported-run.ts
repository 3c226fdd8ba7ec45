import { requireCard } from '../cards/lookup.ts';
import { conflict } from '../problem.ts';
import { currentRun, type Run, runsOn } from '../units/lookup.ts';
import type { State } from './model.ts';

/** The unit's run on the card that the command names, or else the one that it is on. */
export function reportedRun(state: State, { unitId, cardId }: { unitId: string; cardId?: string }): Run {
  const card = cardId === undefined ? undefined : requireCard(state, cardId);
  const run = card ? runsOn([card], unitId).at(-1) : currentRun(state, unitId);
  if (run) return run;
  if (card) throw conflict('unit-not-on-card', `${unitId} is not on run ${card.runNumber}. Assign it first.`);
  throw conflict('unit-on-no-card', `${unitId} is on no card.`);
}

export function requireStillOn({ card, response }: Run): void {
  if (response.times.available)
    throw conflict('unit-not-on-card', `${response.unitId} has already cleared run ${card.runNumber}.`);
}
