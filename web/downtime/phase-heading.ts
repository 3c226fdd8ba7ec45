import type { Scope } from '../../functions/domain/lifecycle/events.ts';
import type { Phase } from '../../functions/domain/lifecycle/state.ts';
import type { Tone } from '../ui/index.ts';

const PHASES: Record<Phase, [string, Tone]> = {
  planned: ['Planned', 'info'],
  down: ['CAD down', 'danger'],
  hybrid: ['Hybrid time', 'warn'],
  review: ['Back to normal', 'ok'],
  closed: ['Closed', 'neutral'],
  cancelled: ['False alarm', 'neutral'],
  calledOff: ['Called off', 'neutral'],
};

const OUTAGES: Partial<Record<Scope, string>> = { total: 'Total failure', terminals: 'Terminals down' };

/** How things stand in a word or two, and its color. A screen with more room gives some phases its own words. */
export function phaseHeading(
  { phase, scope }: { phase: Phase; scope: Scope },
  own: Partial<Record<Phase, string>> = {},
): [string, Tone] {
  const [words, tone] = PHASES[phase];
  return [(phase === 'down' ? OUTAGES[scope] : undefined) ?? own[phase] ?? words, tone];
}
