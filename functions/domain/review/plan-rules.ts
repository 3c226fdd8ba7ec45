import * as z from 'zod';
import { COMMANDERS, SUPERVISORS } from '../access/roles.ts';
import type { Agency } from '../agency/schema.ts';
import { requirePhase } from '../lifecycle/phase.ts';
import { conflict, forbidden, invalidField, notFound } from '../problem.ts';
import { earlier, localDate } from '../time.ts';
import { applyPatch, identifier, shortText, text } from '../values.ts';
import { ACTION_STATUSES, type ActionFields } from './events.ts';
import type { State } from './model.ts';
import { rule } from './model.ts';
import { type Action, surveySettledAt } from './state.ts';

const MOST_LINES = 200;

const words = text(1000);
// A date picker lets `26` through as the year 0026.
const day = z.iso
  .date({ abort: true, error: 'must be a date, such as 2026-03-14' })
  .refine((date) => /^2[01]/.test(date), 'must be in the years 2000 to 2199');
const ownerId = identifier.optional().describe("One of the agency's people, who is then reminded");
const owner = shortText.optional().describe("An owner who is not one of the agency's people");

/** Nothing follows up the plan of a closed downtime or a false alarm, so there is none to change then. */
const requireOpenPlan = (state: State): void => requirePhase(state, ['review'], 'change the plan');

function requireRoomForNeed(state: State, needId: string): void {
  requireOpenPlan(state);
  if (!state.needNotes.has(needId) && state.needNotes.size >= MOST_LINES)
    throw conflict('too-many-needs', `A review holds at most ${MOST_LINES} needs.`);
}

function requireAction(state: State, actionId: string): Action {
  const action = state.actions.get(actionId);
  if (!action) throw notFound('actionId', `There is no action ${actionId}.`);
  return action;
}

function nameOfOwner({ people }: Agency, ownerId: string): string {
  const person = people.find(({ id }) => id === ownerId);
  if (!person) throw invalidField('ownerId', `"${ownerId}" is not one of the people`);
  return person.name;
}

function requireDatesInOrder({ startDate, dueDate }: ActionFields): void {
  if (dueDate < startDate) throw invalidField('dueDate', `is before the start date, ${startDate}`);
}

const writeNeed = rule('WriteNeed', {
  summary: 'Add a need to the analysis, or reword one (A3)',
  roles: COMMANDERS,
  fields: () => ({
    needId: shortText.optional().describe("Left out for a new need, which takes the command's id"),
    issue: words,
  }),
  decide(state, { id, needId = id, issue }) {
    requireRoomForNeed(state, needId);
    return [{ type: 'NeedWritten', needId, issue }];
  },
});

const dismissNeed = rule('DismissNeed', {
  summary: 'Say that a need calls for no action, or take that back (A3)',
  roles: COMMANDERS,
  fields: () => ({ needId: shortText, reason: words.optional(), dismissed: z.boolean().default(true) }),
  decide(state, { needId, reason, dismissed }) {
    requireRoomForNeed(state, needId);
    if (dismissed) return [{ type: 'NeedDismissed', needId, reason }];
    return state.needNotes.get(needId)?.dismissed ? [{ type: 'NeedRestored', needId }] : [];
  },
});

const addAction = rule('AddAction', {
  summary: "Add a corrective action to the improvement plan. It takes the command's id. (A3)",
  roles: COMMANDERS,
  fields: () => ({
    needId: shortText.optional().describe('The need that it meets'),
    issue: words,
    action: words,
    ownerId,
    owner,
    startDate: day.optional().describe('Today, or the due date if that is earlier, if left out'),
    dueDate: day,
  }),
  decide(state, command, { agency, at }) {
    requireOpenPlan(state);
    if (state.actions.size >= MOST_LINES)
      throw conflict('too-many-actions', `A plan holds at most ${MOST_LINES} actions.`);
    const { id, needId, issue, action, ownerId, dueDate } = command;
    const owner = ownerId ? nameOfOwner(agency, ownerId) : command.owner;
    if (!owner) throw invalidField('ownerId', 'say who owns the action');
    const today = localDate(at, state.setup.zone);
    const startDate = command.startDate ?? earlier(today, dueDate);
    const fields = { needId, issue, action, ownerId, owner, startDate, dueDate };
    requireDatesInOrder(fields);
    return [{ type: 'ActionAdded', actionId: id, fields }];
  },
});

const editAction = rule('EditAction', {
  summary: 'Change single fields of an action (A3)',
  roles: COMMANDERS,
  fields: () => ({
    actionId: identifier,
    issue: words.optional(),
    action: words.optional(),
    ownerId,
    owner,
    startDate: day.optional(),
    dueDate: day.optional(),
  }),
  decide(state, { actionId, issue, action, ownerId, owner, startDate, dueDate }, { agency }) {
    requireOpenPlan(state);
    const handover = ownerId ? { ownerId, owner: nameOfOwner(agency, ownerId) } : owner && { ownerId: null, owner };
    const fields = { issue, action, startDate, dueDate, ...handover };
    requireDatesInOrder(applyPatch<ActionFields>(requireAction(state, actionId), fields));
    return [{ type: 'ActionEdited', actionId, fields }];
  },
});

const setActionStatus = rule('SetActionStatus', {
  summary: 'Report progress on an action. Only a commander may drop one. (A3)',
  roles: SUPERVISORS,
  fields: () => ({ actionId: identifier, status: z.enum(ACTION_STATUSES), note: words.optional() }),
  decide(state, { actionId, status, note }, { by }) {
    const old = requireAction(state, actionId);
    if (status === old.status && note === old.note) return [];
    requireOpenPlan(state);
    if (status === 'dropped' && by.role !== 'commander') throw forbidden('Only a commander may drop an action.');
    return [{ type: 'ActionStatusSet', actionId, status, note }];
  },
});

const approvePlan = rule('ApprovePlan', {
  summary: 'Approve the plan, which may be empty. The downtime closes once no action is open. (A3)',
  roles: COMMANDERS,
  fields: () => ({}),
  decide(state) {
    if (state.planApproved) return [];
    requirePhase(state, ['review'], 'approve the plan');
    if (!surveySettledAt(state) && !state.survey?.closed) {
      const step = state.survey ? 'The survey is still open. Close it' : 'Send the survey or waive it';
      throw conflict('survey-outstanding', `${step} before approving the plan.`);
    }
    return [{ type: 'PlanApproved' }];
  },
});

export const planRules = [writeNeed, dismissNeed, addAction, editAction, setActionStatus, approvePlan];
