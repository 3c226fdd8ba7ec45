import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, truncateSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, expect, it } from 'vitest';
import { ApiClient } from '../../client/api-client.ts';
import { download } from '../../client/download.ts';
import { distPath, packagePath } from '../../infra/paths.ts';
import { spawnServe } from '../support/serve.ts';
import { damage, pagesOf } from './damage.ts';

const root = mkdtempSync(join(tmpdir(), 'caddown-disk-'));
const running = [];
afterEach(() => Promise.all(running.splice(0).map((served) => served.stop('SIGKILL'))));
afterAll(() => rmSync(root, { recursive: true }));

const lacks = (tool) => process.platform !== 'linux' || spawnSync(tool, ['--version']).status !== 0;
const caddown = (...args) => spawnSync(process.execPath, [distPath('cli.js'), ...args], { encoding: 'utf8' });

async function serve(dataDir, env = {}) {
  const served = spawnServe(['--data', dataDir, '--json'], env);
  running.push(served);
  const { url, tokens } = await served.ready();
  const api = new ApiClient(url, tokens.commander);
  const headers = { authorization: `Bearer ${tokens.dispatcher}` };
  return {
    ...served,
    api,
    token: tokens.commander,
    declare: async () => (await api.post('/downtimes', { kind: 'unplanned' })).downtime.id,
    cardIds: async (id) => (await api.list(`/downtimes/${id}/cards`)).map((card) => card.id).sort(),
    news: async () => (await fetch(`${url}/embedded/news`, { headers })).json(),
  };
}

const card = (id) => ({
  id,
  type: 'OpenCard',
  fields: { location: `${id} Alder Ct`, description: crypto.randomUUID() },
});

async function openCards({ api }, downtimeId, prefix, count) {
  const ids = Array.from({ length: count }, (_, index) => `${prefix}${index}`);
  for (const id of ids) await api.send(downtimeId, card(id));
  return ids;
}

it('a full disk is named, loses nothing that was acknowledged, and is recovered from', async ({ skip }) => {
  skip(lacks('prlimit'), 'It needs Linux and prlimit, to limit the size of files.');
  const dataDir = join(root, 'full');
  const first = await serve(dataDir);
  const id = await first.declare();
  const saved = await openCards(first, id, 'before', 5);
  const { pid } = JSON.parse(readFileSync(join(dataDir, 'serve.json'), 'utf8'));
  const log = pagesOf(dataDir, /\.log$/).reduce((sum, { bytes }) => sum + bytes, 0);
  execFileSync('prlimit', [`--pid=${pid}`, `--fsize=${log + 100}:unlimited`]);

  for (const name of ['refused1', 'refused2']) {
    const response = await first.api.fetch('POST', `/downtimes/${id}/commands`, card(name));
    expect(await response.json()).toMatchObject({
      status: 503,
      code: 'cannot-save',
      detail: expect.stringMatching(/its disk is full/),
    });
  }
  expect(await first.cardIds(id)).toEqual(saved);
  expect((await first.news()).failure).toContain('its disk is full');
  expect(first.output.stderr).toContain('The server cannot save, because its disk is full');

  execFileSync('prlimit', [`--pid=${pid}`, '--fsize=unlimited']);
  await first.api.send(id, card('refused1'));
  saved.push('refused1', ...(await openCards(first, id, 'after', 100)));
  expect((await first.news()).failure).toBeUndefined();
  await first.stop('SIGKILL');
  const second = await serve(dataDir);
  expect(await second.cardIds(id)).toEqual(saved.sort());
  expect(second.output.stderr).not.toContain('rebuilt');
});

/** As a power cut may: every file goes back to its length at its last sync. */
function discardUnsynced(folder, ledger) {
  for (const name of readdirSync(folder, { recursive: true })) {
    const path = join(folder, name);
    const stats = statSync(path);
    if (!stats.isFile()) continue;
    const noted = join(ledger, String(stats.ino));
    const synced = existsSync(noted) ? Math.max(...readFileSync(noted, 'utf8').split('\n').map(Number)) : 0;
    truncateSync(path, Math.min(synced, stats.size));
  }
}

