import { setTimeout as sleep } from 'node:timers/promises';
import { atMost, forTheRecord, type Measurement, millisecondsOf, percentile } from './measurement.ts';
import { type Center, startCenter, traffic } from './support/center.ts';

const UNCLOSED = 500;
const CARDS = 2000;
const WRITES = 1200;
const WARM_UP = 200;
/** Ten consoles, each asking for the list every three seconds. */
const LIST_EVERY_MS = 300;

/** Both stacks are written to by turns, while consoles poll their lists and the schedule runs. */
export async function measure(): Promise<Measurement[]> {
  const centers: Center[] = [await startCenter(CARDS), await startCenter(CARDS, { unclosed: UNCLOSED })];
  let polling = true;
  const polls = centers.map(async ({ api }) => {
    while (polling) await Promise.all([api.list('/downtimes?open=true'), sleep(LIST_EVERY_MS)]);
  });
  try {
    const writers = centers.map((center) => ({ ...center, commands: traffic(), times: [] as number[] }));
    for (let round = 0; round < WARM_UP + WRITES; round += 1) {
      for (const { api, downtimeId, commands, times, stack } of writers) {
        if (round === WARM_UP + WRITES / 2) polls.push(stack.tick());
        const ms = await millisecondsOf(() => api.send(downtimeId, commands.next().value));
        if (round >= WARM_UP) times.push(ms);
      }
    }
    const [fresh = [], old = []] = writers.map(({ times }) => times);
    const measure = `A write with ${UNCLOSED} downtimes not yet closed, against a new stack, at p50`;
    return [
      atMost(measure, percentile(old, 50) / percentile(fresh, 50), 1.25, '×'),
      forTheRecord('The slowest of those writes', Math.max(...old), 'ms'),
    ];
  } finally {
    polling = false;
    await Promise.all(polls);
    await Promise.all(centers.map(({ stop }) => stop()));
  }
}
