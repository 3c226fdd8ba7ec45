import { setTimeout as sleep } from 'node:timers/promises';
import { readAgencyFile } from '../cli/agency-file.ts';
import { ApiClient } from '../client/api-client.ts';
import type { Agency } from '../functions/domain/agency/schema.ts';
import { type Stack, startStack } from '../infra/embedded/stack.ts';
import { atMost, type Measurement, percentile } from './measurement.ts';

const DECLARATIONS = 40;
const FIRST_PAGE_MS = 250;
const PAGES = 50;
const OVER_THE_LIMIT = 1.1;
/** A toll-free number's rate, and the most that an account may send. */
const RATES = [3, 20];

function agencyOf(size: number, textsPerSecond: number): Agency {
  const people = Array.from({ length: size }, (_, index) => ({
    id: `p${index}`,
    name: `Person ${index}`,
    phone: `+175755501${String(index).padStart(2, '0')}`,
    email: `p${index}@example.org`,
    groups: [],
  }));
  const tree = people.map(({ id, name }) => ({ id, title: name, when: 'always' as const, tiers: [[id]] }));
  return { ...readAgencyFile(), people, tree, paging: { textsPerSecond, repeats: 1 } };
}

async function withStack<Value>(agency: Agency, use: (stack: Stack) => Promise<Value>): Promise<Value> {
  const stack = await startStack({ agency, keepWarm: true });
  try {
    // This process's own HTTP client is no part of what is measured.
    await fetch(`${stack.url}/config.json`);
    return await use(stack);
  } finally {
    await stack.stop();
  }
}

/** Declares, and gives the milliseconds from sending that request until each text reached SNS. */
async function outage(stack: Stack, texts: number): Promise<{ id: string; delays: number[] }> {
  const before = stack.outbox.messages().length;
  const declaredAt = Date.parse(stack.clock.now());
  const { downtime } = await supervisor(stack).post<{ downtime: { id: string } }>('/downtimes', { kind: 'unplanned' });
  await stack.idle();
  const pages = stack.outbox.messages().slice(before);
  const delays = pages.filter(({ channel }) => channel === 'sms').map(({ at }) => Date.parse(at) - declaredAt);
  if (delays.length !== texts) throw new Error(`${delays.length} pages were sent, and not ${texts}.`);
  return { id: downtime.id, delays };
}

const supervisor = ({ url, tokens }: Stack): ApiClient => new ApiClient(url, tokens.supervisor);

/** Every declaration counts, the stack's first included. */
async function firstPage(stack: Stack): Promise<Measurement[]> {
  const firsts: number[] = [];
  while (firsts.length < DECLARATIONS) {
    const { id, delays } = await outage(stack, 7);
    firsts.push(Math.min(...delays));
    await supervisor(stack).send(id, { type: 'CancelDowntime' });
    await stack.tick();
    // Lets the last all-clear's turn run out, so that the next page is not timed waiting for it.
    await sleep(100);
  }
  return [
    atMost('From the declaration to the first text handed to SNS, p95', percentile(firsts, 95), FIRST_PAGE_MS, 'ms'),
    atMost("The same for a new stack's very first declaration", firsts[0] ?? Number.NaN, FIRST_PAGE_MS, 'ms'),
  ];
}

/** Timed from the first text to the last, against the gaps between them that the rate calls for. */
async function allPages(stack: Stack, rate: number): Promise<Measurement> {
  const { delays } = await outage(stack, PAGES);
  const value = (Math.max(...delays) - Math.min(...delays)) / (((PAGES - 1) * 1000) / rate);
  const measure = `${PAGES} pages at ${rate} texts a second, against what the rate allows`;
  return atMost(measure, value, OVER_THE_LIMIT, '×');
}

export async function measure(): Promise<Measurement[]> {
  const figures = await withStack(agencyOf(7, 20), firstPage);
  for (const rate of RATES) figures.push(await withStack(agencyOf(PAGES, rate), (stack) => allPages(stack, rate)));
  return figures;
}
