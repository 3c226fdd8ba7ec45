import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { buildArchive, openArchive } from '../../client/archive.ts';
import { download } from '../../client/download.ts';
import { planImport, readCopy, sendImport } from '../../client/import-cards.ts';
import { planRestore, restore } from '../../client/restore.ts';
import { readCalls } from '../../functions/files/sheets/calls.ts';
import { packagePath } from '../../infra/paths.ts';
import { exampleAgency } from '../support/floor.ts';
import { startTestStack } from '../support/stack.ts';
import { caddown } from './cli.ts';
import { csv, NEW_YORK } from './support.ts';

const example = (name) => packagePath('examples', 'sheets', `${name}.csv`);
const folder = mkdtempSync(join(tmpdir(), 'caddown-records-'));
let laptop;
let cloud;
let downtimeId;

const on = (stack, role, ...args) => caddown(...args, '--url', stack.url, '--token', stack.tokens[role]);
const json = async (running) => JSON.parse((await running).stdout);
const summary = (stack) => stack.api.commander.get(`/downtimes/${downtimeId}`);
const archived = async (stack) => buildArchive(stack.api.supervisor, [await summary(stack)]);

async function restoreInto(stack, zip, api = stack.api.commander) {
  const logs = openArchive(zip);
  const plan = await planRestore(api, logs);
  await restore(api, logs, plan);
  return plan.map(({ outcome }) => outcome);
}

/** The API of a stack that drops out at the given write. */
function failingAt(write, api) {
  let writes = 0;
  return Object.assign(Object.create(api), {
    post: (path, body) =>
      !body.checkOnly && ++writes === write ? Promise.reject(new Error('The line dropped')) : api.post(path, body),
  });
}

beforeAll(async () => {
  const options = { clock: { start: '2026-06-13T07:00:00.000Z', frozen: true }, schedule: false };
  [laptop, cloud] = await Promise.all([startTestStack(options), startTestStack(options)]);
  downtimeId = await laptop.declare();
  await laptop.idle();
});

afterAll(async () => {
  await Promise.all([laptop?.stop(), cloud?.stop()]);
  rmSync(folder, { recursive: true });
});

