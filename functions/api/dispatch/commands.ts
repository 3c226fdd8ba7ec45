import * as z from 'zod';
import { warmAgency } from '../../adapters/agency.ts';
import { readDirectory, summaryOf } from '../../adapters/directory.ts';
import { executeCommands } from '../../adapters/downtimes.ts';
import { wakeWorkflow } from '../../adapters/workflow.ts';
import { DISPATCHERS, mayAct, type Role, SUPERVISORS, type User } from '../../domain/access/roles.ts';
import { noRoomToStart } from '../../domain/declaration/declare.ts';
import { wakesWorkflow } from '../../domain/downtime/audience.ts';
import { rules } from '../../domain/downtime/commands.ts';
import { appliedSchema, type Result, refused, resultSchema } from '../../domain/downtime/execute.ts';
import { type Problem, Refusal } from '../../domain/problem.ts';
import { DOWNTIME, downtimeParams } from '../http/paths.ts';
import { route } from '../http/route.ts';

const MAX_BATCH = 500;

/** Each command says which of these may send it. */
const SENDERS: readonly Role[] = ['crew', ...DISPATCHERS];

/** Commands are checked one by one, so that one bad command cannot hold up an offline console's whole queue. */
const uncheckedCommand = z.record(z.string(), z.unknown());

let documented: z.ZodType | undefined;
function commandSchema(): z.ZodType {
  documented ??= z
    .union(
      [...rules.values()].map(({ type, schema, summary, roles }) =>
        schema.meta({ id: type, description: `${summary}\n\nRoles: ${roles.join(', ')}` }),
      ),
    )
    .meta({ id: 'Command' });
  return documented;
}

/** One log cannot see another, so the rule that two downtimes never run at once is kept here. */
async function obstacleToStart(downtimeId: string): Promise<Problem | undefined> {
  const [downtime, { open }] = await Promise.all([summaryOf(downtimeId), readDirectory()]);
  return downtime.phase === 'planned' ? noRoomToStart(downtime, open)?.problem : undefined;
}

const isStart = ({ type }: Record<string, unknown>): boolean => type === 'StartDowntime';

async function send(downtimeId: string, commands: Record<string, unknown>[], user: User): Promise<Result[]> {
  const problem = commands.some(isStart) && mayAct(user, SUPERVISORS) ? await obstacleToStart(downtimeId) : undefined;
  const going = problem ? commands.filter((command) => !isStart(command)) : commands;
  const { results, events } = await executeCommands(downtimeId, going, user, await warmAgency());
  if (events.some(wakesWorkflow)) await wakeWorkflow(downtimeId);
  for (const [index, command] of commands.entries()) {
    if (problem && isStart(command)) results.splice(index, 0, refused(command, problem));
  }
  return results;
}

const sendCommand = route({
  method: 'POST',
  path: `${DOWNTIME}/commands`,
  operationId: 'sendCommand',
  summary: 'Send one command. A refusal or a question comes back as a problem.',
  roles: SENDERS,
  params: downtimeParams,
  body: uncheckedCommand,
  documentedBody: commandSchema,
  response: appliedSchema,
  async handle({ params, body, user }) {
    const [result] = (await send(params.downtimeId, [body], user)) as [Result];
    if (result.outcome === 'refused') throw Refusal.of(result.problem);
    return result;
  },
});

const batchOf = <Command extends z.ZodType>(command: Command): z.ZodObject<{ commands: z.ZodArray<Command> }> =>
  z.object({ commands: z.array(command).min(1).max(MAX_BATCH) });

const sendCommandBatch = route({
  method: 'POST',
  path: `${DOWNTIME}/command-batches`,
  operationId: 'sendCommandBatch',
  summary: 'Send commands in order. Each has its own result, and a refused one does not stop the rest.',
  roles: SENDERS,
  params: downtimeParams,
  body: batchOf(uncheckedCommand),
  documentedBody: () => batchOf(commandSchema()),
  response: z.object({ results: z.array(resultSchema) }),
  handle: async ({ params, body, user }) => ({ results: await send(params.downtimeId, body.commands, user) }),
});

export const commandRoutes = [sendCommand, sendCommandBatch];
