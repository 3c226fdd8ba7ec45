import { describe, expect, it } from 'vitest';
import { advance, DAY, floorInReview, reportOn } from './support.ts';

const ACTION = {
  type: 'AddAction',
  issue: 'Pads ran out at Dune Road',
  action: 'Print more',
  ownerId: 'ems01',
  dueDate: '2026-03-16',
};

function waived() {
  const floor = floorInReview();
  floor.send({ type: 'WaiveSurvey', reason: 'Ten minutes, no calls' });
  return floor;
}

const ofKind = (duty, kind) => duty.messages.filter((each) => each.kind === kind);

describe('the improvement plan', () => {
  it('cannot be approved before the survey is dealt with', () => {
    const floor = floorInReview();
    expect(floor.attempt({ type: 'ApprovePlan' }).problem.detail).toContain('Send the survey or waive it');
    floor.send({ type: 'SendSurvey' });
    expect(floor.attempt({ type: 'ApprovePlan' }).problem.detail).toContain('still open');
  });

  it('closes the downtime once it is approved and every action is done or dropped', () => {
    const floor = waived();
    floor.send({ ...ACTION, id: 'a' });
    floor.send({ ...ACTION, id: 'b' });
    floor.send({ type: 'SetActionStatus', actionId: 'a', status: 'done' }, 'supervisor');
    floor.send({ type: 'ApprovePlan' });
    expect(ofKind(advance(floor), 'action')).toMatchObject([
      { personId: 'ems01', email: expect.stringContaining('Action 2 is due on 2026-03-16') },
    ]);
    expect(floor.state.phase).toBe('review');
    const drop = { type: 'SetActionStatus', actionId: 'b', status: 'dropped' };
    expect(floor.attempt(drop, 'supervisor').problem.status).toBe(403);
    floor.send(drop);
    expect(ofKind(advance(floor), 'results')).toHaveLength(2);
    expect(floor.state.phase).toBe('closed');
    expect(floor.attempt(ACTION).problem.code).toBe('wrong-phase');
  });

  it('follows up an overdue action from 09:00 the next day, and weekly, without its words', () => {
    const floor = waived();
    floor.send(ACTION);
    floor.send({ type: 'ApprovePlan' });
    expect(advance(floor).nextAt).toBe('2026-03-17T13:00:00.000Z');
    floor.now = '2026-03-17T12:59:59.000Z';
    expect(ofKind(advance(floor), 'overdue')).toEqual([]);
    floor.pass(1);
    const first = ofKind(advance(floor), 'overdue');
    expect(first.map(({ personId }) => personId)).toEqual(['ems01', 'division', 'deputy']);
    expect(first[1].email).toContain('Action 1 was due on 2026-03-16. Owner: Dana Okafor.');
    expect(JSON.stringify(first)).not.toMatch(/Dune|Print more/);
    floor.pass(6 * DAY);
    expect(ofKind(advance(floor), 'overdue')).toEqual(first);
    floor.pass(DAY);
    expect(ofKind(advance(floor), 'overdue')[0].key).not.toBe(first[0].key);
  });

  it('is overdue from midnight in the agency zone, and no longer once its date moves', () => {
    const floor = waived();
    floor.send({ ...ACTION, id: 'a' });
    floor.now = '2026-03-17T03:59:00.000Z';
    expect(reportOn(floor).actions[0]).toMatchObject({ startDate: '2026-03-14', overdue: false });
    floor.pass(60);
    expect(reportOn(floor).actions[0].overdue).toBe(true);
    floor.send({ type: 'EditAction', actionId: 'a', dueDate: '2026-04-01', owner: 'The CAD vendor' });
    expect(reportOn(floor).actions[0]).toMatchObject({ overdue: false, owner: 'The CAD vendor', action: 'Print more' });
    expect(reportOn(floor).actions[0].ownerId).toBeUndefined();
  });

  it('nudges the commanders while no plan is approved', () => {
    const floor = waived();
    expect(ofKind(advance(floor), 'overdue')).toEqual([]);
    floor.pass(7 * DAY);
    expect(ofKind(advance(floor), 'overdue').map(({ personId }) => personId)).toEqual(['division', 'deputy']);
  });

  it.each([
    [{ ownerId: undefined }, 'ownerId'],
    [{ ownerId: 'stranger' }, 'ownerId'],
    [{ dueDate: '2026-02-30' }, 'dueDate'],
    [{ dueDate: '0000-01-01' }, 'dueDate'],
    [{ startDate: '2026-03-17' }, 'dueDate'],
  ])('refuses an action with %j', (change, field) => {
    expect(waived().attempt({ ...ACTION, ...change }).problem.errors[0].field).toBe(field);
  });
});

describe('the needs analysis', () => {
  it('is proposed, then reworded, dismissed, restored, added to and planned for', () => {
    const floor = waived();
    expect(reportOn(floor).needs.map(({ id }) => id)).toEqual(['broadcast', 'checklists']);
    floor.send({ type: 'WriteNeed', needId: 'broadcast', issue: 'Name a broadcaster each shift' });
    floor.send({ type: 'DismissNeed', needId: 'broadcast' });
    floor.send({ type: 'DismissNeed', needId: 'broadcast', dismissed: false });
    floor.send({ type: 'DismissNeed', needId: 'checklists', reason: 'Too short to matter' });
    floor.send({ type: 'WriteNeed', id: 'mine', issue: 'More pads' });
    floor.send({ ...ACTION, needId: 'mine' });
    expect(reportOn(floor).needs).toMatchObject([
      {
        issue: 'Name a broadcaster each shift',
        evidence: expect.stringContaining('EMS Dispatch'),
        dismissed: undefined,
      },
      { dismissed: { by: 'commander', reason: 'Too short to matter' } },
      { id: 'mine', issue: 'More pads', actionNumbers: [1] },
    ]);
  });
});