describe('caddown import', () => {
  it('changes nothing on a dry run, or when the last row is bad', async () => {
    const { seq } = await summary(laptop);
    expect(await json(on(laptop, 'dispatcher', 'import', example('calls'), '--dry-run', '--json'))).toMatchObject({
      imported: false,
      new: 15,
      flagged: 1,
    });
    const bad = join(folder, 'bad.csv');
    writeFileSync(bad, `${readFileSync(example('calls'))}04116,6/13/26,M1,Fall,2,1 Elm,2575\n`);
    const failed = await on(laptop, 'dispatcher', 'import', 'cards', bad);
    expect(failed).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('row 21, column "Received": "2575" is not a time'),
    });
    expect((await summary(laptop)).seq).toBe(seq);
  });

  it('imports cards once', async () => {
    expect(await json(on(laptop, 'dispatcher', 'import', example('calls'), '--json'))).toMatchObject({
      imported: true,
      new: 15,
    });
    const { seq, cards } = await summary(laptop);
    expect((await on(laptop, 'dispatcher', 'import', example('calls'))).stdout).toContain('nothing new');
    expect([cards, (await summary(laptop)).seq]).toEqual([15, seq]);
  });

  it('imports the active list, the lineup and the roster', async () => {
    await on(laptop, 'dispatcher', 'import', 'active', example('active-incidents'));
    await on(laptop, 'dispatcher', 'import', 'lineup', example('lineup'), '--replace');
    await on(laptop, 'admin', 'import', 'roster', example('roster'));
    const { matrix, waiting } = await laptop.api.dispatcher.get(`/downtimes/${downtimeId}/board`);
    expect(waiting.map(({ runNumber }) => runNumber)).toEqual(['04100']);
    expect(matrix.map(({ unitId }) => unitId)).toEqual(['A11', 'A14', 'E3', 'E7', 'M1', 'M2', 'M8', 'M9']);
    expect((await laptop.api.admin.get('/agency')).agency.people.at(-1)).toMatchObject({
      name: 'Tamsin Royle',
      phone: '+12025550143',
    });
  });

  it('remembers a choice of columns for the agency, and lets only an admin choose for a roster', async () => {
    const sheet = join(folder, 'trucks.csv');
    writeFileSync(sheet, 'Wagon,Status\nM 1,OOS\n');
    const run = (role, ...flags) => on(laptop, role, 'import', 'lineup', sheet, ...flags);
    expect((await run('dispatcher')).stderr).toMatch(/No column was found for unit.*Wagon +\(not read\) +M 1/s);
    await run('dispatcher', '--column', 'unit=Wagon', '--dry-run');
    expect((await run('dispatcher')).code).toBe(1);
    expect((await run('dispatcher', '--column', 'unit=Wagon')).stdout).toMatch(/Wagon +unit +M 1.*M1, out of service/s);
    const { matrix } = await laptop.api.dispatcher.get(`/downtimes/${downtimeId}/board`);
    expect(matrix.find(({ unitId }) => unitId === 'M1').status).toBe('outOfService');
    expect((await run('supervisor')).stdout).toMatch(/remembered.*nothing new/s);
    expect((await run('supervisor', '--forget')).code).toBe(1);
    await expect(laptop.api.dispatcher.put(`/sheet-choices/roster/${'0'.repeat(32)}`, { columns: {} })).rejects.toThrow(
      /admin/,
    );
  });

  it('finishes an import that was cut short, and exports it in several parts', async () => {
    const rows = Array.from({ length: 600 }, (_, index) => `P${index},2026-06-13 01:00,x,${'long note '.repeat(300)}`);
    const { cards } = await readCalls(csv('run,received,disposition,notes', ...rows), NEW_YORK);
    const api = laptop.api.supervisor;
    const plan = async () =>
      planImport(await readCopy(api, downtimeId), cards, { username: 's', roles: ['supervisor'] }, exampleAgency());
    await expect(sendImport(failingAt(2, api), downtimeId, (await plan()).commands)).rejects.toThrow(
      /dropped.* of 600 cards.*Run it again/,
    );
    const { commands } = await plan();
    expect(commands.length).toBeLessThan(600);
    await sendImport(api, downtimeId, commands);
    expect((await summary(laptop)).cards).toBe(618);
    expect((await api.get(`/downtimes/${downtimeId}/exports/cards.csv`)).nextCursor).toBeDefined();
    expect((await readCalls(strToU8(await download(api, downtimeId, 'cards.csv')), NEW_YORK)).cards).toHaveLength(618);
  });
});

describe('caddown export', () => {
  it('writes the files, and the audit says who took what', async () => {
    await laptop.clock.advance(1);
    const { files } = await json(
      on(laptop, 'commander', 'export', 'nemsis', 'radio-log.csv', '--out', join(folder, 'out'), '--json'),
    );
    expect(readFileSync(files[0], 'utf8').match(/<eCAD>/g)).toHaveLength(21);
    await laptop.api.dispatcher.post('/prints', { layout: 'matrix', downtimeId });
    const audit = await laptop.api.admin.list(`/audit?since=${laptop.clock.now()}`);
    expect(audit.map(({ by, action, what }) => `${by} ${action} ${what}`).sort()).toEqual([
      'commander export nemsis-cad.xml',
      'commander export radio-log.csv',
      'dispatcher print matrix',
    ]);
  });

  it('hands out nothing that it cannot audit', async () => {
    const fault = laptop.faults.add({
      service: 'dynamodb',
      kind: 'refuse',
      when: ({ leadingKeys }) => leadingKeys?.includes('AUDIT'),
    });
    const response = await laptop.api.supervisor.fetch('GET', `/downtimes/${downtimeId}/exports/cards.csv`);
    fault.end();
    expect(response.status).toBe(503);
  });
});

