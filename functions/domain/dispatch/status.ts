import * as z from 'zod';
import { DISPATCHERS } from '../access/roles.ts';
import { type Stage, stageOf } from '../cards/card.ts';
import { cardsAround, endOf, flagDisorder } from '../cards/checks.ts';
import type { ResponseFields } from '../cards/fields.ts';
import { addressOf, cardId, requireCard } from '../cards/lookup.ts';
import { startOf } from '../cards/state.ts';
import { flag } from '../flags/state.ts';
import type { Context } from '../lifecycle/model.ts';
import { conflict, question } from '../problem.ts';
import { localTime, secondsBetween } from '../time.ts';
import { isInService, isOffCardStatus, STATUS_WORDS, STATUSES, type Status } from '../units/events.ts';
import { callsOf, currentRun, type Run, requireUnit, runsOn } from '../units/lookup.ts';
import type { EventBody, State } from '../units/model.ts';
import { rule } from '../units/model.ts';
import { answersRollCall } from '../units/roll-call.ts';
import { applyPatch, shortText, text, unitId } from '../values.ts';
import { assign, leaveCard, SAME_TRAFFIC_SECONDS } from './assign.ts';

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

/** Nothing takes a unit off a call by a guess. */
function askWhichCall(state: State, { unitId, status, cardId }: Report, { late }: Context): void {
  const calls = callsOf(state, unitId);
  if (late || cardId || status !== 'available' || calls.length < 2) return;
  throw question(
    'which-call',
    `${unitId} is on runs ${calls.map(({ runNumber }) => runNumber).join(' and ')}. Which has it cleared?`,
    calls.map(({ id, runNumber }) => ({ label: `Run ${runNumber}`, with: { cardId: id } })),
  );
}

/** The run that the unit was on when it spoke. */
export function runFor(state: State, report: Report, { at, now, late }: Context): Run | undefined {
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
  // The card keeps the first time. But the unit was still on a call, whatever earlier "available" has arrived or may yet.
  const heard: Extract<EventBody, { type: 'UnitHeard' }> = {
    type: 'UnitHeard',
    unitId,
    ...(stage !== 'available' && { onCall: true }),
  };
  if (late) {
    const message = `${already}. A late entry says ${localTime(at, zone)}.`;
    return [flag('disagreement', message, { cardId: card.id, unitId }), ...(heard.onCall ? [heard] : [])];
  }
  if (stageOf(response) === stage) return [heard];
  throw conflict('status-already-recorded', `${already}. Correct the time if that is wrong.`);
}

/** The unit had left this run already, and is not shown as free. So its "available" is news. */
function returns(state: State, { response: { unitId, times } }: Run, { at }: Context): boolean {
  const unit = state.units.get(unitId);
  if (!unit || !times.available || at < unit.since || currentRun(state, unitId)) return false;
  return !isInService(unit.status) || unit.doubt !== undefined;
}

function onCard(state: State, run: Run, report: Report, context: Context): EventBody[] {
  const { unitId, status, location, text } = report;
  const details = detailsOf(report);
  const events: EventBody[] = [];
  if (Object.keys(details).length > 0)
    events.push({ type: 'ResponseEdited', ...addressOf(run.card, run.response), fields: details });
  events.push(...recordTime(state, run, status, context));
  if (status === 'outOfService' || status === 'offDuty' || (status === 'available' && returns(state, run, context)))
    return [...events, { type: 'UnitStatusChanged', unitId, status, location, text }];
  const remark = [status !== 'available' && location && `at ${location}`, text].filter(Boolean).join(', ');
  return remark ? [...events, { type: 'NoteAdded', cardId: run.card.id, text: `${unitId}: ${remark}` }] : events;
}

/** The unit was never put on the card that it reports from. */
function ontoCard(state: State, cardId: string, report: Report, context: Context): EventBody[] {
  const card = requireCard(state, cardId);
  const { id, unitId, status, location, text } = report;
  const problem = `${unitId} is not on run ${card.runNumber}`;
  if (!context.late) throw conflict('unit-not-on-card', `${problem}. Assign it first.`);
  const times = { [stageFor(report.status)]: context.at };
  return [
    ...assign(state, card, { id, unitId, times, fields: detailsOf(report), canQueue: false }, context),
    ...(status === 'outOfService' || status === 'offDuty'
      ? [{ type: 'UnitStatusChanged', unitId, status, location, text } as const]
      : []),
    flag('noCard', `${problem}, but was ${STATUS_WORDS[report.status]} there. It has been added.`, {
      cardId: card.id,
      unitId,
    }),
  ];
}

function offCard(report: Report, { late }: Context): EventBody[] {
  const { unitId, status, location, destination, disposition } = report;
  const text = [disposition && `disposition ${disposition}`, report.text].filter(Boolean).join(', ') || undefined;
  if (isOffCardStatus(status))
    return [{ type: 'UnitStatusChanged', unitId, status, location: location ?? destination, text }];
  if (!late) throw conflict('unit-on-no-card', `${unitId} is on no card. Assign it to one, or open an on-site for it.`);
  const words = [STATUS_WORDS[status], location, destination, text].filter(Boolean).join(', ');
  return [
    { type: 'RadioMessageLogged', unitId, text: words, onCall: true },
    flag('noCard', `${unitId} was ${words}, but on no card.`, { unitId }),
  ];
}

/** A unit's status goes on its card, or in the radio log when it is on none. No other card is touched. */
export function reportStatus(state: State, report: Report, context: Context): EventBody[] {
  const joining = requireUnit(state, report.unitId, context);
  askWhichCall(state, report, context);
  const run = runFor(state, report, context);
  if (run) return onCard(state, run, report, context);
  return report.cardId ? ontoCard(state, report.cardId, report, context) : [...joining, ...offCard(report, context)];
}

export const setUnitStatus = rule('SetUnitStatus', {
  summary: "Record a unit's status as it is heard on the radio (C3, U1, U3)",
  roles: DISPATCHERS,
  fields: () => fields,
  decide(state, report, context) {
    // A dispatch is the dispatcher's word, and a unit that is off duty is not called.
    const answers = report.status !== 'dispatched' && report.status !== 'offDuty';
    return [
      ...reportStatus(state, report, context),
      ...(answers ? answersRollCall(state, report.unitId, context, { withStatus: true }) : []),
    ];
  },
});
