import { execFile, fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ApiClient } from '../client/api-client.ts';
import { distPath } from '../infra/paths.ts';
import { bundleFunction } from '../scripts/build/bundle.ts';
import { atMost, type Measurement, millisecondsOf, percentile } from './measurement.ts';
import { type Center, sendAll, startCenter, traffic } from './support/center.ts';

const CARDS = 20_000;
const WARM_UP = 300;
const ROUNDS = 1000;
const COLD_STARTS = 5;
/** Just short of what brings on the next checkpoint, so that the cold function has a full tail to fold. */
const TAIL_COMMANDS = 980;

/** Each call times one status change. The calls and assignments in between are sent untimed. */
function statusChanges({ api, downtimeId }: Center): () => Promise<number> {
  const commands = traffic();
  return async () => {
    for (;;) {
      const command = commands.next().value;
      const ms = await millisecondsOf(() => api.send(downtimeId, command));
      if (command.type === 'SetUnitStatus') return ms;
    }
  };
}

async function built(name: string, { folder }: Center): Promise<string> {
  await bundleFunction(`bench/support/${name}.ts`, join(folder, name));
  return join(folder, name, 'index.mjs');
}

/** The three take turns, so that a busy moment slows them alike. */
async function warmWrites(empty: Center, full: Center): Promise<Measurement[]> {
  const server = fork(await built('bare-server', empty), { env: empty.stack.environment('dispatch'), execArgv: [] });
  try {
    const [port] = await once(server, 'message');
    const bareApi = new ApiClient(`http://127.0.0.1:${port}`);
    const bare = (): Promise<number> =>
      millisecondsOf(() => bareApi.post('/', { pk: 'LOG#bare', sk: crypto.randomUUID() }));
    const timers = [bare, statusChanges(empty), statusChanges(full)];
    const times = timers.map((): number[] => []);
    for (let round = 0; round < WARM_UP + ROUNDS; round += 1) {
      for (const [index, timer] of timers.entries()) times[index]?.push(await timer());
    }
    const [bareMs = 0, emptyMs = 0, fullMs = 0] = times.map((each) => percentile(each.slice(WARM_UP), 50));
    const ms = (value: number): string => `${value.toFixed(1)} ms`;
    return [
      atMost(
        `A status change through the API, ${ms(emptyMs)}, against a bare synced put, ${ms(bareMs)}, at p50`,
        emptyMs / bareMs,
        1.5,
        '×',
      ),
      atMost(`The same with 20,000 cards, ${ms(fullMs)}, against a new downtime`, fullMs / emptyMs, 1.25, '×'),
    ];
  } finally {
    server.kill();
  }
}

async function coldWrites(center: Center): Promise<Measurement[]> {
  const { stack, api, downtimeId } = center;
  await stack.tick();
  const commands = traffic();
  for (let sent = 0; sent < TAIL_COMMANDS; sent += 1) await sendAll(api, downtimeId, [commands.next().value]);
  const runner = await built('cold-write', center);
  const starts: { ms: number; megabytes: number }[] = [];
  for (let start = 0; start < COLD_STARTS; start += 1) {
    const event = {
      routeKey: 'POST /api/v1/downtimes/{downtimeId}/commands',
      pathParameters: { downtimeId },
      headers: { 'content-type': 'application/json' },
      requestContext: {
        authorizer: { jwt: { claims: { token_use: 'access', username: 'desk', 'cognito:groups': '[dispatcher]' } } },
      },
      body: JSON.stringify({ id: crypto.randomUUID(), ...commands.next().value }),
    };
    const args = [runner, distPath('functions', 'dispatch', 'index.mjs'), JSON.stringify(event)];
    const { stdout } = await promisify(execFile)(process.execPath, args, { env: stack.environment('dispatch') });
    starts.push(JSON.parse(stdout));
  }
  return [
    atMost(
      "A cold function's first write with 20,000 cards, the slowest of five",
      Math.max(...starts.map(({ ms }) => ms)) / 1000,
      1,
      's',
    ),
    atMost('Its peak memory', Math.max(...starts.map(({ megabytes }) => megabytes)), 512, 'MB'),
  ];
}

export async function measure(): Promise<Measurement[]> {
  const empty = await startCenter(0);
  const full = await startCenter(CARDS);
  try {
    return [...(await warmWrites(empty, full)), ...(await coldWrites(full))];
  } finally {
    await Promise.all([empty.stop(), full.stop()]);
  }
}
