import type { Context } from '../lifecycle/model.ts';
import { later } from '../time.ts';
import type { Instant } from '../values.ts';
import type { EventBody, State } from './model.ts';
import { onDutyUnits, type RollCall, unanswered } from './state.ts';

/** When CAD last failed again, if no roll call has been started since. */
export function failedSinceRollCall({ outages, rollCalls, outagesAtRollCall }: State): Instant | undefined {
  return outages.length > 1 && (rollCalls.length === 0 || outagesAtRollCall < outages.length)
    ? outages.at(-1)?.downAt
    : undefined;
}

/** The latest roll call as it stands. It is complete only while every unit on duty has answered (U2). */
export function rollCallOf(state: State): (RollCall & { unanswered: string[] }) | undefined {
  const latest = state.rollCalls.at(-1);
  if (!latest) return undefined;
  const { startedAt } = latest;
  const silent = unanswered(state).map(({ id }) => id);
  if (silent.length > 0) return { startedAt, unanswered: silent };
  const lastAnswer = (): Instant => onDutyUnits(state).reduce((at, { answeredAt }) => later(at, answeredAt), startedAt);
  const completedAt = (!failedSinceRollCall(state) && latest.completedAt) || lastAnswer();
  return { startedAt, completedAt, unanswered: [] };
}

/** Any word from a unit answers a roll call. A unit that was lost with CAD must also give its status. */
export function answersRollCall(
  state: State,
  unitId: string,
  { at, late }: Context,
  { withStatus = false } = {},
): EventBody[] {
  const [latest, unit] = [state.rollCalls.at(-1), state.units.get(unitId)];
  if (!latest || unit?.answeredAt || (late && at < latest.startedAt)) return [];
  return unit?.doubt === 'wasInCad' && !withStatus ? [] : [{ type: 'RollCallAnswered', unitId }];
}