describe('the downtime file (R6)', () => {
  it('is refused once a file in it has been changed', async () => {
    const files = unzipSync(await archived(laptop));
    const name = `${downtimeId}/log.jsonl`;
    expect(() =>
      openArchive(zipSync({ ...files, [name]: strToU8(strFromU8(files[name]).replace('Dune', 'Dome')) })),
    ).toThrow(/log.jsonl has been changed/);
    expect(() => openArchive(zipSync({ 'other.txt': strToU8('x') }))).toThrow(/not a caddown archive/);
  });

  it('stays unlisted when a restore is cut short', async () => {
    await expect(restoreInto(cloud, await archived(laptop), failingAt(2, cloud.api.commander))).rejects.toThrow(
      'dropped',
    );
    expect(await cloud.api.commander.list('/downtimes')).toEqual([]);
  });

  it('restores into another stack as it was, and pages nobody', async () => {
    const { files } = await json(on(laptop, 'supervisor', 'export', 'archive', '--out', folder, '--json'));
    expect(files).toEqual([join(folder, 'cad-downtime-2026.zip')]);
    expect(await json(on(cloud, 'commander', 'import', files[0], '--json'))).toMatchObject({
      downtimes: [{ downtimeId, outcome: 'new', cards: 618 }],
    });
    for (const file of ['log.jsonl', 'cards.csv']) {
      const [there, here] = await Promise.all(
        [laptop, cloud].map(({ api }) => download(api.supervisor, downtimeId, file)),
      );
      expect(here === there, file).toBe(true);
    }
    await cloud.clock.advance(5 * 3600);
    await cloud.tick();
    expect([cloud.outbox.messages(), cloud.executions()]).toEqual([[], []]);
  });

  it('adds nothing the second time, and extends the log from a later copy', async () => {
    const earlier = await archived(laptop);
    expect(await restoreInto(cloud, earlier)).toEqual(['held']);
    await laptop.api.supervisor.send(downtimeId, { type: 'RestoreCad' });
    await laptop.api.supervisor.send(downtimeId, { type: 'EndHybrid', reason: 'Test' });
    await laptop.idle();
    expect(await restoreInto(cloud, await archived(laptop))).toEqual(['extended']);
    expect(await restoreInto(cloud, earlier)).toEqual(['held']);
    await cloud.tick();
    expect((await cloud.api.commander.list('/downtimes')).map(({ phase }) => phase)).toEqual(['review']);
    expect(cloud.outbox.messages()).toEqual([]);
  });

  it('carries on with the review once someone here moves it on', async () => {
    await cloud.api.commander.send(downtimeId, { type: 'SendSurvey' });
    await cloud.idle();
    expect(new Set(cloud.outbox.messages().map(({ kind }) => kind))).toEqual(new Set(['survey']));
  });

  it('refuses a copy that has gone its own way', async () => {
    await laptop.api.dispatcher.send(downtimeId, { type: 'LogRadioMessage', text: 'Only on the laptop' });
    const { seq } = await summary(cloud);
    await expect(restoreInto(cloud, await archived(laptop))).rejects.toThrow(/differ at entry/);
    expect((await summary(cloud)).seq).toBe(seq);
  });

  it('keeps out a log that would break the list of downtimes, and numbers the next one after it', async () => {
    const [{ entries }] = openArchive(await archived(laptop));
    const forged = JSON.parse(
      JSON.stringify(entries[0]).replaceAll(downtimeId, 'forged').replace('America/New_York', 'Nowhere'),
    );
    await expect(
      cloud.api.admin.post('/downtimes/forged/restored-entries', { entries: [forged], last: true }),
    ).rejects.toThrow(/does not describe/);
    await cloud.declare();
    expect((await cloud.api.commander.list('/downtimes')).map(({ number }) => number)).toEqual([2, 1]);
  });
});
