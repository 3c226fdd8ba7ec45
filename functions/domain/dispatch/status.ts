import * as z from 'zod';
import { DISPATCHERS } from '../access/roles.ts';
import { type Stage, stageOf } from '../cards/card.ts';
import { cardsAround, endOf, flagDisorder } from '../cards/checks.ts';
import type { ResponseFields } from '../cards/fields.ts';
import { addressOf, cardId, requireCard } from '../cards/lookup.ts';
import { startOf } from '../cards/state.ts';
import { flag } from '../flags/state.ts';
import type { Context } from '../lifecycle/model.ts';
import { conflict } from '../problem.ts';
import { localTime, secondsBetween } from '../time.ts';
import { isOffCardStatus, STATUS_WORDS, STATUSES, type Status } from '../units/events.ts';
import { currentRun, type Run, requireUnit, runsOn } from '../units/lookup.ts';
import type { EventBody, State } from '../units/model.ts';
import { rule } from '../units/model.ts';
import { applyPatch, shortText, text, unitId } from '../values.ts';
import { assign, leaveCard } from './assign.ts';

const fields = {
  unitId,
  status: z.enum(STATUSES),
  cardId: cardId.optional().describe('The card that the unit is on, if left out'),
  location: shortText.optional().describe('Its post, or where it became available'),
  destination: shortText.optional(),
  disposition: shortText.optional(),
  text: text(2000).optional(),
};
type Report = z.output<z.ZodObject<typeof fields>> & { id: string };

/** Two dispatchers who hear the same traffic enter it within this many seconds of each other. */
const SAME_TRAFFIC_SECONDS = 120;

function runFor(state: State, report: Report, { at, now, late }: Context): Run | undefined {
  const begun = ({ card, response }: Run): boolean => startOf(card, response) <= at;
  if (report.cardId) {
    const runs = runsOn([requireCard(state, report.cardId)], report.unitId);
    return runs.findLast(begun) ?? runs[0];
  }
  const current = currentRun(state, report.unitId);
  if (at >= now || (current && begun(current))) return current;
  const earlier = runsOn(cardsAround(state, report.unitId, at), report.unitId).findLast(begun);
  if (earlier && at <= endOf(earlier.card, earlier.response)) return earlier;
  return late ? undefined : current;
}

function detailsOf({ status, destination, disposition, location }: Report): ResponseFields {
  return applyPatch<ResponseFields>(
    {},
    { destination, disposition, availableFrom: status === 'available' ? location : undefined },
  );
}

function stageFor(status: Status): Stage {
  return status === 'outOfService' || status === 'offDuty' ? 'available' : status;
}

function recordTime(state: State, { card, response }: Run, status: Status, { at, late }: Context): EventBody[] {
  const stage = stageFor(status);
  const { unitId, times } = response;
  const recorded = times[stage];
  if (!recorded) {
    const reason = status === 'outOfService' || status === 'offDuty' ? status : undefined;
    const timing: EventBody[] =
      stage === 'available'
        ? leaveCard(card, unitId, at, reason)
        : [{ type: 'TimeRecorded', ...addressOf(card, response), stage, time: at }];
    return [...timing, ...flagDisorder(state, card, { ...response, times: { ...times, [stage]: at } }, response)];
  }
  if (Math.abs(secondsBetween(recorded, at)) <= SAME_TRAFFIC_SECONDS) return [];
  const { zone } = state.setup;
  const already = `${unitId} was already ${STATUS_WORDS[stage]} at ${localTime(recorded, zone)} on run ${card.runNumber}`;
  if (late)
    return [flag('disagreement', `${already}. A late entry says ${localTime(at, zone)}.`, { cardId: card.id, unitId })];
  if (stageOf(response) === stage) return [{ type: 'UnitHeard', unitId }];
  throw conflict('status-already-recorded', `${already}. Correct the time if that is wrong.`);
}

function onCard(state: State, run: Run, report: Report, context: Context): EventBody[] {
  const { unitId, status, location, text } = report;
  const details = detailsOf(report);
  const events: EventBody[] = [];
  if (Object.keys(details).length > 0)
    events.push({ type: 'ResponseEdited', ...addressOf(run.card, run.response), fields: details });
  events.push(...recordTime(state, run, status, context));
  if (status === 'outOfService' || status === 'offDuty')
    events.push({ type: 'UnitStatusChanged', unitId, status, location, text });
  else if (text) events.push({ type: 'NoteAdded', cardId: run.card.id, text: `${unitId}: ${text}` });
  return events;
}

/** The unit was never put on the card that it reports from. */
function ontoCard(state: State, cardId: string, report: Report, context: Context): EventBody[] {
  const card = requireCard(state, cardId);
  const { id, unitId } = report;
  const problem = `${unitId} is not on run ${card.runNumber}`;
  if (!context.late) throw conflict('unit-not-on-card', `${problem}. Assign it first.`);
  const times = { [stageFor(report.status)]: context.at };
  return [
    ...assign(state, card, { id, unitId, times, fields: detailsOf(report), canQueue: false }, context),
    flag('noCard', `${problem}, but was ${STATUS_WORDS[report.status]} there. It has been added.`, {
      cardId: card.id,
      unitId,
    }),
  ];
}

function offCard({ unitId, status, location, destination, text }: Report, { late }: Context): EventBody[] {
  if (isOffCardStatus(status))
    return [{ type: 'UnitStatusChanged', unitId, status, location: location ?? destination, text }];
  if (!late) throw conflict('unit-on-no-card', `${unitId} is on no card. Assign it to one, or open an on-site for it.`);
  const words = [STATUS_WORDS[status], location, destination, text].filter(Boolean).join(', ');
  return [
    { type: 'RadioMessageLogged', unitId, text: words },
    flag('noCard', `${unitId} was ${words}, but on no card.`, { unitId }),
  ];
}

/** A unit's status goes on its card, or in the radio log when it is on none. No other card is touched. */
export function reportStatus(state: State, report: Report, context: Context): EventBody[] {
  const joining = requireUnit(state, report.unitId, context);
  const run = runFor(state, report, context);
  if (run) return onCard(state, run, report, context);
  return report.cardId ? ontoCard(state, report.cardId, report, context) : [...joining, ...offCard(report, context)];
}

export const setUnitStatus = rule('SetUnitStatus', {
  summary: "Record a unit's status as it is heard on the radio (C3, U1, U3)",
  roles: DISPATCHERS,
  fields: () => fields,
  decide: reportStatus,
});
