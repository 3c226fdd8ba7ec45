import { describe, expect, it } from 'vitest';
import { CALLS_KEPT, CALLS_USED_UP } from '../../functions/domain/paging/calls.ts';
import { DAY, MINUTE, START, scenario } from '../paging/scenario.ts';
import { crowd, people, smallAgency } from '../paging/small-agency.ts';

const LANDLINE = '+17575550180';
const STATION = { id: 'station', name: 'Station 4 watch', landline: '(757) 555-0180' };
const callbackNumber = '757-555-0199';

/** One branch: a station with only a landline, and the deputy as its alternate. */
const stationAgency = (paging = {}) =>
  smallAgency({
    people: [STATION, ...people.filter(({ id }) => id === 'deputy')],
    tree: [{ id: 'station', title: 'Station 4', tiers: [['station'], ['deputy']] }],
    paging: { callbackNumber, ...paging },
  });
const CALL = ['station by voice'];

describe('a call', () => {
  it('follows a text that has gone unanswered, says how to answer, and is no answer when picked up', async () => {
    const play = await scenario(smallAgency({ paging: { callAfterSeconds: 45, callbackNumber } }));
    await play.declare({ reason: 'Smoke at 12 Elm St' });
    await play.expectMessages({ down: ['tech', 'chief'] });
    await play.presses('tech');
    await play.pass(40);
    await play.expectMessages({});
    expect((await play.viewOf('chief')).channels.voice).toBeUndefined();
    await play.pass(10);
    const [call] = await play.expectMessages({ down: ['chief by voice'] });
    expect(call.body).toContain(
      'This is Harborton EMS. C A D down since 03:00. Picking up does not count as an answer. To answer, reply yes or no to our text, or call the dispatch supervisor at 7 5 7, 5 5 5, 0 1 9 9. Once more.',
    );
    expect(call.body).not.toMatch(/Elm|http/);

    await play.stack.outbox.reportDelivery(call.id);
    expect(await play.viewOf('chief')).toMatchObject({
      status: 'waiting',
      channels: { voice: { state: 'delivered' } },
    });
    await play.pass(3 * MINUTE);
    await play.expectMessages({ down: ['chief', 'chief by voice'] });
    await play.pass(135);
    await play.expectMessages({ escalation: ['deputy'] });
    await play.send({ type: 'CancelDowntime' });
    await play.pass(10 * MINUTE);
    await play.expectMessages({ allClear: ['tech', 'chief', 'deputy'] });
  });

  it('goes at once when the text fails, and holds back the alternate', async () => {
    const mobiles = people.map(({ email: _email, ...person }) => person);
    const play = await scenario(smallAgency({ people: mobiles, paging: { callAfterSeconds: 60 } }));
    play.stack.outbox.setOptedOut(mobiles[0].phone, true);
    await play.declare();
    await play.expectMessages({ down: ['tech by voice', 'chief'] });
    await play.stack.outbox.reportDelivery(play.lastTo('tech', 'voice').id, 'dead line');
    await play.expectMessages({ escalation: ['tech2'] });
    expect((await play.viewOf('tech')).status).toBe('unreachable');
  });

  it('reaches a landline, again after no answer, and once more to stand it down', async () => {
    const play = await scenario(stationAgency());
    await play.declare();
    const [call] = await play.expectMessages({ down: CALL });
    expect(call.body).toContain('To answer, call the dispatch supervisor at');
    await play.stack.outbox.reportDelivery(call.id, 'no answer');
    await play.expectMessages({});
    expect((await play.viewOf('station')).channels).toEqual({
      voice: { state: 'failed', reason: 'Nobody picked up.' },
    });
    expect(play.metric('PagesFailed')).toBe(0);
    await play.pass(3 * MINUTE);
    await play.expectMessages({ down: CALL });
    await play.send({ type: 'MarkReached', personId: 'station', via: 'phone' });
    await play.send({ type: 'SendUpdate', text: 'The vendor is on it.' });
    await play.pass(MINUTE);
    await play.send({ type: 'CancelDowntime' });
    await play.pass(MINUTE);
    await play.expectMessages({ allClear: CALL });
  });

  it("leaves an outage four of the day's five calls, however many tests and drills there were", async () => {
    const play = await scenario(stationAgency({ repeats: 5 }));
    const test = async () =>
      (await play.stack.api.admin.post('/test-pages', { personIds: ['station'] })).people[0].voice;
    expect(await test()).toMatchObject({ to: LANDLINE, state: 'sent' });
    await play.expectMessages({ test: CALL });
    for (let again = 0; again < 5; again += 1)
      expect(await test()).toEqual({ to: LANDLINE, state: 'notSent', reason: CALLS_KEPT });
    await play.declare({ drill: true });
    await play.expectMessages({ escalation: ['deputy'] });
    await play.send({ type: 'CancelDowntime' });
    await play.expectMessages({ allClear: ['deputy'] });

    // Three calls, and then the alternate: the last call is kept for another outage.
    await play.declare();
    await play.pass(10 * MINUTE);
    await play.expectMessages({ down: [...CALL, ...CALL, ...CALL], escalation: ['deputy'] });
    await play.send({ type: 'CancelDowntime' });
    await play.expectMessages({ allClear: ['deputy'] });
    await play.declare();
    await play.pass(10);
    await play.expectMessages({ down: CALL });
    await play.send({ type: 'CancelDowntime' });
    await play.declare();
    await play.expectMessages({ escalation: ['deputy'] });
    expect((await play.viewOf('station')).channels.voice).toEqual({ state: 'failed', reason: CALLS_USED_UP });
    await play.send({ type: 'CancelDowntime' });
    await play.expectMessages({ allClear: ['deputy'] });

    await play.pass(DAY + MINUTE);
    expect(await test()).toMatchObject({ state: 'sent' });
    await play.expectMessages({ test: CALL });
  });

  it('keeps to 20 a minute, through throttling, and holds up no text', async () => {
    const sleepers = crowd(22).people.map(({ email: _email, ...person }) => ({ ...person, callAtOnce: true }));
    const play = await scenario(crowd(22, { people: sleepers, paging: { textsPerSecond: 10 } }));
    play.stack.faults.add({ service: 'sms-voice', kind: 'throttle', times: 2 });
    await play.declare();
    await play.pass(90);
    const all = await play.expectMessages({ down: sleepers.flatMap(({ id }) => [id, `${id} by voice`]) });
    const times = (wanted) =>
      all.filter(({ channel }) => channel === wanted).map(({ at }) => Date.parse(at) - Date.parse(START));
    expect(Math.max(...times('sms'))).toBe(2100);
    expect(
      Math.min(
        ...times('voice')
          .slice(20)
          .map((time, index) => time - times('voice')[index]),
      ),
    ).toBeGreaterThan(60_000);
    expect(play.metric('PagesDelayed')).toBe(2);
  });
});
