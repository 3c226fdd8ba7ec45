import { describe, expect, it } from 'vitest';
import { addSeconds } from '../../functions/domain/time.ts';
import { acknowledgedOutage, DAY, HOUR, MINUTE, outage, START, scenario } from './scenario.ts';

const TOLD = ['tech', 'chief', 'floor'];
const EVERY_UNIT_IN_CAD = { type: 'MoveUnits', unitIds: ['M1'], mode: 'cad' } as const;

describe('the lifecycle, on the synthesized state machine', () => {
  it('runs from the declaration to closed', async () => {
    const play = await outage({ reason: 'Froze on the call from 12 Gull Lane' });
    const { stack } = play;
    expect(play.position()).toBe('Wait for acknowledgments');
    await play.presses('tech');
    await play.presses('chief');
    expect(play.position()).toBe('Wait for CAD');

    await play.pass(HOUR);
    await play.send({ type: 'RestoreCad' });
    await play.expectMessages({ restored: TOLD });
    expect(play.position()).toBe('Wait for every unit');
    await play.send(EVERY_UNIT_IN_CAD);
    await play.expectMessages({ normal: TOLD });

    await play.send({ type: 'EditSurvey', recipientIds: TOLD });
    await play.pass(HOUR - MINUTE);
    await play.expectMessages({});
    await play.pass(2 * MINUTE);
    await play.expectMessages({ survey: TOLD });
    const answers = (id: string) =>
      stack.api.public.post(`/surveys/${play.tokenOf(id, 's')}/answers`, { answers: { notice: 4 } });
    await answers('tech');
    await play.pass(2 * DAY);
    await play.expectMessages({ reminder: ['chief', 'floor'] });
    await answers('chief');
    await play.pass(2 * DAY);
    await play.expectMessages({ reminder: ['floor'] });
    await play.pass(3 * DAY);
    await play.expectMessages({ results: ['chief'] });
    expect(play.lastTo('chief').body).toContain(
      `2 of 3 answered the survey. ${stack.publicUrl}/downtimes/${play.id}/review`,
    );

    const action = { issue: 'Slow roll call', action: 'Drill it', ownerId: 'floor', dueDate: '2026-03-25' };
    const { id: actionId } = await play.send({ type: 'AddAction', ...action });
    await play.send({ type: 'ApprovePlan' });
    await play.expectMessages({ action: ['floor'] });
    await play.pass(6 * DAY);
    await play.expectMessages({ overdue: ['floor', 'chief'] });
    await play.send({ type: 'SetActionStatus', actionId, status: 'done' });
    expect(await play.phase()).toBe('closed');

    const [execution, ...others] = stack.executions();
    expect([execution.status, others]).toEqual(['SUCCEEDED', []]);
    const stages = new Set(execution.states.filter((name) => !/^(Wait|Where|Read|End|Done)|\?$/.test(name)));
    expect([...stages]).toEqual([
      ...['Tone notice', 'Page the tree', 'Down', 'Hybrid time', 'Back to normal'],
      ...['Survey', 'Reminders', 'Compile and send', 'Action follow-up', 'Closed'],
    ]);
    expect(JSON.stringify([stack.outbox.messages(), execution.data, stack.logs])).not.toContain('Gull');
    expect(execution.data.join()).not.toMatch(/\+1757|example\.org|Haddleton/);
  });

  it('gives notice of a planned downtime, reminds supervisors, and pages only when one starts it', async () => {
    const play = await scenario();
    await play.declare({ kind: 'planned', plannedStart: addSeconds(START, DAY) });
    await play.expectMessages({ planned: TOLD });
    expect(play.lastTo('tech').body).toBe('Harborton EMS: Advance notice. CAD will be down from Mar 15 03:00.');

    await play.send({ type: 'RescheduleDowntime', plannedStart: addSeconds(START, 3 * DAY) });
    await play.expectMessages({ rescheduled: TOLD });
    await play.pass(3 * DAY - MINUTE);
    await play.expectMessages({});
    await play.pass(HOUR);
    await play.expectMessages({ due: ['floor'] });
    expect([await play.phase(), play.position()]).toEqual(['planned', 'Wait for the start']);

    await play.send({ type: 'StartDowntime' });
    await play.expectMessages({ down: ['tech', 'chief'] });
    expect(play.lastTo('tech').body).toContain('CAD DOWN as planned since 03:59.');
  });

  it('tells those who had notice that it is called off', async () => {
    const play = await scenario();
    await play.declare({ kind: 'planned', plannedStart: addSeconds(START, DAY) });
    await play.expectMessages({ planned: TOLD });
    await play.send({ type: 'CallOffDowntime' });
    await play.expectMessages({ calledOff: TOLD });
    await play.pass(2 * DAY);
    expect(play.stack.executions().map(({ status }) => status)).toEqual(['SUCCEEDED']);
  });

  it('gives the all-clear to those who were paged, and answers a late reply', async () => {
    const play = await outage();
    await play.send({ type: 'CancelDowntime' });
    await play.expectMessages({ allClear: ['tech', 'chief'] });
    expect(play.position()).toBe('SUCCEEDED');
    await play.pass(HOUR);

    await play.replies('tech', 'on my way');
    await play.expectMessages({ reply: ['tech by sms'] });
    expect(play.lastTo('tech').body).toContain('No page is waiting for your answer. That was a false alarm.');
    expect(await play.presses('chief')).toMatchObject({
      open: false,
      situation: expect.stringContaining('false alarm'),
    });
    expect((await play.viewOf('chief')).status).toBe('noAnswer');
    expect([play.position(), play.metric('ExecutionsRestarted')]).toEqual(['SUCCEEDED', 0]);
  });

  it('pages everyone again when CAD fails again, and an old link still serves', async () => {
    const play = await acknowledgedOutage();
    const oldToken = play.tokenOf('tech');
    await play.send({ type: 'RestoreCad' });
    await play.expectMessages({ restored: TOLD });
    await play.pass(10 * MINUTE);
    await play.send({ type: 'ReportCadFailedAgain' });
    await play.expectMessages({ down: ['tech', 'chief'] });
    expect(play.lastTo('chief').body).toContain('CAD DOWN AGAIN since 03:10.');

    await play.stack.api.public.post(`/pages/${oldToken}/answer`, { answer: 'acknowledged' });
    await play.pass(4 * MINUTE);
    await play.expectMessages({ down: ['chief'] });
    const { callOuts } = await play.paging();
    expect(callOuts.map(({ people }) => people.map(({ status }) => status))).toEqual([
      ['acknowledged', 'acknowledged'],
      ['acknowledged', 'waiting'],
    ]);
  });

  it('says DRILL in every message of a drill, and lets a real outage take the replies', async () => {
    const play = await outage({ drill: true });
    const drill = play.id;
    await play.replies('chief', 'no');
    await play.expectMessages({ reply: ['chief by sms'], escalation: ['deputy'] });
    const inDrill = play.stack.outbox.messages();

    await play.declare();
    const real = await play.expectMessages({ down: ['tech', 'chief'] });
    await play.replies('tech', 'ACK');
    real.push(...(await play.expectMessages({ reply: ['tech by sms'] })));
    expect((await play.viewOf('tech')).status).toBe('acknowledged');
    expect((await play.paging(drill)).callOuts[0].people[0]).toMatchObject({ id: 'tech', status: 'waiting' });

    const everyone = [...TOLD, 'deputy'];
    await play.send({ type: 'SendUpdate', text: 'Stand by.' }, drill);
    await play.send({ type: 'RestoreCad' }, drill);
    await play.send(EVERY_UNIT_IN_CAD, drill);
    await play.send({ type: 'EditSurvey', recipientIds: ['floor'] }, drill);
    await play.send({ type: 'SendSurvey' }, drill);
    await play.send({ type: 'CloseSurvey' }, drill);
    const rest = { update: everyone, restored: everyone, normal: everyone, survey: ['floor'], results: ['chief'] };
    for (const { subject, body } of [...inDrill, ...(await play.expectMessages(rest))]) {
      expect(subject ?? body).toMatch(/^DRILL /);
      expect(body).toContain('DRILL');
    }
    expect(JSON.stringify(real)).not.toContain('DRILL');
  });
});
