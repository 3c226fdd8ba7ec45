import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readAgencyFile } from '../../cli/agency-file.ts';
import { ApiClient } from '../../client/api-client.ts';
import type { Summary } from '../../functions/domain/declaration/summary.ts';
import type { CommandDraft } from '../../functions/domain/downtime/commands.ts';
import { addSeconds } from '../../functions/domain/time.ts';
import type { Instant } from '../../functions/domain/values.ts';
import { type Stack, type StackOptions, startStack } from '../../infra/embedded/stack.ts';

export const UNITS = Array.from({ length: 200 }, (_, index) => `M${index + 1}`);
const CALL_EVERY_SECONDS = 20;

export interface Center {
  stack: Stack;
  api: ApiClient;
  downtimeId: string;
  /** For a benchmark's own files. It is removed with the data. */
  folder: string;
  stop(): Promise<void>;
}

const openCall = (id: string, number: number): CommandDraft & { id: string } => ({
  id,
  type: 'OpenCard',
  fields: {
    location: `${number} Harbor Rd`,
    callbackNumber: `757-555-01${String(number % 100).padStart(2, '0')}`,
    callType: 'Breathing difficulty',
    description: 'Short of breath for the last hour, and getting worse. Door is unlocked.',
    priority: String((number % 3) + 1),
    age: 20 + (number % 70),
    conscious: 'yes',
    breathing: 'yes',
  },
});

const RUN_STATUSES = ['enRoute', 'onScene', 'transporting', 'atHospital', 'available'] as const;

/** The eight commands of one transport, five minutes apart. */
function wholeRun(number: number, receivedAt: Instant): CommandDraft[] {
  const cardId = crypto.randomUUID();
  const unitId = UNITS[number % UNITS.length] as string;
  const commands: CommandDraft[] = [
    openCall(cardId, number),
    { type: 'AssignUnit', cardId, unitId },
    ...RUN_STATUSES.map(
      (status): CommandDraft => ({
        type: 'SetUnitStatus',
        unitId,
        status,
        ...(status === 'transporting' && { destination: 'GENERAL' }),
      }),
    ),
    { type: 'CloseCard', cardId, disposition: 'STABLE' },
  ];
  return commands.map((command, step) => ({ ...command, at: addSeconds(receivedAt, step * 300) }));
}

export async function sendAll(api: ApiClient, downtimeId: string, commands: readonly CommandDraft[]): Promise<void> {
  for (let from = 0; from < commands.length; from += 500) {
    const results = await api.sendBatch(downtimeId, commands.slice(from, from + 500));
    for (const result of results) if (result.outcome === 'refused') throw new Error(result.problem.detail);
  }
}

interface Options extends Pick<StackOptions, 'instances' | 'schedule'> {
  /** How many earlier downtimes are still under review. */
  unclosed?: number;
}

async function leaveUnclosed(api: ApiClient): Promise<void> {
  const { downtime } = await api.post<{ downtime: Summary }>('/downtimes', { kind: 'unplanned' });
  await sendAll(api, downtime.id, [{ type: 'RestoreCad' }, { type: 'EndHybrid', reason: 'Benchmark' }]);
}

/** A stack with its data on disk, 200 units, nobody to page, and a live downtime that has this many closed cards. */
export async function startCenter(closedCards: number, { unclosed = 0, ...options }: Options = {}): Promise<Center> {
  const folder = mkdtempSync(join(tmpdir(), 'caddown-bench-'));
  const agency = { ...readAgencyFile(), tree: [], lineup: UNITS.map((id) => ({ id, logins: [] })) };
  const stack = await startStack({
    agency,
    dataDir: join(folder, 'data'),
    schedule: false,
    warm: ['dispatch'],
    ...options,
  });
  const api = new ApiClient(stack.url, stack.tokens.supervisor);
  for (let count = 1; count <= unclosed; count += 1) {
    await leaveUnclosed(api);
    if (count % 25 === 0) await stack.tick();
  }
  const at = addSeconds(stack.clock.now(), -closedCards * CALL_EVERY_SECONDS - 3600);
  const { downtime } = await api.post<{ downtime: Summary }>('/downtimes', { kind: 'unplanned', at });
  const runs = Array.from({ length: closedCards }, (_, number) =>
    wholeRun(number, addSeconds(at, number * CALL_EVERY_SECONDS)),
  );
  await sendAll(api, downtime.id, runs.flat());
  await stack.tick();
  const stop = async (): Promise<void> => {
    await stack.stop();
    rmSync(folder, { recursive: true, force: true });
  };
  return { stack, api, downtimeId: downtime.id, folder, stop };
}

/** Endless live radio traffic: each unit in turn takes a new call through every status. */
export function* traffic(): Generator<CommandDraft, never> {
  for (let number = 0; ; number += 1) {
    const unitId = UNITS[number % UNITS.length] as string;
    const cardId = crypto.randomUUID();
    yield openCall(cardId, number);
    yield { type: 'AssignUnit', cardId, unitId };
    for (const status of RUN_STATUSES) yield { type: 'SetUnitStatus', unitId, status };
  }
}
