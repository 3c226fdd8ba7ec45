import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, expect } from 'vitest';
import { ApiClient } from '../../client/api-client.ts';
import { seededRandom } from '../../infra/embedded/services/faults.ts';
import { type Ready, type Served, spawnServe } from '../support/serve.ts';
import { SEED } from './settings.ts';
import { agency, type Line, Shift } from './shift.ts';

const folder = mkdtempSync(join(tmpdir(), 'caddown-kill-'));
writeFileSync(join(folder, 'agency.json'), JSON.stringify(agency));
const random = seededRandom(SEED);

let served: Served;
let running: Promise<Ready>;
/** Those of the first start, which must outlive every restart. */
let tokens: Ready['tokens'];
let startUpMs = 0;
let kills = 0;

async function start() {
  served = spawnServe(['--json', '--data', join(folder, 'data'), '--agency', join(folder, 'agency.json')]);
  const began = performance.now();
  const ready = await served.ready();
  startUpMs = performance.now() - began;
  return ready;
}

async function kill() {
  await served.stop('SIGKILL');
  kills += 1;
}

/** One restart in five is itself killed, while it opens the table or picks up the open downtimes. */
async function killAndRestart(mayKillTwice: boolean) {
  await kill();
  if (mayKillTwice && random() < 0.2) {
    start().catch(() => undefined);
    await sleep(random() * startUpMs);
    await kill();
  }
  return start();
}

const line: Line = {
  client: async (role) => new ApiClient((await running).url, tokens[role]),
  async messages() {
    const headers = { authorization: `Bearer ${tokens.admin}` };
    const read = async ({ url }) => (await fetch(`${url}/embedded/outbox?limit=10000`, { headers })).json();
    const list = await read(await running).catch(() => undefined);
    return list ? list.messages.reverse() : line.messages();
  },
  pause: () => sleep(50),
};

afterAll(async () => {
  await served.stop('SIGKILL');
  rmSync(folder, { recursive: true });
});

/** Takes downtimes from start to end while `caddown serve` is killed, and checks every write, run number and page. */
export async function loseNothingOverKills(total: number, perStep: number) {
  running = start();
  ({ tokens } = await running);
  const shifts: Shift[] = [];

  async function harass(shift: Shift) {
    const calls = [];
    for (const quota = Math.min(total, kills + perStep); kills < quota; ) {
      calls.push(shift.takeCalls());
      // Mostly soon, while writes and pages are under way. Start-up time stands for the speed of the machine.
      await sleep(random() ** 2 * startUpMs * 0.5);
      running = killAndRestart(kills + 1 < total);
      await running;
      await shift.verify();
    }
    await Promise.all(calls);
  }

  while (kills < total) {
    const shift = new Shift(line, `shift${shifts.length}`);
    shifts.push(shift);
    for (const step of Object.values(shift.steps)) await Promise.all([step(), harass(shift)]);
  }

  for (const shift of shifts) await shift.verify();
  const downtimes = await (await line.client('commander')).list('/downtimes');
  expect(downtimes.map(({ id, phase }) => [id, phase]).reverse()).toEqual(
    shifts.map((each) => [each.downtimeId, 'closed']),
  );
  expect(kills).toBe(total);
}
