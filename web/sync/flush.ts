import { mayAct, SUPERVISORS, type User } from '../../functions/domain/access/roles.ts';
import { rules } from '../../functions/domain/downtime/commands.ts';
import type { Result } from '../../functions/domain/downtime/execute.ts';
import { type Problem, Refusal } from '../../functions/domain/problem.ts';
import { secondsBetween } from '../../functions/domain/time.ts';
import type { Instant } from '../../functions/domain/values.ts';
import { DECLARE, isHeld, isUnsent, type Queue, type Queued } from './queue.ts';

/** After this long the unit is rolling or the caller has hung up. It is then a fact, and no longer a choice. */
const PROMPT_SECONDS = 5;
const BATCH_COMMANDS = 100;
const BATCH_CHARACTERS = 250_000;

export const isLate = ({ command, queuedAt }: Queued, now: Instant): boolean =>
  command.late === true || secondsBetween(queuedAt, now) >= PROMPT_SECONDS;

export interface Server {
  sendBatch(downtimeId: string, commands: object[]): Promise<Result[]>;
  /** Resolves to the downtime's id. */
  declare(declaration: object): Promise<string>;
}

/** What someone else left unsent in this browser goes too, under their name, if this user's role may send it. */
function maySend(item: Queued, user: User, now: Instant): boolean {
  if (item.user.username === user.username) return true;
  return isLate(item, now) && mayAct(user, rules.get(item.command.type)?.roles ?? SUPERVISORS);
}

function wireForm(item: Queued, user: User, now: Instant): Queued['command'] {
  const adopted = item.user.username !== user.username;
  return {
    ...(adopted && { operator: item.user.username.slice(0, 60) }),
    ...item.command,
    ...(isLate(item, now) && { late: true }),
  };
}

function batchFrom(items: readonly Queued[], first: Queued): Queued[] {
  let characters = 0;
  return items
    .filter(({ downtimeId }) => downtimeId === first.downtimeId)
    .slice(0, BATCH_COMMANDS)
    .filter((item) => {
      characters += JSON.stringify(item.command).length;
      return item === first || characters <= BATCH_CHARACTERS;
    });
}

/** A "no" that sending again would not change. Anything else leaves the queue as it is, for the next try. */
function finalProblem(error: unknown): Problem {
  if (error instanceof Refusal && error.problem.status < 500 && ![401, 429].includes(error.problem.status))
    return error.problem;
  throw error;
}

/** Moves held entries into a downtime. They have already happened, whatever that downtime's board says. */
export function release(queue: Queue, from: string, downtimeId: string): Promise<void> {
  const held = queue.items.peek().filter((item) => item.downtimeId === from && item.command.type !== DECLARE);
  return queue.amend(held, (item) =>
    item.downtimeId === from ? { ...item, downtimeId, command: { ...item.command, late: true } } : item,
  );
}

async function sendDeclaration(queue: Queue, server: Server, item: Queued, wire: Queued['command']): Promise<void> {
  const { type: _type, ...declaration } = wire;
  try {
    const downtimeId = await server.declare(declaration);
    if (declaration.kind === 'unplanned') await release(queue, item.downtimeId, downtimeId);
    await queue.remove([item]);
  } catch (error) {
    const problem = finalProblem(error);
    await queue.amend([item], (each) => ({ ...each, problem }));
  }
}

/**
 * Sends what is unsent, oldest first, and rejects if the server cannot be reached. Two tabs may do this at once:
 * each starts from the head of the queue, which keeps the order, and the server applies an id only once.
 */
export async function flush(queue: Queue, server: Server, user: User, clock: () => Instant): Promise<void> {
  for (;;) {
    const now = clock();
    const ready = queue.items
      .peek()
      .filter((item) => isUnsent(item) && maySend(item, user, now))
      .filter(({ downtimeId, command }) => !isHeld(downtimeId) || command.type === DECLARE);
    const [first] = ready;
    if (!first) return;
    if (first.command.type === DECLARE) {
      await sendDeclaration(queue, server, first, wireForm(first, user, now));
      continue;
    }
    const batch = batchFrom(ready, first);
    const commands = batch.map((item) => wireForm(item, user, now));
    const problems = await server.sendBatch(first.downtimeId, commands).then(
      (results) => results.map((result) => (result.outcome === 'refused' ? result.problem : undefined)),
      (error) => batch.map(() => finalProblem(error)),
    );
    await queue.amend(batch, (item) => {
      const problem = problems[commands.findIndex(({ id }) => id === item.command.id)];
      if (problem) return item.appliedAt ? item : { ...item, problem };
      return { ...item, problem: undefined, appliedAt: clock() };
    });
  }
}
