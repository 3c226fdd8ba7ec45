import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ApiClient } from '../../client/api-client.ts';
import { FOLD_VERSION } from '../../functions/domain/downtime/snapshot.ts';
import { describeInBrowser } from '../support/browser.ts';
import { spawnServe } from '../support/serve.ts';
import { startTestStack } from '../support/stack.ts';
import { eventually, openBoard, panel, precached, takeCall } from './actions.ts';

const finished = (index) => [
  { id: `c${index}`, type: 'OpenCard', fields: { location: `${index} Ketch Pl` } },
  { type: 'CloseCard', cardId: `c${index}`, disposition: 'CANCELLED' },
];

describeInBrowser('a long log, and a server that cannot save', () => {
  it('a new console starts from a checkpoint, has each card’s history, and reloads offline', async () => {
    const stack = await startTestStack({ schedule: false, throttle: false });
    try {
      const { dispatcher, commander } = stack.api;
      const id = await stack.declare();
      await dispatcher.send(id, {
        id: 'early',
        type: 'OpenCard',
        fields: { location: '7 Alder Ct' },
        note: 'Side door',
      });
      for (let from = 0; from < 1000; from += 250) {
        await dispatcher.sendBatch(id, Array.from({ length: 250 }, (_, index) => finished(from + index)).flat());
      }
      await stack.tick();
      await dispatcher.send(id, { type: 'OpenCard', fields: { location: '9 Osprey Way' } });

      const page = await openBoard(stack.signIn.dispatcher);
      const waiting = panel(page, 'Waiting');
      await waiting.getByText('9 Osprey Way').waitFor();
      const fetched = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
      expect(fetched.filter((url) => url.includes('/checkpoint?'))).toHaveLength(1);
      expect(fetched.filter((url) => url.endsWith('/log?after=0'))).toEqual([]);
      await waiting.getByText('7 Alder Ct').click();
      await page.locator('summary', { hasText: 'History' }).click();
      await page.getByText('Note: Side door').waitFor();

      await precached(page);
      await page.context().setOffline(true);
      await page.reload();
      await waiting.getByText('7 Alder Ct').waitFor();
      await takeCall(page, '3 Inlet Ave');
      await page.context().setOffline(false);
      await eventually(async () => (await dispatcher.get(`/downtimes/${id}`)).cards).toBe(1003);

      // What only supervisors may read is in a checkpoint too, so such a one is for no console.
      const pieces = async () =>
        (await dispatcher.fetch('GET', `/downtimes/${id}/checkpoint?version=${FOLD_VERSION}`)).headers.get(
          'caddown-pieces',
        );
      expect(await pieces()).toBe('1');
      await commander.send(id, { type: 'RestoreCad' });
      await commander.send(id, { type: 'EndHybrid', reason: 'Over' });
      await commander.send(id, { type: 'WriteNeed', issue: 'For supervisors alone' });
      await dispatcher.sendBatch(id, Array.from({ length: 250 }, (_, index) => finished(1000 + index)).flat());
      await stack.tick();
      expect(await pieces()).toBe('0');
    } finally {
      await stack.stop();
    }
  });

  it('names a full disk, keeps the entry, and sends it when there is room', async ({ skip }) => {
    skip(spawnSync('prlimit', ['--version']).status !== 0, 'It needs prlimit, to limit the size of files.');
    const dataDir = mkdtempSync(join(tmpdir(), 'caddown-full-'));
    const served = spawnServe(['--data', dataDir, '--json']);
    try {
      const { url, tokens, signIn } = await served.ready();
      const api = new ApiClient(url, tokens.supervisor);
      const { downtime } = await api.post('/downtimes', { kind: 'unplanned' });
      const page = await openBoard(signIn.dispatcher);
      const { pid } = JSON.parse(readFileSync(join(dataDir, 'serve.json'), 'utf8'));
      execFileSync('prlimit', [`--pid=${pid}`, '--fsize=1000:unlimited']);
      await takeCall(page, '7 Alder Ct');
      const banner = page.getByText(/The server cannot save, because its disk is full/);
      await banner.waitFor();
      await page.getByText('1 entry is saved here, unsent.').waitFor();
      execFileSync('prlimit', [`--pid=${pid}`, '--fsize=unlimited']);
      await banner.waitFor({ state: 'detached' });
      await eventually(async () => (await api.get(`/downtimes/${downtime.id}`)).cards).toBe(1);
    } finally {
      await served.stop();
      rmSync(dataDir, { recursive: true });
    }
  });
});
