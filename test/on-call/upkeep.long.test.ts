import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { addSeconds } from '../../functions/domain/time.ts';
import { DAY, MINUTE, START, scenario } from '../paging/scenario.ts';
import { people } from '../paging/small-agency.ts';
import { caddown } from '../sheets/cli.ts';
import { agencyWith, edt } from './support.ts';

const CHANGES = '/schedules/captain/changes';

describe('a schedule, on the synthesized stack', () => {
  it('warns of a gap and pages past it, and gives notice and heartbeat pages to those on duty', async () => {
    const shiftWorkers = people.map((each) => ({ ...each, groups: each.id.startsWith('tech') ? ['supervisor'] : [] }));
    const play = await scenario(agencyWith({}, { people: shiftWorkers }));
    const { supervisor, admin } = play.stack.api;
    const gaps = async () => (await supervisor.get('/readiness')).checks.find(({ id }) => id === 'scheduleGaps');

    const { url } = await admin.post('/heartbeat', {});
    await fetch(url.replace(play.stack.publicUrl, play.stack.url));
    await play.pass(7 * MINUTE);
    await play.expectMessages({ heartbeat: ['tech'] });

    await play.declare({ kind: 'planned', plannedStart: addSeconds(START, 2 * DAY) });
    await play.expectMessages({ planned: ['oncall', 'tech', 'tech2'] });

    await supervisor.post(CHANGES, { id: 'sick', off: 'tech', from: START, to: edt('03-14 07:00') });
    expect(await gaps()).toMatchObject({ status: 'warn', items: [expect.stringContaining('to Mar 14 07:00')] });
    await admin.put('/agency', { agency: agencyWith({}, { people: shiftWorkers }) });
    await play.send({ type: 'StartDowntime' });
    await play.expectMessages({ down: ['deputy'] });
    await play.presses('deputy');

    await supervisor.json('DELETE', `${CHANGES}/sick`);
    const day = { from: edt('03-14 07:00'), to: edt('03-15 07:00') };
    await supervisor.put('/schedules/captain/shifts', { ...day, shifts: [{ ...day, personIds: ['chief'] }] });
    const { shifts } = await supervisor.get(`/schedules/captain/shifts?to=${edt('03-16 07:00')}`);
    expect([shifts.flatMap(({ personIds }) => personIds), (await gaps()).status]).toEqual([
      ['tech', 'chief', 'oncall'],
      'pass',
    ]);
    await play.pass(MINUTE);
    await play.expectMessages({ down: ['tech'] });
  });

  it('is imported and asked about from the command line', async () => {
    const { stack } = await scenario(agencyWith());
    const folder = mkdtempSync(join(tmpdir(), 'caddown-on-call-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const file = join(folder, 'shifts.csv');
    writeFileSync(file, 'Name,Date\nMaeve Donnerly,3/14/26\nSam Lowe,3/15/26\n');
    const run = (...args: string[]) => caddown(...args, '--url', stack.url, '--token', stack.tokens.supervisor);

    expect((await run('import', 'schedule', file)).stderr).toContain('row 3, column "Name": "Sam Lowe" is not one of');
    expect((await run('import', 'schedule', file, '--skip-unknown')).stdout).toContain('1 gap with nobody on duty');
    expect((await run('on-call')).stdout).toContain('Shift captain: Noor Haddleton, then Curtis Vandermolen');
    expect((await run('on-call', '--when', '0700')).stdout).toContain(
      'On duty as Shift captain: Maeve Donnerly, until 2026-03-15 07:00.',
    );
  });
});
