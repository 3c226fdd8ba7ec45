// The entry of a worker thread that stands for one Lambda container. It is built to dist/container.mjs.
import { scheduler } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import type { ContainerData, FromContainer, ToContainer } from './messages.ts';

type Handler = (event: unknown, context: object) => Promise<unknown>;

const { moduleUrl, timeoutMs, clock, context } = workerData as ContainerData;
const post = (message: FromContainer): void => parentPort?.postMessage(message);

const [realNow, realElapsed] = [Date.now, performance.now.bind(performance)];
const skipped = (): number => clock.skipped[0] ?? 0;
performance.now = () => realElapsed() + skipped();
Date.now = () => clock.base + skipped() + (clock.frozen ? 0 : realNow());
globalThis.Date = new Proxy(Date, {
  construct: (target, given, subclass) => Reflect.construct(target, given.length > 0 ? given : [Date.now()], subclass),
});

// Sent on the same port as results, so that a request's log lines are never behind its answer.
for (const stream of [process.stdout, process.stderr]) {
  stream.write = (chunk: string | Uint8Array): boolean => {
    post({ type: 'log', text: Buffer.from(chunk).toString() });
    return true;
  };
}

const waits = new Map<number, () => void>();
let waitCount = 0;
let received = 0;
let watching = false;

/** The clock may skip a wait only when this thread has no call or timer of its own under way. */
function watchForParking(): void {
  if (watching || waits.size === 0) return;
  watching = true;
  setTimeout(() => {
    watching = false;
    if (process.getActiveResourcesInfo().some((kind) => kind !== 'MessagePort')) watchForParking();
    else if (waits.size > 0) post({ type: 'parked', received });
  }, 1).unref();
}

scheduler.wait = (ms = 0) =>
  new Promise((resolve) => {
    waitCount += 1;
    waits.set(waitCount, resolve);
    post({ type: 'wait', id: waitCount, ms });
    watchForParking();
  });

const { handler } = (await import(moduleUrl)) as { handler: Handler };

async function invoke(id: string, event: string): Promise<void> {
  const deadline = performance.now() + timeoutMs;
  const getRemainingTimeInMillis = (): number => Math.floor(deadline - performance.now());
  try {
    const result = await handler(JSON.parse(event), { ...context, awsRequestId: id, getRemainingTimeInMillis });
    post({ type: 'result', id, result: JSON.stringify(result ?? null) });
  } catch (thrown) {
    const { name, message, stack = '' } = thrown instanceof Error ? thrown : new Error(String(thrown));
    const frames = stack.slice(stack.indexOf(message) + message.length).match(/(?<=^\s+)at .*/gm) ?? [];
    post({ type: 'error', id, name, message, frames });
  }
}

parentPort?.on('message', (message: ToContainer) => {
  received += 1;
  if (message.type === 'invoke') void invoke(message.id, message.event);
  else {
    waits.get(message.id)?.();
    waits.delete(message.id);
  }
  watchForParking();
});
post({ type: 'loaded' });
