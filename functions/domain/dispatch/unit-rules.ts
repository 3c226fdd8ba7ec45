import * as z from 'zod';
import { DISPATCHERS } from '../access/roles.ts';
import { lineupUnitSchema } from '../agency/floor.ts';
import { notFound, question } from '../problem.ts';
import { localTime, requireNotFuture } from '../time.ts';
import { isOffCardStatus, STATUSES } from '../units/events.ts';
import { currentRun, requireUnit } from '../units/lookup.ts';
import type { EventBody } from '../units/model.ts';
import { rule } from '../units/model.ts';
import { answersRollCall, failedSinceRollCall, rollCallOf } from '../units/roll-call.ts';
import { onDutyUnits } from '../units/state.ts';
import { instant, shortText, text, unitId } from '../values.ts';
import { openCard } from './call-entry.ts';
import { reportStatus, runFor, setUnitStatus } from './status.ts';

const loadLineup = rule('LoadLineup', {
  summary: 'Put units on duty, or change their details: one, or the whole daily lineup (K1)',
  roles: DISPATCHERS,
  fields: () => ({
    units: z.array(lineupUnitSchema).min(1).max(1000),
    replace: z.boolean().optional().describe('Units that are not listed go off duty, unless they are on a card.'),
  }),
  decide(state, { units, replace }) {
    const listed = new Set(units.map(({ id }) => id));
    const leaving = replace ? onDutyUnits(state).filter(({ id }) => !listed.has(id) && !currentRun(state, id)) : [];
    return [
      { type: 'UnitsJoined', units },
      ...leaving.map(({ id }): EventBody => ({ type: 'UnitStatusChanged', unitId: id, status: 'offDuty' })),
    ];
  },
});

const logRadioMessage = rule('LogRadioMessage', {
  summary: "Log radio traffic (U3). It also restarts the unit's overdue timer.",
  roles: DISPATCHERS,
  fields: () => ({ unitId: unitId.optional(), text: text(2000) }),
  decide(state, { unitId, text }, context) {
    const message: EventBody = { type: 'RadioMessageLogged', unitId, text };
    if (!unitId) return [message];
    return [...requireUnit(state, unitId, context), message, ...answersRollCall(state, unitId, context)];
  },
});

const correctRadioEntry = rule('CorrectRadioEntry', {
  summary: 'Correct or strike out a line of the radio log. A status that is struck out no longer counts.',
  roles: DISPATCHERS,
  fields: () => ({
    entryId: shortText,
    time: instant.optional(),
    text: text(2000).optional(),
    struck: z.boolean().optional(),
  }),
  decide(state, { entryId, time, text, struck }, { now }) {
    if (time) requireNotFuture('time', time, now);
    if (!state.radioLog.has(entryId)) throw notFound('entryId', `There is no radio log entry ${entryId}.`);
    return [{ type: 'RadioEntryCorrected', entryId, time, text, struck }];
  },
});

const startRollCall = rule('StartRollCall', {
  summary: 'Start a roll call of every on-duty unit (K1, U2)',
  roles: DISPATCHERS,
  fields: () => ({ anyway: z.boolean().optional().describe('Start again, although one is under way') }),
  decide(state, { anyway }, { at, late }) {
    const latest = rollCallOf(state);
    if (latest && late && at < latest.startedAt) return [];
    if (latest && !latest.completedAt && !failedSinceRollCall(state) && !anyway && !late) {
      const { length } = onDutyUnits(state);
      const begun = `Roll call began at ${localTime(latest.startedAt, state.setup.zone)}`;
      throw question(
        'roll-call-under-way',
        `${begun}, and ${length - latest.unanswered.length} of ${length} have answered.`,
        [{ label: 'Start again', with: { anyway: true } }],
      );
    }
    return [{ type: 'RollCallStarted' }];
  },
});

const answerRollCall = rule('AnswerRollCall', {
  summary: "Record a unit's answer to roll call, with its status and location. The first answer starts one. (U2)",
  roles: DISPATCHERS,
  fields: () => ({
    unitId,
    status: z.enum(STATUSES).optional(),
    location: shortText.optional(),
    answered: z.boolean().default(true).describe('False takes back an answer that was entered by mistake'),
  }),
  decide(state, { id, unitId, status, location, answered }, context) {
    const joining = requireUnit(state, unitId, context);
    if (!answered) return [{ type: 'RollCallAnswerWithdrawn', unitId }];
    const run = runFor(state, { id, unitId, status: 'available' }, context);
    const idle = run ? undefined : (state.units.get(unitId)?.status ?? 'available');
    const reported = status ?? (location ? idle : undefined);
    const report = (): EventBody[] => {
      if (!reported)
        return run && location
          ? [{ type: 'NoteAdded', cardId: run.card.id, text: `${unitId}: at ${location}` }]
          : joining;
      if (!idle || isOffCardStatus(reported))
        return reportStatus(state, { id, unitId, status: reported, location }, context);
      // It is on a call that CAD took with it. Finding such units is what roll call is for.
      const carrying = reported === 'transporting' || reported === 'atHospital';
      const place = carrying ? { fields: {}, unitFields: { destination: location } } : { fields: { location } };
      const found = { id, unitId, unitStatus: reported, anyway: true, ...place };
      return openCard.decide(state, { type: 'OpenCard', origin: 'carriedOver', ...found }, context);
    };
    const events = report();
    const unit = state.units.get(unitId);
    // Its status may have answered already, and the radio log needs to say so only once.
    const again = (unit?.answeredAt && !unit.doubt) || events.some(({ type }) => type === 'RollCallAnswered');
    return [
      ...(state.rollCalls.length === 0 ? [{ type: 'RollCallStarted' } as const] : []),
      ...events,
      { type: again ? 'UnitHeard' : 'RollCallAnswered', unitId },
    ];
  },
});

export const unitRules = [setUnitStatus, loadLineup, logRadioMessage, correctRadioEntry, startRollCall, answerRollCall];
