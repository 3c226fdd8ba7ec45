import { setTimeout as sleep } from 'node:timers/promises';
import type { Summary } from '../functions/domain/declaration/summary.ts';
import { atMost, type Measurement, millisecondsOf, percentile } from './measurement.ts';
import { startCenter, traffic } from './support/center.ts';

const CONSOLES = 50;
const COMMANDS_PER_SECOND = 20;
const SECONDS = 60;
const CONTAINERS = 8;
const CARDS = 2000;
/** As the console polls: the log, and less often the list of downtimes. */
const POLL_MS = 750;
const POLLS_PER_LIST = 4;

export async function measure(): Promise<Measurement[]> {
  const { api, downtimeId, stop } = await startCenter(CARDS, { schedule: true, instances: { dispatch: CONTAINERS } });
  const { seq } = await api.get<Summary>(`/downtimes/${downtimeId}`);
  const times: number[] = [];
  let errors = 0;
  const started = performance.now();
  const until = (ms: number): Promise<void> => sleep(Math.max(0, started + ms - performance.now()));

  /** Unlike the client's own methods, this never tries again, so every failure counts. */
  async function request(method: string, path: string, body?: unknown): Promise<{ cursor?: number }> {
    let answer = {};
    const ms = await millisecondsOf(async () => {
      const response = await api.fetch(method, path, body).catch(() => undefined);
      if (response?.ok) answer = (await response.json()) as object;
      else errors += 1;
    });
    times.push(ms);
    return answer;
  }

  async function watch(offsetMs: number): Promise<void> {
    for (let poll = 0, cursor = seq; poll * POLL_MS < SECONDS * 1000; poll += 1) {
      await until(offsetMs + poll * POLL_MS);
      cursor = (await request('GET', `/downtimes/${downtimeId}/log?after=${cursor}`)).cursor ?? cursor;
      if (poll % POLLS_PER_LIST === 0) await request('GET', '/downtimes?open=true');
    }
  }

  /** One of twenty desks, each with units of its own and one command a second. */
  async function dispatch(desk: number): Promise<void> {
    const commands = traffic();
    for (let second = 0; second < SECONDS; second += 1) {
      await until((second + desk / COMMANDS_PER_SECOND) * 1000);
      const command = commands.next().value;
      const own = 'unitId' in command && { unitId: `M${desk + 1}` };
      await request('POST', `/downtimes/${downtimeId}/commands`, { id: crypto.randomUUID(), ...command, ...own });
    }
  }

  try {
    await Promise.all([
      ...Array.from({ length: CONSOLES }, (_, index) => watch((index * POLL_MS * POLLS_PER_LIST) / CONSOLES)),
      ...Array.from({ length: COMMANDS_PER_SECOND }, (_, desk) => dispatch(desk)),
    ]);
  } finally {
    await stop();
  }
  return [
    atMost('50 consoles and 20 commands a second on eight containers, at p99', percentile(times, 99), 150, 'ms'),
    atMost(`Failures among those ${times.length.toLocaleString('en')} requests`, errors, 0, 'errors'),
  ];
}
