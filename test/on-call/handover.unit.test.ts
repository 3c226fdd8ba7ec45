import { describe, expect, it } from 'vitest';
import { validateAgency } from '../../functions/domain/agency/validate.ts';
import { callOutViews } from '../../functions/domain/paging/view.ts';
import { callOutsOf } from '../../functions/domain/report/alerting.ts';
import { Desk } from '../paging/desk.ts';
import { smallAgency } from '../paging/small-agency.ts';
import { agencyWith, edt } from './support.ts';

const HOUR = 3600;
const reached = (personId: string) => ({ type: 'MarkReached', personId, via: 'phone' }) as const;
const statusOf = (desk: Desk) => callOutViews(desk.state)[0].branches[0].status;

/** CAD goes down at 03:00, and the shift captain answers. The handover is at 07:00. */
function answered(agency = agencyWith()) {
  const desk = new Desk({}, agency);
  expect(desk.work()).toEqual(['down tech']);
  desk.send(reached('tech'));
  return desk;
}

it('pages the people whom an agency without schedules names, and sets no timer for a handover', () => {
  const { schedules: _, ...file } = smallAgency();
  const desk = new Desk({}, validateAgency(file));
  expect(desk.work()).toEqual(['down tech', 'down chief']);
  for (const id of ['tech', 'chief']) desk.send(reached(id));
  desk.pass(4 * HOUR);
  expect(desk.work()).toEqual(['down controller']);
  desk.send(reached('controller'));
  expect(desk.duty().nextAt).toBeUndefined();
  expect(JSON.stringify(desk.entries)).not.toMatch(/onDuty|ShiftChanged/);
});

describe('a downtime that crosses a handover', () => {
  it('pages each captain as they come on, and again when their turn comes around', () => {
    const desk = answered();
    expect(desk.duty().nextAt).toBe(edt('03-14 07:00'));
    desk.pass(4 * HOUR);
    for (const id of ['tech2', 'oncall', 'tech']) {
      expect([desk.work(), statusOf(desk)]).toEqual([[`down ${id}`], 'waiting']);
      desk.send(reached(id));
      expect([desk.work(), statusOf(desk)]).toEqual([[], 'reached']);
      desk.pass(24 * HOUR);
    }
  });

  it('stops repeating to someone who has gone off duty', () => {
    const desk = new Desk({}, agencyWith({ handover: '03:02' }));
    expect(desk.work()).toEqual(['down tech']);
    desk.pass(120);
    expect(desk.work()).toEqual(['down tech2']);
    desk.pass(180);
    expect(desk.work()).toEqual(['down tech2']);
  });

  it('pages nobody twice who is already coming as the alternate', () => {
    const desk = new Desk({}, agencyWith({ crews: [['tech'], ['deputy'], ['oncall']] }));
    desk.work();
    desk.send({ ...reached('tech'), answer: 'declined' });
    expect(desk.work()).toEqual(['escalation deputy']);
    desk.send(reached('deputy'));
    desk.pass(4 * HOUR);
    expect([desk.work(), statusOf(desk)]).toEqual([[], 'reached']);
  });

  it('leaves asleep whoever comes on a schedule that is only an alternate', () => {
    const desk = new Desk(
      {},
      agencyWith({}, { tree: [{ id: 'chief', title: 'Chief', tiers: [['chief'], ['captain']] }] }),
    );
    expect(desk.work()).toEqual(['down chief']);
    desk.send(reached('chief'));
    desk.pass(5 * HOUR);
    expect(desk.work()).toEqual([]);
  });

  it('turns to the alternate when a gap begins, and pages whoever ends it', () => {
    const desk = answered(agencyWith({ crews: [['tech'], [], ['oncall']] }));
    desk.pass(4 * HOUR);
    expect(desk.work()).toEqual(['escalation deputy']);
    desk.send(reached('deputy'));
    desk.pass(24 * HOUR);
    expect(desk.work()).toEqual(['down oncall']);
    desk.pass(180);
    expect(desk.work()).toEqual(['down oncall']);
  });

  it('runs out in a gap that has no alternate, until someone comes on', () => {
    const tree = [{ id: 'captain', title: 'Captain', tiers: [['captain']] }];
    const desk = new Desk({}, agencyWith({ crews: [[], ['tech2'], ['oncall']] }, { tree }));
    expect([desk.work(), statusOf(desk)]).toEqual([[], 'ranOut']);
    desk.pass(4 * HOUR);
    expect([desk.work(), statusOf(desk)]).toEqual([['down tech2'], 'waiting']);
  });

  it('is reported as having reached a position whose last holder had no time to answer', () => {
    const desk = answered();
    desk.pass(4 * HOUR);
    desk.work();
    desk.send({ type: 'RestoreCad' });
    expect(callOutViews(desk.state)[0].people.map(({ offDuty }) => offDuty)).toEqual([true, undefined]);
    expect(callOutsOf(desk.state)[0].unreachedRoles).toEqual([]);
  });
});
