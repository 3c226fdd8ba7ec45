import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { startDynalite } from './databases.ts';

let database;
beforeAll(async () => {
  database = await startDynalite();
  for (const [name, value] of Object.entries(database.environment)) vi.stubEnv(name, value);
});
afterAll(async () => {
  vi.unstubAllEnvs();
  await database.stop();
});

async function newContainer() {
  vi.resetModules();
  const loaded = { ...(await import('../support/floor.ts')) };
  for (const name of ['directory', 'downtimes', 'log', 'registry'])
    Object.assign(loaded, await import(`../../functions/adapters/${name}.ts`));
  return loaded;
}

it('lists a downtime from its kept summary until it changes, and leaves out a log that cannot be read', async () => {
  const [lister, writer] = [await newContainer(), await newContainer()];
  const floor = new lister.Floor();
  floor.send({ type: 'RestoreCad' });
  floor.send({ type: 'EndHybrid', reason: 'Over' });
  const { id } = floor.state.downtime;
  for (const entry of floor.entries) await writer.appendEntry(id, entry);
  await writer.appendEntry('newer', { ...floor.entries[0], v: 99 });
  for (const [index, downtimeId] of [id, 'newer', 'empty'].entries())
    await writer.register({ number: index + 1, downtimeId, commandId: downtimeId });
  const listed = async () => (await lister.readDirectory()).open.map((each) => [each.id, each.cards]);

  await writer.tidyDowntime(id);
  expect((await lister.keptSummaries()).get(id)).toMatchObject({ settled: false, summary: { phase: 'review' } });
  expect(await listed()).toEqual([[id, 0]]);

  const late = { id: 'late', type: 'OpenCard', fields: { location: '7 Alder Ct' } };
  await writer.executeCommands(id, [late], { username: 'desk', roles: ['dispatcher'] }, floor.agency);
  expect(await listed()).toEqual([[id, 1]]);
});
