import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { runDrill } from '../../cli/drill/drill.ts';
import { validateAgency } from '../../functions/domain/agency/validate.ts';
import { packagePath } from '../../infra/paths.ts';
import { exampleAgency } from '../support/floor.ts';
import { caddown } from './cli.ts';

const folder = mkdtempSync(join(tmpdir(), 'caddown-drill-'));
afterAll(() => rmSync(folder, { recursive: true }));

const SHARED = packagePath('..', 'shared', 'data');
const SLOW = 300_000;

/** Regular calls, one out of order, one that overlaps, one unfinished, one whose rows disagree, and text that must stay text. */
const SHEET = `Run;Date;Unit;Type;Priority;Address;Received;Dispatched;On scene;Transporting;Available;Destination;Disposition;Notes
007;12/31/25;M4;<i>x</i>;<i>x</i>;4 Secret St;2350;2351;2358;0010;0040;=1+1;<i>x</i>;=1+1
007;12/31/25;<i>x</i>;<i>x</i>;<i>x</i>;4 Secret St;2350;2352;2356;;0005;;Assist;
008;1/1/26;M2;=1+1;=1+1;<i>x</i>;0001;0004;0000;;0030;;Refusal;
009;1/1/26;M2;Fall;2;=1+1;0020;0022;0031;;0050;;Refusal;
010;1/1/26;=1+1;Fall;2;5 Secret St;0100;0105;;;;;;
011;1/1/26;;Fall;3;6 Secret St;0110;;;;;;;
011;1/1/26;;Fall;3;7 Secret St;0110;;;;;;;`;

describe('caddown drill', () => {
  const out = join(folder, 'out');
  const written = (name) => readFileSync(join(out, name), 'utf8');
  const figures = {
    ...{ phase: 'closed', incidents: 5, unitResponses: 5, transports: 1 },
    callToDispatchSeconds: { count: 4, p50: 120, p90: 300 },
    callToSceneSeconds: { count: 2, p50: 360, p90: 660 },
  };

  it('takes a sheet from declaration to closed, and prints only JSON', { timeout: SLOW }, async () => {
    writeFileSync(join(folder, 'calls.csv'), SHEET);
    const { stdout, stderr } = await caddown('drill', '--calls', join(folder, 'calls.csv'), '--out', out, '--json');
    expect(stderr).toBe('Note: Row 4, column "On scene": "0000" was read as no time, and not as midnight.\n');
    expect(JSON.parse(stdout)).toEqual(figures);
  });

  it('writes every message, each marked as a drill and with no address in it', () => {
    const messages = JSON.parse(written('messages.json'));
    expect(messages.map(({ kind }) => kind)).toEqual(
      expect.arrayContaining(['down', 'escalation', 'restored', 'normal', 'survey', 'reminder', 'results']),
    );
    expect(messages.filter(({ body }) => !body.includes('DRILL') || body.includes('Secret'))).toEqual([]);
  });

  it("keeps the sheet's text as text, and says what was simulated", () => {
    for (const name of ['aar.html', 'nemsis-cad.xml']) {
      expect(written(name)).toMatch(/&lt;i(&gt;|>)x/i);
      expect(written(name)).not.toMatch(/<i>x/i);
    }
    expect(written('cards.csv')).not.toMatch(/(^|,)"?=/m);
    expect(written('aar.html')).toContain('simulated');
  });

  it('reads its own cards.csv back to the same figures, with a readable timeline', { timeout: SLOW }, async () => {
    const { stdout } = await caddown(
      'drill',
      '--calls',
      join(out, 'cards.csv'),
      '--agency',
      packagePath('examples', 'harborton.json'),
    );
    expect(stdout).toMatch(
      /2025-12-31\n +23:40:00 +CAD is down.*ignores the page.*"escalation".*Run 007 .*CAD is back.*is closed/s,
    );
    expect(stdout).toMatch(
      /Incidents +5\n.*responses +5\n.*Transports +1\n.*p50 120 s, p90 300 s.*\n.*p50 360 s, p90 660 s/,
    );
  });

  it.each([
    [
      'an anonymous survey that waits for a commander',
      { ...exampleAgency('larch-county'), survey: { ...exampleAgency().survey, anonymous: true, whenNeeded: true } },
    ],
    ['nobody to page and nothing to ask', validateAgency({ name: 'Bare', zone: 'Australia/Sydney' })],
  ])('closes the made-up sample for an agency with %s', { timeout: SLOW }, async (_, agency) => {
    expect((await runDrill({ agency })).report).toMatchObject({
      phase: 'closed',
      incidents: 15,
      unitResponses: 18,
      transports: 10,
    });
  });

  it.each([
    [['--calls', 'missing.csv'], 'there is no such file'],
    [['--timezone', 'Mars/Base'], '"Mars/Base" is not a time zone'],
    [['--calls', packagePath('examples', 'sheets', 'lineup.csv')], 'No column was found for received'],
    [['--out', packagePath('package.json')], 'it is a file'],
  ])('refuses %j, with the cause and no stack trace', async (args, cause) => {
    const { code, stdout, stderr } = await caddown('drill', '--json', ...args);
    expect([code, stdout]).toEqual([1, '']);
    expect(stderr).toContain(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  it("gives the known figures for a day of San Francisco's calls", { timeout: SLOW }, async ({ skip }) => {
    skip(!existsSync(SHARED), `The sheet is not part of the project, and is not in ${SHARED}.`);
    const sheet = ['--calls', join(SHARED, 'sf-one-day.csv'), '--columns', join(SHARED, 'sf-columns.json')];
    expect(
      JSON.parse((await caddown('drill', ...sheet, '--timezone', 'America/Los_Angeles', '--json')).stdout),
    ).toEqual({
      ...{ phase: 'closed', incidents: 446, unitResponses: 831, transports: 277 },
      callToDispatchSeconds: { count: 446, p50: 82, p90: 225 },
      callToSceneSeconds: { count: 427, p50: 428, p90: 978 },
    });
  });
});
