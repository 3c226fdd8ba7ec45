import type * as z from 'zod';
import { requireRole, SUPERVISORS } from '../../functions/domain/access/roles.ts';
import { declarationSchema, openingEvents } from '../../functions/domain/declaration/declare.ts';
import { withSeen } from '../../functions/domain/dispatch/seen.ts';
import type { CommandDraft } from '../../functions/domain/downtime/commands.ts';
import type { Change } from '../../functions/domain/downtime/events.ts';
import type { Sender } from '../../functions/domain/downtime/execute.ts';
import { fork } from '../../functions/domain/log/state.ts';
import { conflict, type Problem, parseOrRefuse, Refusal } from '../../functions/domain/problem.ts';
import { requireNotFuture } from '../../functions/domain/time.ts';
import { api, problemOf } from '../session/api.ts';
import { exactNow } from '../session/clock.ts';
import { newId } from '../session/ids.ts';
import { agency, me, operator } from '../session/session.ts';
import { choose, toast } from '../ui/index.ts';
import { current } from './current.ts';
import type { DowntimeLog } from './downtime-log.ts';
import { online, sendNow, syncNow } from './engine.ts';
import { executeAhead } from './overlay.ts';
import { nextProvisionalNumber } from './provisional.ts';
import { DECLARE, HELD, HELD_DRILL, isHeld, type Queued } from './queue.ts';
import { queue } from './shared-queue.ts';

export interface SendOptions {
  /** The current downtime, if left out. */
  to?: DowntimeLog;
  /** The caller shows a refusal itself, beside its fields. */
  quiet?: boolean;
  /** Waits for the server and never queues. For what would be wrong to do an hour late, such as paging someone. */
  direct?: boolean;
  /** The command's id, where it must be known beforehand. */
  id?: string;
}

/** Without a problem, the user backed out of a question. */
export type Sent = { ok: true; id: string; change?: Change; problem?: undefined } | { ok: false; problem?: Problem };

export function sender(): Sender {
  const [user, settings] = [me.peek(), agency.peek()];
  if (!user || !settings) throw conflict('no-agency', 'The agency is not set up yet. An admin must save it first.');
  return { user: { username: user.username, roles: user.roles }, agency: settings, now: exactNow() };
}

const stamped = (draft: { type: string; at?: string }, id: string): Queued['command'] => ({
  ...(operator.peek() && { operator: operator.peek() }),
  ...draft,
  id,
  at: draft.at ?? exactNow(),
});

async function enqueue(log: DowntimeLog, command: Queued['command']): Promise<Change | undefined> {
  const from = sender();
  const shown = log.state.peek();
  if (!shown) throw conflict('not-loaded', 'The downtime has not loaded yet. Try again in a moment.');
  const { result, change } = executeAhead(fork(shown), command, from);
  if (result.outcome === 'refused') throw Refusal.of(result.problem);
  // Offline, this desk's word is final, however soon the network returns.
  const queued = online.peek() ? command : { ...command, late: true };
  await queue.add({ command: queued, downtimeId: log.id, user: from.user, queuedAt: from.now });
  sendNow();
  return change;
}

async function post(log: DowntimeLog, command: Queued['command']): Promise<undefined> {
  if (isHeld(log.id)) throw conflict('offline', 'The server does not have this downtime yet. Try again when online.');
  await api(`/downtimes/${log.id}/commands`, { body: command });
  await log.catchUp().catch(() => undefined);
  syncNow();
}

function failed(problem: Problem, quiet?: boolean): Sent {
  if (!quiet) toast(problem.detail, 'danger');
  return { ok: false, problem };
}

/**
 * Checks a command against the board, asks any question that it raises, and stores it. It resolves once the command is
 * safe in this browser and on the screen. If the server then disagrees, the command goes on the `refused` list.
 */
export async function send(
  draft: CommandDraft,
  { to = current.peek(), quiet, direct, id = newId() }: SendOptions = {},
): Promise<Sent> {
  if (!to) return failed(conflict('no-downtime', 'No downtime is open.').problem, quiet);
  const shown = to.state.peek();
  const told = shown ? withSeen(shown, draft) : draft;
  let answered = told.type === 'OpenCard' ? { provisionalNumber: nextProvisionalNumber(), ...told } : told;
  for (;;) {
    try {
      return { ok: true, id, change: await (direct ? post : enqueue)(to, stamped(answered, id)) };
    } catch (error) {
      const problem = problemOf(error);
      if (!problem.choices) return failed(problem, quiet);
      const options = problem.choices.map(({ label, with: value }) => ({ label, value }));
      const answer = await choose('Choose what to do', problem.detail, options);
      if (!answer) return { ok: false };
      answered = { ...answered, ...answer };
    }
  }
}

/** Queues a declaration. With no network, `state` is a stand-in for the downtime until the server has it. */
export async function declare(fields: z.input<typeof declarationSchema>, { quiet }: SendOptions = {}): Promise<Sent> {
  try {
    const { user, agency, now } = sender();
    requireRole(user, SUPERVISORS, 'Declaring');
    const declaration = parseOrRefuse(declarationSchema, fields);
    requireNotFuture('at', declaration.at ?? now, now);
    // Run only for its checks, so that a bad field is named now and not when the network returns.
    openingEvents(declaration, HELD, 0, agency);
    const command = stamped({ ...declaration, type: DECLARE }, declaration.id ?? newId());
    await queue.add({ command, downtimeId: declaration.drill ? HELD_DRILL : HELD, user, queuedAt: now });
    sendNow();
    return { ok: true, id: command.id };
  } catch (error) {
    return failed(problemOf(error), quiet);
  }
}

/** Sends a refused command again: with one of its problem's choices, as a fact (`{ late: true }`), or as it was. */
export async function resend(item: Queued, answer: Record<string, unknown> = {}): Promise<void> {
  const now = exactNow();
  // A unit is diverted when someone decides so, which may be after the other desk sent it.
  const at = answer.whenBusy ? now : item.command.at;
  await queue.amend([item], (each) => ({
    ...each,
    command: { ...each.command, ...answer, at },
    // This server has never heard of the downtime, as on a standby laptop. The entry waits for one that it has.
    downtimeId: each.problem?.errors?.[0]?.field === 'downtimeId' ? HELD : each.downtimeId,
    queuedAt: now,
    problem: undefined,
  }));
  sendNow();
}

export const discard = (item: Queued): Promise<void> => queue.remove([item]);
