import * as z from 'zod';
import { authorOf, requireRole, type User } from '../access/roles.ts';
import type { Agency } from '../agency/schema.ts';
import { flag } from '../flags/state.ts';
import { endHybridIfAllInCad } from '../hybrid/ending.ts';
import type { Context } from '../lifecycle/model.ts';
import { eventsOf, LOG_FORMAT } from '../log/entry.ts';
import { commandEnvelope } from '../log/rule.ts';
import { fork, type Receipt } from '../log/state.ts';
import { invalidField, type Problem, parseOrRefuse, problemSchema, Refusal } from '../problem.ts';
import { isFuture, requireNotFuture } from '../time.ts';
import type { Instant } from '../values.ts';
import { type Rule, rules } from './commands.ts';
import type { Change, EventBody } from './events.ts';
import { evolve, type State } from './state.ts';

export const appliedSchema = z
  .object({
    id: z.string(),
    outcome: z.literal('applied'),
    seq: z.int().describe('The log entry that holds its events'),
    cardId: z.string().optional(),
    runNumber: z.string().optional(),
    flagged: z.literal(true).optional().describe('It was recorded, and something about it is on the review list.'),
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

const addressSchema = z.object({ id: commandEnvelope.id, type: z.string().max(80) });
type Envelope = z.output<z.ZodObject<typeof commandEnvelope>>;

function decideLive(state: State, rule: Rule, command: Envelope, context: Context): EventBody[] {
  requireNotFuture('at', context.at, context.now);
  return rule.decide(state, command, context);
}

/** Facts are never refused. One that no rule can place is kept whole on the review list. */
function decideLate(state: State, rule: Rule, command: Envelope, context: Context): EventBody[] {
  try {
    const events = rule.decide(state, command, context);
    if (!isFuture(context.at, context.now)) return events;
    return [
      ...events,
      flag('futureTime', `${rule.type} is timed in the future. Check that console's clock.`, { command }),
    ];
  } catch (error) {
    if (!(error instanceof Refusal) || error.problem.status === 403) throw error;
    return [flag('notApplied', `${rule.type} arrived late and was not applied. ${error.message}`, { command })];
  }
}

/** Folds a change into a draft as part of the next entry. */
export function applyChange(draft: State, change: Change, now: Instant): void {
  const entry = { v: LOG_FORMAT, seq: draft.seq + 1, recordedAt: now, changes: [change] };
  for (const event of eventsOf(entry)) evolve(draft, event);
}

function decide(state: State, rule: Rule, input: unknown, { user, agency, now }: Sender): Change {
  const role = requireRole(user, rule.roles, rule.type);
  const command = parseOrRefuse(rule.schema, input) as Envelope;
  const by = authorOf(user, role, command.operator);
  const context = { agency, by, now, at: command.at ?? now, late: command.late ?? false };
  const events = (context.late ? decideLate : decideLive)(state, rule, command, context);
  const change: Change = {
    commandId: command.id,
    by,
    at: context.at,
    ...(context.late && { late: true }),
    events: events.length > 0 ? events : [{ type: 'NothingChanged' }],
  };
  if (state.phase !== 'hybrid') return change;
  const after = fork(state);
  applyChange(after, change, now);
  return { ...change, events: [...change.events, ...endHybridIfAllInCad(after, change.events)] };
}

const applied = (id: string, receipt: Receipt | undefined): Result => ({ id, outcome: 'applied', seq: 0, ...receipt });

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
    const { id, type } = parseOrRefuse(addressSchema, input);
    const rule = rules.get(type);
    if (!rule) throw invalidField('type', `"${type}" is not a command`);
    if (draft.receipts.has(id)) {
      requireRole(sender.user, rule.roles, type);
      return { result: applied(id, draft.receipts.get(id)) };
    }
    const change = decide(draft, rule, input, sender);
    applyChange(draft, change, sender.now);
    return { result: applied(id, draft.receipts.get(id)), change };
  } catch (error) {
    if (error instanceof Refusal) return { result: refused(input, error.problem) };
    throw error;
  }
}
