import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import { openPage } from '../support/browser.ts';

export const eventually = <Value>(read: () => Value | Promise<Value>) =>
  expect.poll(read, { timeout: 60_000, interval: 200 });

export const panel = (page: Page, name: string) => page.getByRole('region', { name: new RegExp(`^${name}`) });

export const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });

export async function openBoard(signInLink: string, options = {}) {
  const page = await openPage(signInLink.replace('/#', '/dispatch#'), options);
  await field(page, 'Command line').waitFor();
  return page;
}

/** As fast as the browser takes them, with the Tab key for each tab. */
export async function typeKeys(page: Page, keys: string) {
  for (const key of keys) await (key === '\t' ? page.keyboard.press('Tab') : page.keyboard.type(key));
}

export async function takeCall(page: Page, address: string) {
  await page.keyboard.press('F2');
  await page.keyboard.insertText(address);
  await page.keyboard.press('Enter');
  await panel(page, 'Waiting').getByText(address, { exact: true }).waitFor();
}

export async function typeLine(page: Page, line: string) {
  await field(page, 'Command line').fill(line);
  await page.keyboard.press('Enter');
}

/** Resolves once a reload would need no network. */
export const precached = (page: Page) =>
  eventually(() => page.evaluate(() => !!navigator.serviceWorker.controller)).toBe(true);

/** Everything that the browser holds for this site, as text. */
export const storedText = (page: Page): Promise<string> =>
  page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const held = [{ ...localStorage }, { ...sessionStorage }];
    for (const { name } of await indexedDB.databases()) {
      const db = await done(indexedDB.open(name));
      for (const store of db.objectStoreNames) held.push(await done(db.transaction(store).objectStore(store).getAll()));
      db.close();
    }
    for (const name of await caches.keys()) held.push((await (await caches.open(name)).keys()).map(({ url }) => url));
    return JSON.stringify(held);
  });
