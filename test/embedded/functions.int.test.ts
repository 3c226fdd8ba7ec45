import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, describe, expect, it } from 'vitest';
import { Functions } from '../../infra/embedded/lambda/functions.ts';
import { Clock } from '../../infra/embedded/time/clock.ts';
import { ClockControl } from '../../infra/embedded/time/control.ts';
import { Schedule } from '../../infra/embedded/time/schedule.ts';

const folder = mkdtempSync(join(tmpdir(), 'caddown-functions-'));
const file = join(folder, 'index.mjs');
writeFileSync(
  file,
  `import { scheduler, setTimeout } from 'node:timers/promises';
  let calls = 0;
  export async function handler(event) {
    calls += 1;
    if (event.time) console.log(event.time);
    if (event.crash) process.exit(1);
    if (event.spin) for (;;);
    if (event.fail && calls <= event.fail) throw new RangeError('broken');
    const other = event.alongside && setTimeout(50).then(() => new Date().toISOString());
    if (event.wait) await scheduler.wait(event.wait);
    return { calls, now: new Date().toISOString(), other: await other, env: process.env, big: 'x'.repeat(event.big) };
  }`,
);

const running = [];
afterEach(() => Promise.all(running.splice(0).map((each) => each.stop())));
afterAll(() => rmSync(folder, { recursive: true }));

function lambda({ instances = 1, timeoutSeconds = 120 } = {}) {
  const clock = new Clock({ frozen: true, start: '2020-04-01T10:00:00Z' });
  const logs = [];
  const plan = { bundle: 'f', file, arn: 'arn:f', timeoutSeconds, memoryMb: 128, environment: { ONLY: 'this' } };
  const functions = new Functions([plan], {
    clock,
    instances: { f: instances },
    environment: ({ environment }) => environment,
    log: ({ line }) => logs.push(line),
  });
  running.push(functions, clock);
  const schedule = new Schedule(clock, functions, ['f']);
  const control = new ClockControl(clock, functions, schedule);
  return { functions, schedule, control, logs, invoke: (event = {}) => functions.invoke('f', event) };
}

describe('a function', () => {
  it("has only its own environment, and the stack's time", async () => {
    const { invoke, control } = lambda();
    await control.advance(90);
    const { env, now } = await invoke();
    expect({ env, now }).toEqual({ env: { ONLY: 'this' }, now: '2020-04-01T10:01:30.000Z' });
  });

  it('shares nothing between its containers', async () => {
    const { invoke } = lambda({ instances: 2 });
    const answers = [await invoke(), await invoke(), await invoke()];
    expect(answers.map(({ calls }) => calls)).toEqual([1, 1, 2]);
  });

  it('is replaced after a crash', async () => {
    const { invoke } = lambda();
    await invoke();
    await expect(invoke({ crash: true })).rejects.toMatchObject({ name: 'Runtime.ExitError' });
    expect(await invoke()).toMatchObject({ calls: 1 });
  });

  it('is stopped at its timeout, whether it spins or waits', async () => {
    await expect(lambda({ timeoutSeconds: 1 }).invoke({ spin: true })).rejects.toMatchObject({
      name: 'Sandbox.Timedout',
    });
    await expect(lambda().invoke({ wait: 121_000 })).rejects.toMatchObject({ name: 'Sandbox.Timedout' });
  });

  it('may answer with 6 MB at most', async () => {
    await expect(lambda().invoke({ big: 6_300_000 })).rejects.toMatchObject({ name: 'Function.ResponseSizeTooLarge' });
  });

  it('is tried again after one minute and then two, when an event that it was handed fails', async () => {
    const { functions, control, logs, invoke } = lambda();
    await functions.trigger('f', { fail: 2 });
    await control.advance(179);
    expect(logs.map((line) => JSON.parse(line).errorType)).toEqual(['RangeError', 'RangeError']);
    await control.advance(1);
    expect(await invoke()).toMatchObject({ calls: 4 });
  });
});

describe('a frozen clock', () => {
  it("skips a function's wait, but only when its other work is done", async () => {
    expect(await lambda().invoke({ wait: 5000, alongside: true })).toMatchObject({
      other: '2020-04-01T10:00:00.000Z',
      now: '2020-04-01T10:00:05.000Z',
    });
  });

  it('holds a wait for advance, when asked to', async () => {
    const { invoke, control } = lambda();
    control.holdWaits = true;
    const answer = invoke({ wait: 5000 });
    await control.advance(4);
    expect(control.now()).toBe('2020-04-01T10:00:04.000Z');
    await control.advance(60);
    expect(await answer).toMatchObject({ now: '2020-04-01T10:00:05.000Z' });
  });

  it('runs the schedule each minute, and less often over a long advance', async () => {
    const { schedule, control, logs } = lambda();
    schedule.start();
    await control.advance(150);
    expect(logs.splice(0)).toEqual(['2020-04-01T10:01:00Z', '2020-04-01T10:02:00Z']);
    await control.advanceTo('2020-05-31T10:02:40Z', { ticks: 2 });
    expect(logs.splice(0)).toEqual(['2020-05-01T10:02:00Z', '2020-05-31T10:02:00Z']);
    await control.advance(20);
    expect(logs).toEqual(['2020-05-31T10:03:00Z']);
  });
});
