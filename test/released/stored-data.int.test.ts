import { createHash } from 'node:crypto';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { openArchive } from '../../client/archive.ts';
import { planRestore, restore } from '../../client/restore.ts';
import { FOLD_VERSION, toSnapshot } from '../../functions/domain/downtime/snapshot.ts';
import { emptyState, fold } from '../../functions/domain/downtime/state.ts';
import { eventsOf, LOG_FORMAT } from '../../functions/domain/log/entry.ts';
import { packagePath } from '../../infra/paths.ts';
import { startTestStack } from '../support/stack.ts';

const formats = readdirSync(packagePath('test', 'fixtures')).filter((name) => name.startsWith('format-'));
const fileOf = (format, name) => readFileSync(packagePath('test', 'fixtures', format, name));

it('the format that is written has a fixture, and a newer one is refused', () => {
  expect(formats).toContain(`format-${LOG_FORMAT}`);
  expect(() => eventsOf({ v: LOG_FORMAT + 1, seq: 1, changes: [] })).toThrow('needs a newer release');
});

it('a change to how a log folds comes with a new FOLD_VERSION, so that old checkpoints are not trusted', () => {
  const [{ entries }] = openArchive(fileOf('format-1', 'archive.zip'));
  const fingerprint = createHash('sha256')
    .update(toSnapshot(fold(emptyState(), entries)))
    .digest('hex');
  // Add a line for each new version. Never change one.
  const fingerprints = { 1: '954572c3907d6a9f', 2: '894c3c0df020b491' };
  expect(fingerprint.slice(0, 16)).toBe(fingerprints[FOLD_VERSION]);
});

describe.each(formats)('data stored in %s', (format) => {
  const { now, past, live, pageToken, answers } = JSON.parse(fileOf(format, 'expected.json').toString());
  const options = { schedule: false, clock: { frozen: true, start: now } };
  let dataDir;
  let stack;

  beforeAll(async () => {
    dataDir = mkdtempSync(join(tmpdir(), 'caddown-format-'));
    cpSync(packagePath('test', 'fixtures', format, 'data'), dataDir, { recursive: true });
    stack = await startTestStack({ ...options, dataDir });
  });
  afterAll(async () => {
    await stack.stop();
    rmSync(dataDir, { recursive: true });
  });

  it('opens whole', async () => {
    expect(answers[`/downtimes/${past}/cards`].items.length).toBeGreaterThan(10);
    for (const [path, answer] of Object.entries(answers))
      expect(await stack.api.commander.get(path), path).toMatchObject(answer);
  });

  it('goes on from where it was: its numbers, its receipts and its links', async () => {
    const open = (id) => stack.api.dispatcher.send(live, { id, type: 'OpenCard', fields: { location: '9 Oak Rd' } });
    expect([(await open('first')).runNumber, (await open('second')).runNumber]).toEqual(['00412', '00413']);
    expect(
      (await stack.api.public.fetch('POST', `/pages/${pageToken}/answer`, { answer: 'acknowledged' })).status,
    ).toBe(200);
  });

  it('has an archive that restores into an empty stack', async () => {
    const empty = await startTestStack(options);
    try {
      const [api, logs] = [empty.api.commander, openArchive(fileOf(format, 'archive.zip'))];
      await restore(api, logs, await planRestore(api, logs));
      for (const path of [`/downtimes/${past}/cards`, `/downtimes/${past}/radio-log`]) {
        expect(await empty.api.commander.get(path)).toMatchObject(answers[path]);
      }
    } finally {
      await empty.stop();
    }
  });
});
