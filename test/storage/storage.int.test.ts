import { randomBytes } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { exampleAgency } from '../support/floor.ts';
import { type Database, hasJava, startDynalite, startDynamoDbLocal } from './databases.ts';

const withoutJava = !hasJava && process.env.CADDOWN_REQUIRE_JAVA !== '1';
if (withoutJava)
  console.warn(
    'Java was not found, so the storage tests on DynamoDB Local are skipped. CADDOWN_REQUIRE_JAVA=1 fails instead.',
  );

/** The adapters as a new container has them, with no client and nothing cached. */
async function coldAdapters() {
  vi.resetModules();
  const names = ['agency', 'checkpoints', 'downtimes', 'executions', 'lease', 'links', 'log', 'registry', 'table'];
  // A state must come from the same load as the code that reads it, for its maps to be recognized.
  const adapters = {
    ...(await import('../support/floor.ts')),
    ...(await import('../../functions/messaging/pace.ts')),
    ...(await import('../../functions/domain/downtime/snapshot.ts')),
  };
  for (const name of names) Object.assign(adapters, await import(`../../functions/adapters/${name}.ts`));
  return adapters;
}

async function all(items) {
  const found = [];
  for await (const item of items) found.push(item);
  return found;
}

const entryOf = (seq, text = '') => ({ v: 1, seq, recordedAt: '2026-03-14T07:00:00.000Z', changes: [{ text }] });

/** Its notes are random, so that they do not pack. */
function floorWith({ Floor }, cards) {
  const floor = new Floor();
  for (let card = 0; card < cards; card += 1) {
    floor.send({
      type: 'OpenCard',
      fields: { location: `${card} Elm St` },
      note: randomBytes(1200).toString('base64'),
    });
  }
  return floor;
}

