import {
  appendFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { numbered } from '../../functions/adapters/table.ts';
import { summarize } from '../../functions/domain/declaration/summary.ts';
import { standInsFor } from '../../functions/domain/downtime/lost-entries.ts';
import { emptyState, fold } from '../../functions/domain/downtime/state.ts';
import { openFlags } from '../../functions/domain/flags/state.ts';
import { figuresOf } from '../../functions/domain/report/figures.ts';
import { partOf } from '../../functions/files/exports/file.ts';
import { WRITERS } from '../../functions/files/exports/writers.ts';
import { Tokens } from '../../infra/embedded/gateway/tokens.ts';
import { Journal } from '../../infra/embedded/journal.ts';
import { isNewestInDoubt, outdated, tableIdOf } from '../../infra/embedded/storage/backups.ts';
import { Disk } from '../../infra/embedded/storage/disk.ts';
import { readPartition, rowOf } from '../../infra/embedded/storage/items.ts';
import { DirectoryLocked } from '../../infra/embedded/storage/locked.ts';
import { SyncedWrites } from '../../infra/embedded/storage/synced-writes.ts';
import { busyFloor } from '../support/busy-night.ts';
import { damage, pagesOf } from './damage.ts';

const root = mkdtempSync(join(tmpdir(), 'caddown-disk-'));
afterAll(() => rmSync(root, { recursive: true }));

const floor = busyFloor();
floor.send({ type: 'RestoreCad' });
floor.send({ type: 'EndHybrid', reason: 'Drill is over' });
const { entries, agency, now } = floor;

describe('synced writes', () => {
  const put = (key) => ({ type: 'put', key, value: '{}' });

  it('share a sync with those that arrive during the one before', async () => {
    const batches = [];
    const writes = new SyncedWrites({
      async batch(group, options) {
        batches.push([group.map(({ key }) => key).join(), options]);
        await new Promise(setImmediate);
      },
    });
    const first = writes.add(put('a'));
    await Promise.resolve();
    await Promise.all([first, writes.add(put('b')), writes.add(put('c'))]);
    expect(batches).toEqual([
      ['a', { sync: true }],
      ['b,c', { sync: true }],
    ]);
  });

  it('are all refused after one has failed, though LevelDB would take them', async () => {
    let calls = 0;
    const writes = new SyncedWrites({
      batch: async () => (calls++ === 0 ? Promise.reject(new Error('full')) : undefined),
    });
    await expect(writes.add(put('a'))).rejects.toThrow('full');
    await expect(writes.add(put('b'))).rejects.toThrow('full');
    expect(calls).toBe(1);
  });
});

it('a journal line that was cut short does not take the next with it', () => {
  const file = join(root, 'journal.jsonl');
  new Journal(file).set('a', 1);
  appendFileSync(file, '{"key":"b","val');
  new Journal(file).set('c', 3);
  expect(new Journal(file).keys()).toEqual(['a', 'c']);
});

it('keeps the latest four backups, and the last of each of seven days', () => {
  const times = [20, 19, 18, 17, 10, 9, 8, 2, 1].flatMap((day) =>
    [23, 12, 6].map((hour) => `2026-03-${String(day).padStart(2, '0')}T${String(hour).padStart(2, '0')}`),
  );
  const gone = outdated(times.map((at) => ({ at }))).map(({ at }) => at);
  expect(times.filter((at) => !gone.includes(at)).map((at) => at.slice(8))).toEqual(
    '20T23 20T12 20T06 19T23 18T23 17T23 10T23 09T23 08T23'.split(' '),
  );
});

it('a wiped key or table id is replaced, and not used', () => {
  const [key, said] = [join(root, 'sign-in.key'), []];
  writeFileSync(key, Buffer.alloc(32));
  new Tokens(undefined, key, (message) => said.push(message));
  expect(readFileSync(key)).not.toEqual(Buffer.alloc(32));
  expect(said).toEqual([expect.stringContaining('sign-in.key was damaged')]);
  writeFileSync(join(root, 'table.id'), Buffer.alloc(36));
  expect(tableIdOf(root)).toMatch(/^[\da-f-]{36}$/);
});

it("a restore asks before it takes an empty table's backup over a full one's", () => {
  const dataDir = mkdtempSync(join(root, 'doubt-'));
  const add = (at, tableId, lengths) => {
    mkdirSync(join(dataDir, at));
    writeFileSync(join(dataDir, at, 'backup.json'), JSON.stringify({ at, tableId, lengths }));
    return isNewestInDoubt(dataDir, dataDir);
  };
  expect(add('1', 'lost', { AGENCY: 1, 'LOG#a': 90 })).toBe(false);
  expect(add('2', tableIdOf(dataDir), { AGENCY: 1 })).toBe(true);
  expect(add('3', tableIdOf(dataDir), { AGENCY: 1, 'LOG#a': 95 })).toBe(false);
  expect(add('4', 'another', { AGENCY: 1, 'LOG#b': 200 })).toBe(true);
});

it('a past downtime that has lost any run of entries stays over, says so, and can be exported', () => {
  const known = { downtimeId: 'd', number: 1, length: entries.length, summary: summarize(floor.state, now), agency };
  const losses = [fc.nat(entries.length - 1), fc.integer({ min: 1, max: 40 })];
  fc.assert(
    fc.property(...losses, (from, count) => {
      const held = entries.toSpliced(from, count);
      const patched = [...held, ...standInsFor(held, known, now).entries].sort((a, b) => a.seq - b.seq);
      const state = fold(emptyState(), patched);
      const opened = held.flatMap(({ changes }) => changes[0].events).filter(({ type }) => type === 'CardOpened');
      expect(state.phase).toBe('review');
      expect(state.cards.keys()).toEqual(opened.map(({ cardId }) => cardId));
      expect(openFlags(state).at(-1)).toMatchObject({
        kind: 'damaged',
        message: expect.stringContaining(` ${entries.length - held.length} entr`),
      });
      expect(figuresOf(state, now).phase).toBe('review');
      for (const writer of Object.values(WRITERS)) expect(partOf(writer(state, agency), 0).next).toBeUndefined();
    }),
    {
      seed: 13,
      numRuns: 25,
      examples: [
        [0, 1],
        [entries.length - 2, 2],
      ],
    },
  );
});

describe('a damaged page', () => {
  const IDS = ['one', 'two'];
  const original = join(root, 'original');
  const stored = entries.map((entry) => ({
    ...entry,
    sk: numbered(entry.seq),
    changes: JSON.stringify(entry.changes),
  }));

  beforeAll(async () => {
    mkdirSync(original);
    // The second opening turns the first downtime into a table file, and leaves the second in LevelDB's own log.
    for (const [index, downtimeId] of IDS.entries()) {
      const disk = await Disk.open({ dataDir: original });
      const items = [
        { pk: 'AGENCY', sk: numbered(1), agency: JSON.stringify(agency) },
        { pk: 'DOWNTIMES', sk: numbered(index + 1), number: index + 1, downtimeId },
        ...stored.map((entry) => ({ pk: `LOG#${downtimeId}`, ...entry })),
      ];
      for (const [key, value] of items.map(rowOf)) await disk.write({ type: 'put', key, value });
      await disk.tend();
      await disk.close();
    }
  });

  async function afterDamage(page, kind, { backups }) {
    const dataDir = mkdtempSync(join(root, 'copy-'));
    cpSync(original, dataDir, { recursive: true });
    if (!backups) rmSync(join(dataDir, 'backups'), { recursive: true });
    damage(dataDir, page, kind);
    const disk = await Disk.open({ dataDir });
    const logs = await Promise.all(IDS.map((id) => readPartition(disk.level, `LOG#${id}`)));
    const listed = (await readPartition(disk.level, 'DOWNTIMES')).map(({ downtimeId }) => downtimeId);
    const warnings = disk.warnings().join();
    await disk.close();
    return { logs, listed, warnings };
  }

  /** The first, a middle and the last page of each file. */
  const samples = () =>
    pagesOf(original).filter(({ name, page }, _, all) => {
      const last = all.filter((each) => each.name === name).length - 1;
      return [0, last >> 1, last].includes(page);
    });

  it.each(['zeros', 'noise'])('of %s, anywhere, costs nothing that a backup has', async (kind) => {
    expect(samples().length).toBeGreaterThan(6);
    for (const page of samples()) {
      const { logs, listed, warnings } = await afterDamage(page, kind, { backups: true });
      const where = `${page.name}, page ${page.page}`;
      for (const log of logs) expect(log, where).toMatchObject(stored);
      expect(listed, where).toEqual(IDS);
      expect(warnings, where).toContain('has been rebuilt');
    }
  });

  it.each(['zeros', 'noise'])('of %s in the latest writes is reported, and costs only its own', async (kind) => {
    const pages = pagesOf(original, /\.log$/);
    const file = readFileSync(join(original, 'table', pages[0].name));
    for (const page of [pages[1], ...pages.slice(-3)]) {
      const { logs, warnings } = await afterDamage(page, kind, { backups: false });
      const inPage = file.toString('latin1', page.page * 4096, (page.page + 1) * 4096).split('LOG#two').length - 1;
      const kept = logs[1].filter(({ seq, changes }) => changes === stored[seq - 1]?.changes);
      expect(stored.length - kept.length).toBeLessThanOrEqual(inPage + 2);
      expect(warnings).toContain(page === pages.at(-1) ? 'last writes could not be read' : 'has been rebuilt');
    }
  });

  it('is not suspected of a write that was cut short, nor repaired under a server that is running', async () => {
    const dataDir = mkdtempSync(join(root, 'copy-'));
    cpSync(original, dataDir, { recursive: true, filter: (path) => !path.endsWith('backups') });
    const { name, page, bytes } = pagesOf(dataDir, /\.log$/).at(-1);
    truncateSync(join(dataDir, 'table', name), page * 4096 + bytes - 20);
    const disk = await Disk.open({ dataDir });
    expect(disk.warnings().join()).not.toContain('rebuilt');
    await disk.write({ type: 'put', key: 'table~any', value: '{}' });
    damage(dataDir, pagesOf(dataDir, /\.log$/)[0], 'zeros');
    await expect(Disk.open({ dataDir })).rejects.toBeInstanceOf(DirectoryLocked);
    await disk.close();
  });

  it.each(['zeros', 'noise'])('of %s, with no backup, stays within its downtime', async (kind) => {
    const page = pagesOf(original, /\.ldb$/).findLast(({ page }, _, all) => page <= all.length / 2);
    const { logs, listed, warnings } = await afterDamage(page, kind, { backups: false });
    const [one, two] = logs;
    expect(two).toMatchObject(stored);
    expect(listed).toEqual(IDS);
    expect(one.map(({ seq }) => seq)).toEqual([...stored, {}].map((_, index) => index + 1));
    const lost = one.filter(({ changes }) => changes === '[]').length;
    expect(lost).toBeLessThan(stored.length / 3);
    expect(warnings).toContain(`Downtime one: The server's disk was damaged, and no backup had ${lost} entries`);
  });
});
