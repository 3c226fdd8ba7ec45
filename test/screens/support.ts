import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import type { Tone } from '../../web/tone/patterns.ts';
import { axeFaults, openPage } from '../support/browser.ts';
import { busyNight } from '../support/busy-night.ts';

export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 200 });

export const see = (page: Page, text: string | RegExp) =>
  page.getByText(text).filter({ visible: true }).first().waitFor();

export const heading = (page: Page, name: string) => page.getByRole('heading', { name, exact: true }).waitFor();

export const press = (page, name: string | RegExp) => page.getByRole('button', { name }).click();

export const inDialog = (page: Page) => page.getByRole('dialog');

/** Follows a link within the console, without loading it again. */
export const visit = (page: Page, path: string) =>
  page.evaluate((to) => {
    history.pushState(null, '', to);
    dispatchEvent(new PopStateEvent('popstate'));
  }, path);

export async function signedIn(link: string, path?: string, options?) {
  const page = await openPage(link, options);
  await page.locator('.top-bar').waitFor();
  if (path) await visit(page, path);
  return page;
}

/** Axe finds nothing serious, and nothing runs off the side of the screen. */
export async function expectUsable(page: Page) {
  expect(await axeFaults(page)).toEqual([]);
  const overflow = () =>
    Math.max(...[...document.querySelectorAll('html, main')].map((each) => each.scrollWidth - each.clientWidth));
  expect(await page.evaluate(overflow)).toBe(0);
}

export const commandsTo = (stack, downtimeId: string) => (command) =>
  stack.api.supervisor.post(`/downtimes/${downtimeId}/commands`, { id: crypto.randomUUID(), ...command });

export async function seedNight(stack, declared = {}) {
  const { declaration, commands } = busyNight();
  const id = await stack.declare({ ...declaration, ...declared });
  const { results } = await stack.api.supervisor.post(`/downtimes/${id}/command-batches`, { commands });
  expect(results.filter(({ outcome }) => outcome !== 'applied')).toEqual([]);
  return id;
}

/** Runs in the page. It notes the pitches of each tone, and measures the signal that reaches the speakers. */
function tapSpeakers() {
  const ear = { tones: [], peak: 0 };
  Object.assign(window, { ear });
  const { setValueAtTime } = AudioParam.prototype;
  const { start } = OscillatorNode.prototype;
  const { connect } = AudioNode.prototype;
  AudioParam.prototype.setValueAtTime = function (value, time) {
    this.scheduled = [...(this.scheduled ?? []), value];
    return setValueAtTime.call(this, value, time);
  };
  OscillatorNode.prototype.start = function (time) {
    ear.tones.push(this.frequency.scheduled.join());
    start.call(this, time);
  };
  AudioNode.prototype.connect = function (target) {
    if (target === this.context.destination) {
      if (!ear.meter) {
        ear.meter = this.context.createScriptProcessor(4096, 1, 1);
        ear.meter.onaudioprocess = ({ inputBuffer }) => {
          ear.peak = Math.max(ear.peak, ...inputBuffer.getChannelData(0));
        };
        connect.call(ear.meter, target);
      }
      connect.call(this, ear.meter);
    }
    return connect.call(this, target);
  };
}

export async function listenTo(page: Page) {
  await page.addInitScript(tapSpeakers);
  await page.evaluate(tapSpeakers);
  const played = () => page.evaluate(() => [...new Set(ear.tones)]);
  return {
    played,
    hears: (tone: Tone) => eventually(played).toContain(tone.notes.map(({ hertz }) => hertz).join()),
    isLoud: () => eventually(() => page.evaluate(() => ear.peak)).toBeGreaterThan(0.2),
  };
}
