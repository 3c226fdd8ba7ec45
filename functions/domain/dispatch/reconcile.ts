import { activeResponses } from '../cards/card.ts';
import { flag } from '../flags/state.ts';
import { localTime } from '../time.ts';
import { isInService, STATUS_WORDS } from '../units/events.ts';
import { activeRuns, type Run } from '../units/lookup.ts';
import type { EventBody, State } from '../units/model.ts';
import { lastWordOf, type Word } from '../units/standing.ts';
import { leaveCard } from './assign.ts';

/** The statuses that the unit has given since the last time on this run. */
function wordsSince(state: State, { card, response }: Run): Word[] {
  const words = state.hearings.get(response.unitId)?.words ?? [];
  const index = words.findIndex(({ id }) => id === response.id);
  const last = lastWordOf(card, response).at ?? card.receivedAt;
  const since = index >= 0 ? words.slice(index + 1) : words.filter(({ at }) => at > last);
  return since.filter(({ status, doubt, struck }) => status && !doubt && !struck);
}

/** A call must not count on a unit that has since broken down, or that moved on while the card was closed. */
function reconcileRun(state: State, run: Run, cause: { revived: boolean; assigned: boolean }): EventBody[] {
  const { card } = run;
  const { unitId } = run.response;
  const words = wordsSince(state, run);
  const word = words.find(({ status = 'available' }) => !isInService(status)) ?? words[0];
  if (!word?.status) return [];
  const { status, at } = word;
  const heard = `${unitId} was ${STATUS_WORDS[status]} at ${localTime(at, state.setup.zone)}`;
  const subject = { cardId: card.id, unitId };
  const out = status === 'outOfService' || status === 'offDuty' ? status : undefined;
  if (out || (cause.revived && !cause.assigned)) {
    return [
      ...leaveCard(card, unitId, at, out ?? 'diverted').map((event) => ({ ...event, inferred: true as const })),
      flag('outOfOrder', `${heard}, so it has been taken off run ${card.runNumber}.`, subject),
    ];
  }
  const message = `${heard}, after it was sent to run ${card.runNumber}. Check that it is on that call.`;
  return cause.assigned ? [flag('outOfOrder', message, subject)] : [];
}

/** A status that a newer word contradicts is in the radio log, but not on the matrix. */
function flagOverruled(
  state: State,
  { unitId, status }: Extract<EventBody, { type: 'UnitStatusChanged' }>,
): EventBody[] {
  const unit = state.units.get(unitId);
  if (!unit || isInService(unit.status) === isInService(status)) return [];
  const standing = isInService(unit.status) ? 'in service' : STATUS_WORDS[unit.status];
  const newer = `a newer word, from ${localTime(unit.since, state.setup.zone)}, has it ${standing}`;
  return [flag('outOfOrder', `${unitId} was reported ${STATUS_WORDS[status]}, but ${newer}.`, { unitId })];
}

/** Squares the calls that units are on with the units' own words, which may have arrived in any order. */
export function reconcileUnits(after: State, events: readonly EventBody[], late: boolean): EventBody[] {
  const unitIds = new Set<string>();
  const [revived, assigned] = [new Set<string>(), new Set<string>()];
  const statuses = new Map<string, Extract<EventBody, { type: 'UnitStatusChanged' }>>();
  for (const event of events) {
    if (event.type === 'UnitStatusChanged') statuses.set(event.unitId, event);
    if (event.type === 'UnitAssigned') assigned.add(event.responseId);
    if (event.type === 'UnitStatusChanged' || (event.type === 'UnitAssigned' && late)) unitIds.add(event.unitId);
    if (event.type === 'CardReopened') revived.add(event.cardId);
    if (event.type === 'CardMerged') revived.add(event.intoCardId);
  }
  for (const cardId of revived) {
    const card = after.cards.get(cardId);
    for (const { unitId } of card ? activeResponses(card) : []) unitIds.add(unitId);
  }
  const runs = [...unitIds].flatMap((unitId) => [
    ...new Map(activeRuns(after, unitId).map((run) => [run.card.id, run])).values(),
  ]);
  return [
    ...runs
      .map((run) => ({ run, revived: revived.has(run.card.id), assigned: assigned.has(run.response.id) }))
      // Whoever sends a unit live has been asked about its status.
      .filter((each) => late || !each.assigned)
      .flatMap(({ run, ...cause }) => reconcileRun(after, run, cause)),
    ...[...statuses.values()].flatMap((event) => flagOverruled(after, event)),
  ];
}
