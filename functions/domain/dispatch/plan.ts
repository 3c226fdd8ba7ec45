import { type Card, isWaiting } from '../cards/card.ts';
import { cardsWithIds } from '../cards/state.ts';
import { byUrgency } from '../cards/urgency.ts';
import { unitNamed } from '../units/call-signs.ts';
import type { State } from '../units/model.ts';
import type { Unit } from '../units/state.ts';

// The supervisor's plan (K3) is free text. Only what plainly rules a unit out is asked about.

const NOBODY =
  /^(no|none|nil|0)\W*$|^(hold|held|wait|defer|none|do not|don.t)\b|\bno (ems|fire|response|units?|send)\b/i;
const FIRE_APPARATUS = /engine|ladder|truck|tower|quint|pumper|fire/i;

/** The plan in a few words, for wherever the call is listed. */
export function planWords({ fields }: Pick<Card, 'fields'>): string | undefined {
  const parts = { EMS: fields.emsResponse, Fire: fields.fireResponse, Police: fields.policeResponse };
  const words = Object.entries(parts).flatMap(([service, plan]) => (plan ? `${service}: ${plan}` : []));
  return words.join(', ') || undefined;
}

function rulesOut(state: State, plan: string, { id, als }: Unit): boolean {
  if (NOBODY.test(plan)) return true;
  const named = (plan.match(/\p{L}+[ -]?\d+/gu) ?? []).flatMap((word) => unitNamed(state, word) ?? []);
  if (named.length > 0) return !named.includes(id);
  const wanted = plan.replace(/\b(no|not|without|from) (an? )?[AB]LS\b/gi, '');
  const [advanced, basic] = [/\bALS\b/i.test(wanted), /\bBLS\b/i.test(wanted) || /\bno ALS\b/i.test(plan)];
  return advanced !== basic && advanced !== (als ?? false);
}

/** The first call that the supervisor ranked ahead of this one, and that still has no unit coming. */
function rankedAhead(state: State, card: Card): Card | undefined {
  const order = byUrgency(state);
  return cardsWithIds(state, state.rankedCardIds.keys())
    .filter((other) => other.id !== card.id && !other.queuedFor && order(other, card) < 0)
    .filter(({ fields }) => !NOBODY.test(fields.emsResponse ?? ''))
    .sort(order)[0];
}

/** How sending this unit to this call goes against the supervisor's plan. */
export function againstPlan(state: State, card: Card, unitId: string): string[] {
  const unit = state.units.get(unitId);
  const isFire = FIRE_APPARATUS.test(unit?.kind ?? '');
  const plan = isFire ? card.fields.fireResponse : card.fields.emsResponse;
  const ahead = isWaiting(card) && card.queuedFor !== unitId ? rankedAhead(state, card) : undefined;
  const doubts: string[] = [];
  if (unit && plan && rulesOut(state, plan, unit))
    doubts.push(`The supervisor's ${isFire ? 'fire' : 'EMS'} plan for run ${card.runNumber} is "${plan}".`);
  if (ahead)
    doubts.push(
      `The supervisor ranked run ${ahead.runNumber} ahead of run ${card.runNumber}, and it is still waiting.`,
    );
  return doubts;
}
