import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser } from 'playwright-core';
import { launchChromium } from '../test/support/chromium.ts';
import { atMost, type Measurement, millisecondsOf } from './measurement.ts';
import { type Center, sendAll, startCenter, traffic } from './support/center.ts';

const CARDS = 20_000;
const CONSOLES = 3;
const IDLE_MS = 30_000;

const boardLink = ({ stack }: Center): string => stack.signIn.dispatcher.replace('/#', '/dispatch#');

async function newBoard(browser: Browser): Promise<Measurement> {
  const center = await startCenter(CARDS);
  try {
    await sendAll(center.api, center.downtimeId, [traffic().next().value]);
    const times: number[] = [];
    while (times.length < CONSOLES) {
      const page = await (await browser.newContext()).newPage();
      const open = () => page.goto(boardLink(center)).then(() => page.waitForSelector('.waiting .call'));
      times.push(await millisecondsOf(open));
      await page.context().close();
    }
    return atMost("A new console's board with 20,000 cards, the slowest of three", Math.max(...times) / 1000, 2, 's');
  } finally {
    await center.stop();
  }
}

/** The API requests of a console in half a minute, a day after a downtime ended. */
async function idleRequests(browser: Browser, cardLeftOpen: boolean): Promise<number> {
  const center = await startCenter(0);
  const { api, downtimeId, stack } = center;
  try {
    const ending = { type: 'CancelDowntime', despiteCards: true } as const;
    await sendAll(api, downtimeId, cardLeftOpen ? [traffic().next().value, ending] : [ending]);
    await stack.clock.advance(86_400);
    const page = await (await browser.newContext()).newPage();
    await page.goto(boardLink(center));
    await sleep(5000);
    let requests = 0;
    page.on('request', (request) => {
      if (request.url().includes('/api/')) requests += 1;
    });
    await sleep(IDLE_MS);
    return requests;
  } finally {
    await center.stop();
  }
}

export async function measure(): Promise<Measurement[]> {
  const browser = await launchChromium();
  try {
    const board = await newBoard(browser);
    const [idle, leftOpen] = await Promise.all([idleRequests(browser, false), idleRequests(browser, true)]);
    const measure = `An idle console's requests with an old card left open, ${leftOpen}, against none open, ${idle}`;
    return [board, atMost(measure, leftOpen / idle, 1.1, '×')];
  } finally {
    await browser.close();
  }
}
