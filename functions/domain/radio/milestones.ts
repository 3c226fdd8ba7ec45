import * as z from 'zod';
import { DISPATCHERS } from '../access/roles.ts';
import { cardsAround } from '../cards/checks.ts';
import { addressOf, cardId, requireResponse, responseAddress } from '../cards/lookup.ts';
import { MILESTONES, type Milestone } from '../cards/milestones.ts';
import { startOf } from '../cards/state.ts';
import { reportStatus } from '../dispatch/status.ts';
import type { Context } from '../lifecycle/model.ts';
import { conflict } from '../problem.ts';
import { requireNotFuture, secondsBetween } from '../time.ts';
import { type Run, runsOn } from '../units/lookup.ts';
import { answersRollCall } from '../units/roll-call.ts';
import { type Instant, instant, shortText, unitId } from '../values.ts';
import { type EventBody, rule, type State } from './model.ts';
import { reportedRun, requireStillOn } from './reported-run.ts';

const onRun = { unitId, cardId: cardId.optional().describe('The card that the unit is on, if left out') };

const reached = ({ card, response }: Run, milestone: Milestone, time: Instant, from?: string): EventBody => ({
  type: 'MilestoneRecorded',
  ...addressOf(card, response),
  milestone,
  time,
  from,
});

/** Any later than this after a run, a crew that reports in quarters has been somewhere else. */
const RETURN_SECONDS = 2 * 3600;

function inQuarters(
  state: State,
  report: { id: string; unitId: string; cardId?: string; disposition?: string },
  context: Context,
): EventBody[] {
  const { unitId } = report;
  const { at } = context;
  const location = state.units.get(unitId)?.station ?? 'Quarters';
  const last = runsOn(cardsAround(state, unitId, at), unitId).findLast((run) => startOf(run.card, run.response) <= at);
  const cleared = last?.response.times.available;
  const returning = last && !last.response.milestones?.inQuarters && secondsBetween(cleared ?? at, at) < RETURN_SECONDS;
  const status = reportStatus(state, { ...report, status: 'available', location }, context);
  return [
    ...status.map((event) => (event.type === 'UnitStatusChanged' ? { ...event, text: 'in quarters' } : event)),
    ...(returning ? [reached(last, 'inQuarters', at)] : []),
    { type: 'UnitInQuarters', unitId },
  ];
}

const reportMilestone = rule('ReportMilestone', {
  summary: 'Record that a unit is staged, at the patient (and so on scene), or in quarters (and so available)',
  roles: DISPATCHERS,
  fields: () => ({
    ...onRun,
    milestone: z.enum(['staged', 'atPatient', 'inQuarters']),
    disposition: shortText.optional().describe('For the run that a unit in quarters has not yet cleared'),
  }),
  decide(state, command, context) {
    const { id, unitId, milestone } = command;
    const answer = answersRollCall(state, unitId, context, { withStatus: true });
    if (milestone === 'inQuarters') return [...inQuarters(state, command, context), ...answer];
    const run = reportedRun(state, command);
    const { times, milestones } = run.response;
    if (!context.late) requireStillOn(run);
    const heard: EventBody = { type: 'UnitHeard', unitId };
    // The first report is the one that counts, unless an earlier one arrives late.
    const first = milestones?.[milestone];
    if (first && first <= context.at) return [heard, ...answer];
    const arriving = milestone === 'atPatient' && !(times.onScene ?? times.transporting ?? times.atHospital);
    return [
      ...(arriving ? reportStatus(state, { id, unitId, cardId: run.card.id, status: 'onScene' }, context) : []),
      reached(run, milestone, context.at),
      heard,
      ...answer,
    ];
  },
});

const disregardUnit = rule('DisregardUnit', {
  summary: 'Cancel one unit from a call. If no other unit has the call, it waits again.',
  roles: DISPATCHERS,
  fields: () => ({ ...onRun, disposition: shortText.optional() }),
  decide(state, command, context) {
    const run = reportedRun(state, command);
    const { times, milestones } = run.response;
    if (milestones?.disregarded) return [];
    requireStillOn(run);
    if (times.transporting ?? times.atHospital)
      throw conflict('patient-aboard', `${command.unitId} has the patient of run ${run.card.runNumber}.`);
    return [
      reached(run, 'disregarded', context.at),
      ...reportStatus(state, { ...command, cardId: run.card.id, status: 'available' }, context),
    ];
  },
});

const divertTransport = rule('DivertTransport', {
  summary: 'Send a transport to another hospital. The card keeps the first one, and when it changed.',
  roles: DISPATCHERS,
  fields: () => ({ ...onRun, destination: shortText }),
  decide(state, command, context) {
    const { at, late } = context;
    const run = reportedRun(state, command);
    const { unitId, destination } = command;
    const { times, fields, milestones } = run.response;
    if (!late) requireStillOn(run);
    if (!late && !(times.transporting ?? times.atHospital))
      throw conflict('not-transporting', `${unitId} is not transporting, so it has no hospital to be diverted from.`);
    const heard: EventBody[] = [{ type: 'UnitHeard', unitId }, ...answersRollCall(state, unitId, context)];
    if (fields.destination === destination) return heard;
    if ((milestones?.diverted ?? at) > at)
      throw conflict('diverted-since', `${unitId} has been diverted to ${fields.destination} since.`);
    const address = addressOf(run.card, run.response);
    // Turned away at the door, it is on the road again.
    const was = times.atHospital;
    const turnedAway: EventBody[] =
      was && was <= at
        ? [{ type: 'TimeCorrected', ...address, stage: 'atHospital', time: null, was, reason: 'Diverted' }]
        : [];
    return [
      ...turnedAway,
      reached(run, 'diverted', at, fields.destination),
      { type: 'ResponseEdited', ...address, fields: { destination } },
      ...heard,
    ];
  },
});

const correctMilestone = rule('CorrectMilestone', {
  summary: 'Correct when a unit was staged, at the patient, diverted, disregarded or in quarters. Null takes it back.',
  roles: DISPATCHERS,
  fields: () => ({
    ...responseAddress,
    milestone: z.enum(MILESTONES),
    time: instant.nullable(),
    from: shortText.optional().describe('The hospital that it was diverted from'),
    reason: shortText.optional(),
  }),
  decide(state, command, { now }) {
    const { card, response } = requireResponse(state, command);
    const { milestone, time, from = response.divertedFrom, reason } = command;
    const was = response.milestones?.[milestone];
    if (time === (was ?? null) && from === response.divertedFrom) return [];
    if (time) requireNotFuture('time', time, now);
    return [{ type: 'MilestoneRecorded', ...addressOf(card, response), milestone, time, from, was, reason }];
  },
});

export const milestoneRules = [reportMilestone, disregardUnit, divertTransport, correctMilestone];