it('a power cut loses nothing that was acknowledged', async ({ skip }) => {
  skip(lacks('cc'), 'It needs Linux and a C compiler, to see what is synced.');
  const [dataDir, ledger, shim] = ['cut', 'ledger', 'synced-only.so'].map((name) => join(root, name));
  mkdirSync(ledger);
  execFileSync('cc', ['-shared', '-fPIC', '-o', shim, packagePath('test', 'storage', 'synced-only.c')]);
  const env = { LD_PRELOAD: shim, SYNC_LEDGER: ledger };
  const acknowledged = new Map();
  let server = await serve(dataDir, env);
  const { token } = server;
  const id = await server.declare();
  for (const round of [1, 2, 3]) {
    const { api, stop } = server;
    const desks = [1, 2, 3, 4].map(async (desk) => {
      for (let count = 0; count < 100; count += 1) {
        const { cardId, runNumber } = await api.send(id, card(`r${round}d${desk}n${count}`));
        acknowledged.set(cardId, runNumber);
        if (acknowledged.size === round * 40) await stop('SIGKILL');
      }
    });
    await Promise.allSettled(desks);
    discardUnsynced(dataDir, ledger);
    // Backups would hide a loss.
    rmSync(join(dataDir, 'backups'), { recursive: true, force: true });
    server = await serve(dataDir, env);
    const cards = await new ApiClient(server.api.url, token).list(`/downtimes/${id}/cards`);
    expect(acknowledged.size).toBeGreaterThanOrEqual(round * 40);
    expect(Object.fromEntries(cards.map((each) => [each.id, each.runNumber]))).toMatchObject(
      Object.fromEntries(acknowledged),
    );
  }
});

/** A data directory with one downtime of 150 cards that is over, and a page in the middle of it damaged. */
async function damagedPast(name) {
  const dataDir = join(root, name);
  const first = await serve(dataDir);
  const past = await first.declare();
  const ids = (await openCards(first, past, 'c', 150)).sort();
  await first.api.send(past, { type: 'RestoreCad' });
  await first.api.send(past, { type: 'EndHybrid', reason: 'Over' });
  expect(caddown('data', '--data', dataDir).stderr).toContain('Another caddown is using');
  await first.stop();
  expect(caddown('data', '--data', dataDir)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/is whole: 1 downtime/),
  });
  const holdsCards = ({ name, page }) =>
    readFileSync(join(dataDir, 'table', name))
      .subarray(page * 4096, (page + 1) * 4096)
      .includes('Alder');
  const pages = pagesOf(dataDir, /\.ldb$/).filter(holdsCards);
  damage(dataDir, pages[pages.length >> 1], 'noise');
  return { dataDir, past, ids };
}

it('damage to a past downtime stops no declaration, is reported, and the rest is shown and exported', async () => {
  const { dataDir, past, ids } = await damagedPast('damaged');
  rmSync(join(dataDir, 'backups'), { recursive: true });
  const server = await serve(dataDir);
  expect(await server.declare()).not.toBe(past);
  const left = await server.cardIds(past);
  expect(left.length).toBeGreaterThan(100);
  expect(left.length).toBeLessThan(ids.length);
  expect((await download(server.api, past, 'cards.csv')).match(/Alder Ct/g)).toHaveLength(left.length);
  expect(await server.api.list(`/downtimes/${past}/flags`)).toMatchObject([{ kind: 'damaged' }]);
  expect(await download(server.api, past, 'aar.html')).toContain('Entries lost to disk damage');
  expect((await server.news()).warnings.join()).toContain(`Downtime ${past}: The server's disk was damaged`);
});

it.each(['--repair', '--restore'])('`caddown data` finds damage, and %s puts it right from a backup', async (flag) => {
  const { dataDir, past, ids } = await damagedPast(flag.slice(2));
  const checked = caddown('data', '--data', dataDir, '--json');
  expect(checked).toMatchObject({ status: 1, stderr: expect.stringMatching(/The data is damaged/) });
  expect(JSON.parse(checked.stdout)).toMatchObject({ whole: false, missing: { [past]: expect.any(Number) } });
  expect(caddown('data', '--data', dataDir, '--restore', 'yesterday').stderr).toContain('yesterday is not a backup');
  expect(caddown('data', '--data', dataDir, flag)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/is whole: 1 downtime/),
  });
  expect(await (await serve(dataDir)).cardIds(past)).toEqual(ids);
});
