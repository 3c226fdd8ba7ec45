import { conflict } from '../problem.ts';
import type { LifecycleState, Phase } from './state.ts';

export const PHASE_WORDS: Record<Phase, string> = {
  planned: 'planned and has not started',
  down: 'under way, with CAD down',
  hybrid: 'in hybrid time',
  review: 'over and under review',
  closed: 'closed',
  cancelled: 'canceled as a false alarm',
  calledOff: 'called off',
};

export function requirePhase({ phase }: LifecycleState, allowed: readonly Phase[], action: string): void {
  if (!allowed.includes(phase))
    throw conflict('wrong-phase', `Cannot ${action}: this downtime is ${PHASE_WORDS[phase]}.`);
}
