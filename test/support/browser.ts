import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Browser, BrowserContext, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, afterEach, describe, expect } from 'vitest';
import { findChromium, launchChromium } from './chromium.ts';

export const DESK = { width: 1366, height: 768 };
export const PHONE = { width: 360, height: 740 };

const NO_BROWSER = 'No Chromium was found. Install it, or set CHROMIUM_PATH, to run the browser tests.';

let browser: Promise<Browser> | undefined;
const faults: string[] = [];

/** A `describe` for browser tests. Each test fails on a page error, a CSP violation or a third-party request. */
export function describeInBrowser(name: string, body: () => void) {
  if (!findChromium()) {
    if (process.env.CADDOWN_REQUIRE_BROWSER === '1') throw new Error(NO_BROWSER);
    process.stderr.write(`SKIPPED "${name}": ${NO_BROWSER}\n`);
    describe.skip(`${name} (skipped: no Chromium)`, body);
    return;
  }
  describe(name, () => {
    afterEach(() => expect(faults.splice(0), 'faults in the browser').toEqual([]));
    afterAll(async () => {
      await (await browser)?.close();
      browser = undefined;
    });
    body();
  });
}

interface Options extends BrowserContextOptions {
  /** Origins besides the page's own that it may call, such as a mock sign-in server. */
  alsoAllow?: string[];
}

function watch(context: BrowserContext, origins: string[]) {
  context.on('weberror', (error) => faults.push(`Page error: ${error.error().stack}`));
  context.on('console', (message) => {
    if (/Content.Security.Policy/i.test(message.text())) faults.push(`CSP: ${message.text()}`);
  });
  context.on('request', (request) => {
    const { protocol, origin } = new URL(request.url());
    if (protocol.startsWith('http') && !origins.includes(origin)) faults.push(`Third-party request: ${origin}`);
  });
}

/** Opens the address as a separate machine would, with storage of its own. `page.context()` is that machine. */
export async function openPage(url: string, { alsoAllow = [], ...options }: Options = {}): Promise<Page> {
  browser ??= launchChromium();
  // The zone is not the agency's, so that a time shown in the browser's own zone is caught.
  const context = await (await browser).newContext({ viewport: DESK, timezoneId: 'Asia/Tokyo', ...options });
  context.setDefaultTimeout(30_000);
  watch(context, [new URL(url).origin, ...alsoAllow]);
  // A violation that the page catches, such as a probe for eval, is not always logged by the browser.
  await context.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) =>
      console.error(`Content-Security-Policy: ${event.violatedDirective} ${event.blockedURI} ${event.sourceFile}`),
    ),
  );
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

/** Axe's serious and critical findings, in the light and the dark theme. Expect it to equal `[]`. */
export async function axeFaults(page: Page): Promise<string[]> {
  if (!(await page.evaluate(() => 'axe' in globalThis)))
    await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  const found: string[] = [];
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() => axe.run({ resultTypes: ['violations'], preload: false }));
    for (const { id, impact, nodes } of violations) {
      if (impact !== 'serious' && impact !== 'critical') continue;
      found.push(...nodes.map((node) => `${colorScheme} ${id}: ${node.html.slice(0, 160)} ${node.failureSummary}`));
    }
  }
  return found;
}