for (const [name, start, skip] of [
  ['dynalite', startDynalite, false],
  ['DynamoDB Local', startDynamoDbLocal, withoutJava],
] as const) {
  describe.skipIf(skip)(`on ${name}${skip ? ' (skipped: no Java)' : ''}`, () => {
    let database: Database;
    let store;
    beforeAll(async () => {
      database = await start();
      for (const [key, value] of Object.entries(database.environment)) vi.stubEnv(key, value);
      store = await coldAdapters();
    });
    afterAll(async () => {
      vi.unstubAllEnvs();
      await database?.stop();
    });

    it('gives a sequence number to exactly one of those who race for it', async () => {
      const results = await Promise.all(
        Array.from({ length: 10 }, (_, writer) => store.appendEntry('race', entryOf(1, `w${writer}`))),
      );
      expect(results.filter(Boolean)).toEqual([await store.readEntry('race', 1)]);
    });

    it('reads a log in order and exactly, over several 1 MB pages, and from any cursor', async () => {
      const entries = Array.from({ length: 12 }, (_, index) => entryOf(index + 1, `é🚑\u0000"${'x'.repeat(200_000)}`));
      for (const entry of entries.toReversed()) await store.appendEntry('long', entry);
      await store.appendEntry('longer', entryOf(1));
      expect((await store.readPage('long', 0)).more).toBe(true);
      expect(await all(store.readEntries('long'))).toEqual(entries);
      expect((await store.readPage('long', 8, 2)).entries.map(({ seq }) => seq)).toEqual([9, 10]);
      expect(await store.readPage('long', 12)).toEqual({ entries: [], more: false });
    });

    it('refuses an item over 400 KB, and splits a batch so as never to write one', async () => {
      await expect(store.appendEntry('big', entryOf(1, 'x'.repeat(410_000)))).rejects.toMatchObject({
        name: 'ValidationException',
      });
      await store.appendEntry('big', new store.Floor().entries[0]);
      const commands = Array.from({ length: 300 }, (_, card) => ({
        id: `c-${card}`,
        type: 'OpenCard',
        fields: { location: 'Elm St' },
        note: 'é'.repeat(1500),
      }));
      const { results } = await store.executeCommands(
        'big',
        commands,
        { username: 'kim', roles: ['dispatcher'] },
        exampleAgency(),
      );
      expect(new Set(results.map(({ outcome }) => outcome))).toEqual(new Set(['applied']));
      expect((await (await coldAdapters()).loadDowntime('big')).cards.keys()).toEqual(commands.map(({ id }) => id));
    });

    it('keeps a checkpoint in several parts, and removes the one that it replaces', async () => {
      const floor = floorWith(store, 400);
      const keys = async () => (await all(store.queryAll('CHECKPOINT#parts'))).map(({ sk }) => sk);
      expect(await store.saveCheckpoint('parts', floor.state, 1)).toBe(true);
      const first = await keys();
      expect(first.length).toBeGreaterThanOrEqual(3);
      expect(await store.saveCheckpoint('parts', floor.state, 1)).toBe(false);

      floor.send({ type: 'OpenCard', fields: { location: 'One more' } });
      await Promise.all([store.saveCheckpoint('parts', floor.state, 1), store.saveCheckpoint('parts', floor.state, 1)]);
      expect(await keys()).toHaveLength(first.length);
      expect((await keys()).filter((key) => first.includes(key))).toEqual(['HEAD']);
      expect(store.toSnapshot(await store.readCheckpoint('parts'))).toBe(store.toSnapshot(floor.state));
    });

    it('starts cold from a checkpoint and the tail, or from the log alone if a part is missing', async () => {
      const floor = floorWith(store, 3);
      await store.saveCheckpoint('cold', floor.state, 1);
      floor.send({ type: 'OpenCard', fields: { location: 'After the checkpoint' } });
      const coldSnapshot = async () => {
        const cold = await coldAdapters();
        return cold.toSnapshot(await cold.loadDowntime('cold'));
      };
      await store.appendEntry('cold', floor.entries.at(-1));
      expect(await coldSnapshot()).toBe(store.toSnapshot(floor.state));

      for (const entry of floor.entries) await store.appendEntry('cold', entry);
      await store.deleteItem((await all(store.queryAll('CHECKPOINT#cold'))).find(({ sk }) => sk !== 'HEAD'));
      expect(await coldSnapshot()).toBe(store.toSnapshot(floor.state));
    });

    it('registers each number once, and lists them in order', async () => {
      const registration = (number, downtimeId) => ({ number, downtimeId, commandId: downtimeId });
      for (const number of [10, 2, 1]) expect(await store.register(registration(number, `d${number}`))).toBe(true);
      expect(await store.register(registration(2, 'rival'))).toBe(false);
      expect(await store.listRegistrations()).toEqual([1, 2, 10].map((number) => registration(number, `d${number}`)));
    });

    it('never lets a stale summary settle a downtime that has had a late card', async () => {
      await store.keepSummary({ summary: { id: 'd1', seq: 9 }, settled: true });
      expect([...(await store.keptSummaries())]).toEqual([['d1', { summary: { id: 'd1', seq: 9 }, settled: true }]]);
      await store.unsettle('d1', 10);
      await store.keepSummary({ summary: { id: 'd1', seq: 9 }, settled: true });
      expect([...(await store.keptSummaries())]).toEqual([]);
    });

    it("seeds the agency once, and keeps one admin from overwriting another's version", async () => {
      const [first, second, third] = ['seabright-beach', 'harborton', 'larch-county'].map((each) =>
        exampleAgency(each),
      );
      expect([await store.seedAgency(first), await store.seedAgency(second)]).toEqual([true, false]);
      expect(await store.saveAgency(second, 1, 'kim')).toMatchObject({ version: 2 });
      expect(await store.saveAgency(third, 1, 'lee')).toBeUndefined();
      expect(await (await coldAdapters()).readAgencyVersion()).toMatchObject({
        version: 2,
        savedBy: 'kim',
        agency: second,
      });
    });

    it('finds a link only for its own purpose, and until it expires', async () => {
      const link = { purpose: 'survey', subjectId: 'd1', personId: 'kim', expiresAt: '2999-01-01T00:00:00.000Z' };
      const token = await store.issueLink(link);
      expect(await store.requireLink(token, 'survey')).toEqual(link);
      await expect(store.requireLink(token, 'acknowledge')).rejects.toMatchObject({ problem: { status: 404 } });
      const expired = await store.issueLink({ ...link, expiresAt: new Date(Date.now() - 1000).toISOString() });
      await expect(store.requireLink(expired, 'survey')).rejects.toMatchObject({ problem: { status: 410 } });
    });

    it("keeps a wait's token from an older wait and an older execution", async () => {
      const execution = { downtimeId: 'd1', generation: 0 };
      await store.saveListener(execution, { token: 'newer', stage: 'down', runId: 'run', steps: 5 });
      await store.saveListener(execution, { token: 'older', stage: 'down', runId: 'run', steps: 4 });
      expect(await store.readExecution('d1')).toMatchObject({ token: 'newer' });
      expect([await store.retire(execution), await store.retire(execution)]).toEqual([true, false]);
    });

    it('gives a lease to one holder at a time', async () => {
      let rival;
      const held = await store.withLease('job', 3600, async () => {
        rival = await store.withLease('job', 3600, async () => {});
      });
      expect([held, rival, await store.withLease('job', 3600, async () => {})]).toEqual([true, false, true]);
    });

    it('gives the next turn to send a text to one sender', async () => {
      const turn = { line: 'SMS', takesMs: 3_600_000, urgent: true };
      expect((await Promise.all([store.awaitTurn(turn), store.awaitTurn(turn)])).sort()).toEqual([false, true]);
    });
  });
}
