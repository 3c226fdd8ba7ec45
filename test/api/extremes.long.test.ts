import { afterAll, beforeAll, expect, it } from 'vitest';
import { buildArchive, openArchive } from '../../client/archive.ts';
import { planRestore } from '../../client/restore.ts';
import { inBatches } from '../../client/transfer.ts';
import { signedIn, visit } from '../screens/support.ts';
import { describeInBrowser } from '../support/browser.ts';
import { EXTREMES, sendExtremes } from '../support/extremes.ts';
import { Floor } from '../support/floor.ts';
import { readEverything } from '../support/read-everything.ts';
import { startTestStack } from '../support/stack.ts';

let stack;
beforeAll(async () => {
  const clock = { frozen: true, start: '2026-03-14T08:00:00.000Z' };
  stack = await startTestStack({ schedule: false, throttle: false, clock });
});
afterAll(() => stack.stop());

it.each(Object.entries(EXTREMES))(
  'every route answers, the workflow runs and the archive opens: %s',
  async (_name, extreme) => {
    const { commander } = stack.api;
    const id = await stack.declare(extreme.time < '2' ? { at: extreme.time, reason: extreme.text } : {});
    for (const batch of inBatches(sendExtremes(new Floor(), extreme), 100, 900_000)) {
      await commander.sendBatch(id, batch);
      await stack.idle();
    }
    await stack.tick();
    const cardIds = (await commander.list(`/downtimes/${id}/cards`)).map((card) => card.id);
    expect(cardIds.length).toBeGreaterThan(10);
    for (const role of ['crew', 'commander']) {
      const answers = await readEverything(stack, role, id, cardIds.slice(0, 10));
      expect(answers.filter(({ status }) => status >= 500).map(({ path }) => path)).toEqual([]);
    }
    const logs = openArchive(await buildArchive(commander, await commander.list('/downtimes')));
    expect(new Set((await planRestore(commander, logs)).map(({ outcome }) => outcome))).toEqual(new Set(['held']));
    expect(stack.logs.filter(({ line }) => line.includes('"ERROR"'))).toEqual([]);
  },
);

it('takes a downtime that is planned for the last day there is, and sends no reminder that it is due', async () => {
  stack.takeMessages();
  const id = await stack.declare({
    kind: 'planned',
    plannedStart: '9999-12-31T23:59:00Z',
    plannedEnd: '9999-12-31T23:59:59-23:59',
  });
  await stack.clock.advance(3600);
  expect(stack.takeMessages().filter(({ kind }) => kind === 'due')).toEqual([]);
  const answers = await readEverything(stack, 'commander', id, []);
  expect(answers.filter(({ status }) => status >= 500).map(({ path }) => path)).toEqual([]);
});

describeInBrowser('the console', () => {
  it('shows every screen of each of those downtimes', async () => {
    const page = await signedIn(stack.signIn.commander);
    for (const { id } of await stack.api.commander.list('/downtimes')) {
      const screens = ['dispatch', 'supervisor', 'hybrid', 'flags', 'print/radio-log', 'print/shift', 'runs'];
      for (const path of [
        ...screens.map((each) => `/${each}?unit=M1&downtime=${id}`),
        `/downtimes/${id}/review`,
        '/downtimes',
      ]) {
        await visit(page, path);
        await page.waitForFunction(() => !/^$|Loading/.test(document.querySelector('main').textContent));
        expect(await page.locator('main').innerText(), path).not.toMatch(
          /could not be shown|No such page|NaN|undefined/,
        );
      }
    }
  });
});
