import * as z from 'zod';
import { authorOf, requireRole, type User } from '../access/roles.ts';
import type { Agency } from '../agency/schema.ts';
import { flagNumberClashes, followCadNumbers } from '../cards/number-clashes.ts';
import { reconcileUnits } from '../dispatch/reconcile.ts';
import { flag } from '../flags/state.ts';
import { endHybridIfAllInCad } from '../hybrid/ending.ts';
import type { Context } from '../lifecycle/model.ts';
import { digestOf, idFor } from '../log/digest.ts';
import { eventsOf, LOG_FORMAT } from '../log/entry.ts';
import { commandEnvelope } from '../log/rule.ts';
import type { Receipt } from '../log/state.ts';
import { invalidField, type Problem, parseOrRefuse, problemSchema, Refusal } from '../problem.ts';
import { earlier, isFuture, requireNotFuture } from '../time.ts';
import { respelled } from '../units/call-signs.ts';
import type { Instant } from '../values.ts';
import { type Rule, rules } from './commands.ts';
import type { Change, EventBody } from './events.ts';
import { evolve, keepDigest, type State } from './state.ts';

export const appliedSchema = z
  .object({
    id: z.string(),
    outcome: z.literal('applied'),
    seq: z.int().describe('The log entry that holds its events'),
    cardId: z.string().optional(),
    runNumber: z.string().optional(),
    flagged: z.literal(true).optional().describe('It was recorded, and something about it is on the review list.'),
    unchanged: z.literal(true).optional().describe('The board already held this.'),
  })
  .meta({ id: 'Applied' });

export const resultSchema = z.discriminatedUnion('outcome', [
  appliedSchema,
  z.object({ id: z.string(), outcome: z.literal('refused'), problem: problemSchema }),
]);
export type Result = z.infer<typeof resultSchema>;

export interface Sender {
  user: User;
  agency: Agency;
  now: Instant;
}

const addressSchema = z.object({ id: commandEnvelope.id, type: z.string().max(80), late: z.unknown().optional() });
type Envelope = z.output<z.ZodObject<typeof commandEnvelope>>;

/** Facts are never refused. One that no rule can place is kept whole on the review list. */
function decideLate(state: State, rule: Rule, command: Envelope, context: Context): EventBody[] {
  try {
    const events = rule.decide(state, command, context);
    if (!isFuture(command.at ?? context.at, context.now)) return events;
    const message = `${rule.type} is timed in the future, and was recorded as of its arrival. Check that console's clock.`;
    return [...events, flag('futureTime', message, { command })];
  } catch (error) {
    if (!(error instanceof Refusal) || error.problem.status === 403) throw error;
    return [flag('notApplied', `${rule.type} arrived late and was not applied. ${error.message}`, { command })];
  }
}

/** Folds a change into a draft as part of the next entry, leaving out the events that it has `folded` already. */
export function applyChange(draft: State, change: Change, now: Instant, folded = 0): void {
  const entry = { v: LOG_FORMAT, seq: draft.seq + 1, recordedAt: now, changes: [change] };
  for (const event of eventsOf(entry).slice(folded)) evolve(draft, event);
  keepDigest(draft, change);
}

function decide(state: State, rule: Rule, input: unknown, { user, agency, now }: Sender): Change {
  const role = requireRole(user, rule.roles, rule.type);
  const command = respelled(state, parseOrRefuse(rule.schema, input) as Envelope);
  const { at = now, late = false } = command;
  if (!late) requireNotFuture('at', at, now);
  const by = authorOf(user, role, command.operator);
  // Whatever its clock says, it cannot have happened after it arrived.
  const context = { agency, by, now, at: earlier(now, at), late };
  const events = late ? decideLate(state, rule, command, context) : rule.decide(state, command, context);
  return {
    commandId: command.id,
    by,
    at: context.at,
    ...(late && { late }),
    ...(isFuture(at, now) && { postdated: true }),
    events: events.length > 0 ? events : [{ type: 'NothingChanged' }],
  };
}

/** What follows from the state that a command leaves, whichever command it was. None of these may refuse. */
const CONSEQUENCES = [reconcileUnits, followCadNumbers, flagNumberClashes, endHybridIfAllInCad] as ((
  after: State,
  events: readonly EventBody[],
  late: boolean,
) => EventBody[])[];

function applyWithConsequences(draft: State, decided: Change, now: Instant): Change {
  let change = decided;
  applyChange(draft, change, now);
  for (const consequence of CONSEQUENCES) {
    const { events, late = false } = change;
    const more = consequence(draft, events, late);
    if (more.length === 0) continue;
    change = { ...change, events: [...events, ...more] };
    applyChange(draft, change, now, events.length);
  }
  return change;
}

function applied(id: string, { digest: _digest, ...receipt }: Receipt = { seq: 0 }): Result {
  return { id, outcome: 'applied', ...receipt };
}

/** A desk that sends a lost card again writes it in its own words. Its id, run number and place say which call it is. */
function isCardAgain({ cards }: State, { id, type, runNumber, fields }: Record<string, unknown>): boolean {
  const card = type === 'OpenCard' ? cards.get(String(id)) : undefined;
  return !!card && card.runNumber === runNumber && card.fields.location === Object(fields).location;
}

export function refused(input: unknown, problem: Problem): Result {
  const id = typeof input === 'object' && input !== null && 'id' in input ? input.id : '';
  return { id: typeof id === 'string' ? id.slice(0, 80) : '', outcome: 'refused', problem };
}

/**
 * Checks one command, decides it and folds its events into `draft`, which should be a fork.
 * The server stores the returned change. A console shows the draft until the server's entry arrives.
 */
export function execute(draft: State, input: unknown, sender: Sender): { result: Result; change?: Change } {
  try {
    const address = parseOrRefuse(addressSchema, input);
    const { id, type } = address;
    const rule = rules.get(type);
    if (!rule) throw invalidField('type', `"${type}" is not a command`);
    requireRole(sender.user, rule.roles, type);
    const command = input as Record<string, unknown>;
    const digest = digestOf(command);
    const ownId = isCardAgain(draft, command) ? id : idFor(address, digest, draft.receipts.get(id));
    if (draft.receipts.has(ownId)) return { result: applied(id, draft.receipts.get(ownId)) };
    const decided = decide(draft, rule, { ...command, id: ownId }, sender);
    const reuse = `${type} came with the id of a different entry. Both are recorded. Check what followed it.`;
    const events = ownId === id ? decided.events : [...decided.events, flag('disagreement', reuse, { command })];
    const change = applyWithConsequences(draft, { ...decided, digest, events }, sender.now);
    return { result: applied(id, draft.receipts.get(ownId)), change };
  } catch (error) {
    if (error instanceof Refusal) return { result: refused(input, error.problem) };
    throw error;
  }
}
