import { describe, expect, it } from 'vitest';
import { addSeconds } from '../../functions/domain/time.ts';
import { DAY, HOUR, MINUTE, START, scenario } from '../paging/scenario.ts';
import { people } from '../paging/small-agency.ts';
import { agencyWith, edt } from './support.ts';

const CHANGES = '/schedules/captain/changes';

describe('a tier that names a schedule, on the synthesized state machine', () => {
  it('pages whoever is on duty, through a handover, a sick call and hybrid time', async () => {
    const play = await scenario(agencyWith());
    const { supervisor, dispatcher } = play.stack.api;
    await play.declare();
    await play.expectMessages({ down: ['tech'] });
    await play.presses('tech');

    // With no tick, only the execution's own timer can notice 07:00.
    await play.pass(4 * HOUR - 10, 0);
    await play.expectMessages({});
    await play.pass(20, 0);
    await play.expectMessages({ down: ['tech2'] });
    expect(play.lastTo('tech2').body).toContain('CAD DOWN since 03:00');
    expect(play.position()).toBe('Wait for acknowledgments');
    await play.pass(7 * MINUTE, 0);
    await play.expectMessages({ down: ['tech2'], escalation: ['deputy'] });
    await play.presses('deputy');

    const sick = { id: 'sick', off: 'tech2', on: 'controller', from: edt('03-14 07:00'), to: edt('03-15 07:00') };
    const [first, again] = await Promise.all([supervisor.post(CHANGES, sick), supervisor.post(CHANGES, sick)]);
    expect([first.version, again.version, again.schedule.changes]).toMatchObject([
      2,
      2,
      [{ ...sick, by: 'supervisor' }],
    ]);
    await play.pass(MINUTE);
    await play.expectMessages({ down: ['controller'] });
    await play.presses('controller');
    const firstAt = async (query: string) => (await dispatcher.get(`/on-call${query}`)).branches[0].first[0].id;
    expect([await firstAt(''), await firstAt(`?at=${edt('03-15 07:00')}`)]).toEqual(['controller', 'oncall']);

    await play.pass(23 * HOUR, 0);
    await play.send({ type: 'RestoreCad' });
    const told = ['tech', 'tech2', 'deputy', 'controller', 'floor', 'chief'];
    await play.expectMessages({ restored: told });
    await play.pass(HOUR, 0);
    await play.expectMessages({ restored: ['oncall'] });
    await play.send({ type: 'EndHybrid', reason: 'M1 is off duty' });
    await play.expectMessages({ normal: [...told, 'oncall'] });
  });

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
});
