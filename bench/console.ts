import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Browser, Page } from 'playwright-core';
import { distPath } from '../infra/paths.ts';
import { launchChromium } from '../test/support/chromium.ts';
import { atMost, forTheRecord, type Measurement, percentile } from './measurement.ts';
import { BUSY_UNITS, startBigBoard } from './support/big-board.ts';

const ROUNDS = 20;

const p95 = (values: number[]): number => percentile(values, 95);

async function openBoard(browser: Browser, link: string): Promise<Page> {
  const page = await (await browser.newContext({ viewport: { width: 1366, height: 768 } })).newPage();
  page.setDefaultTimeout(120_000);
  await page.goto(link);
  await page.waitForSelector('.waiting .call');
  await page.evaluate(
    `addEventListener('keydown', (event) => { self.pressedAt = performance.timeOrigin + event.timeStamp }, true)`,
  );
  return page;
}

/** Sets `shownAt` to when the frame that first shows the text has been drawn. */
const watchFor = (page: Page, selector: string, text: string): Promise<unknown> =>
  page.evaluate(`void (self.shownAt = new Promise((resolve) => {
    const list = document.querySelector(${JSON.stringify(selector)});
    const observer = new MutationObserver(() => {
      if (!list.textContent.includes(${JSON.stringify(text)})) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.timeOrigin + performance.now())));
    });
    observer.observe(list, { childList: true, subtree: true, characterData: true });
  }))`);

/** From Enter on the first console until each shows the text. */
async function timeEntry(pages: [Page, Page], selector: string, text: string): Promise<number[]> {
  await Promise.all(pages.map((page) => watchFor(page, selector, text)));
  // The text went in all at once. A person's typing would have been drawn before they reached Enter.
  await pages[0].evaluate('new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)))');
  await pages[0].keyboard.press('Enter');
  const shown = await Promise.all(pages.map((page) => page.evaluate<number>('shownAt')));
  const pressedAt = await pages[0].evaluate<number>('pressedAt');
  return shown.map((at) => at - pressedAt);
}

/** A new call, a dispatch and a status in each round. */
async function timeEntries(pages: [Page, Page]): Promise<number[][]> {
  const { keyboard } = pages[0];
  const times: number[][] = [];
  for (let round = 1; round <= ROUNDS; round += 1) {
    const [address, unit] = [`${round} Benchmark Row`, `M${BUSY_UNITS + round}`];
    await keyboard.press('F2');
    await keyboard.insertText(address);
    times.push(await timeEntry(pages, '.waiting', address));
    await keyboard.press('Escape');
    for (const line of [`${unit} D`, `${unit} ER`]) {
      await keyboard.insertText(line);
      times.push(await timeEntry(pages, '.active', line));
    }
  }
  return times;
}

const assets = (): string[] => readdirSync(distPath('web/assets')).map((name) => `/assets/${name}`);

const gzippedKb = (paths: string[]): number =>
  paths.reduce((sum, path) => sum + gzipSync(readFileSync(distPath(`web${path}`))).length, 0) / 1000;

/** The files that the page fetched before its board was usable, and the sign-in code that AWS adds to them. */
async function firstLoadKb(page: Page): Promise<number> {
  const fetched = await page.evaluate<string[]>(
    `performance.getEntriesByType('resource').map(({ name }) => new URL(name).pathname)`,
  );
  return gzippedKb(['/index.html', ...assets().filter((path) => fetched.includes(path) || path.includes('/cognito-'))]);
}

export async function measure(): Promise<Measurement[]> {
  const browser = await launchChromium();
  try {
    const stack = await startBigBoard();
    try {
      const own = await openBoard(browser, stack.signIn.dispatcher);
      const firstLoad = await firstLoadKb(own);
      const times = await timeEntries([own, await openBoard(browser, stack.signIn.dispatcher)]);
      const scale = '200 units, 300 open and 5,000 closed cards';
      return [
        atMost(`An entry shows on its own console, p95 (${scale})`, p95(times.map(([ms = 0]) => ms)), 100, 'ms'),
        atMost(`An entry shows on another console, p95 (${scale})`, p95(times.map(([, ms = 0]) => ms)), 150, 'ms'),
        atMost("The console's first load, gzipped", firstLoad, 250, 'KB'),
        forTheRecord(
          'Every screen, fetched afterward for offline use, gzipped',
          gzippedKb(['/index.html', '/sw.js', ...assets()]),
          'KB',
        ),
      ];
    } finally {
      await stack.stop();
    }
  } finally {
    await browser.close();
  }
}
