import { describe, expect, it } from 'vitest';
import { HOUR, MINUTE, scenario } from '../paging/scenario.ts';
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
});
