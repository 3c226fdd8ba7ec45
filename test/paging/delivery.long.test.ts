import { describe, expect, it } from 'vitest';
import { acknowledgedOutage, DAY, HOUR, MINUTE, outage, START, scenario } from './scenario.ts';
import { crowd, smallAgency } from './small-agency.ts';

const ids = (size: number) => Array.from({ length: size }, (_, index) => `p${index}`);
const by = (channel: string, all: string[]) => all.map((id) => `${id} by ${channel}`);
const secondsAt = (messages, channel: string) =>
  messages.filter((each) => each.channel === channel).map(({ at }) => (Date.parse(at) - Date.parse(START)) / 1000);

describe('pacing', () => {
  it('keeps texts to the rate in the order of the tree, while email goes at once', async () => {
    const play = await scenario(crowd(12, { paging: { textsPerSecond: 2 } }), { sns: { partsPerSecond: 2 } });
    await play.declare();
    const pages = await play.expectMessages({ down: ids(12) });
    expect(secondsAt(pages, 'email')).toEqual(ids(12).map(() => 0));
    expect(secondsAt(pages, 'sms')).toEqual(ids(12).map((_, index) => index / 2));
    const numbers = pages.filter(({ channel }) => channel === 'sms').map(({ to }) => to);
    expect(numbers).toEqual(numbers.toSorted());

    await play.send({ type: 'SendUpdate', text: 'Two parts. '.repeat(15) });
    const update = secondsAt(await play.expectMessages({ update: ids(12) }), 'sms');
    expect(update.at(-1) - update[0]).toBe(11);
  });

  it('stops down pages the moment CAD is back, so that none follows the all-clear', async () => {
    const play = await scenario(crowd(8));
    play.stack.clock.holdWaits = true;
    await play.declare();
    await play.pass(2.5);
    await play.expectMessages({ down: [...by('email', ids(8)), ...by('sms', ids(3))] });
    await play.send({ type: 'CancelDowntime' });
    await play.pass(HOUR);
    await play.expectMessages({ allClear: ids(8) });
    expect((await play.viewOf('p7')).channels).toEqual({ sms: { state: 'notSent' }, email: { state: 'sent' } });
  });

  it("shares the rate between downtimes, and a drill's texts give way to a real outage's", async () => {
    const play = await scenario(crowd(5));
    play.stack.clock.holdWaits = true;
    await play.declare({ drill: true });
    await play.pass(1.5);
    await play.declare();
    await play.pass(30);
    const all = await play.expectMessages({ down: [...ids(5), ...ids(5)] });
    const texts = all.filter(({ channel }) => channel === 'sms');
    expect(texts.map(({ body }) => (body.startsWith('DRILL') ? 'd' : 'R')).join('')).toBe('ddRRRRRddd');
    const times = secondsAt(texts, 'sms');
    expect(Math.min(...times.slice(1).map((time, index) => time - times[index]))).toBe(1);
  });
});

describe('when SNS misbehaves', () => {
  it('gets every page out once through throttling', async () => {
    const play = await scenario(crowd(15));
    const fault = play.stack.faults.add({ service: 'sns', kind: 'throttle', rate: 0.3, seed: 4 });
    await play.declare();
    await play.pass(MINUTE);
    fault.end();
    await play.pass(MINUTE);
    await play.expectMessages({ down: ids(15) });
    expect(play.metric('PagesDelayed')).toBeGreaterThan(0);
    expect(play.metric('PagesFailed')).toBe(0);
  });

  it('tells the supervisor of an outage, and pages everyone once when it ends', async () => {
    const play = await scenario(smallAgency({ timers: { acknowledgeSeconds: 20 } }));
    const fault = play.stack.faults.add({ service: 'sns', kind: 'outage' });
    await play.declare();
    await play.pass(15);
    await play.expectMessages({});
    expect((await play.paging()).alerts.map(({ id }) => id)).toEqual(['stalled:sms', 'stalled:email']);
    expect(await play.viewOf('tech')).toMatchObject({ status: 'paging', channels: { sms: { state: 'delayed' } } });
    await play.pass(2 * MINUTE);
    expect((await play.paging()).alerts[0].kind).toBe('ranOut');

    fault.end();
    await play.pass(45);
    await play.expectMessages({ down: ['tech', 'chief'], escalation: ['tech2', 'deputy'] });
    expect((await play.paging()).alerts.map(({ kind }) => kind)).toEqual(['ranOut']);
  });

  it('reaches 199 people past one bad number, and the last by email', { timeout: 300_000 }, async () => {
    const play = await scenario(crowd(200, { paging: { repeats: 0 } }));
    play.stack.faults.add({
      service: 'sns',
      kind: 'refuse',
      when: ({ input }) => input.PhoneNumber === '+17575550103',
    });
    await play.declare();
    await play.expectMessages({ down: [...ids(200).filter((id) => id !== 'p3'), 'p3 by email'] });
    expect((await play.viewOf('p3')).channels).toMatchObject({ sms: { state: 'failed' }, email: { state: 'sent' } });
    expect(play.metric('PagesFailed')).toBe(1);
    // The queue took longer than the time to answer, which starts only when a person's own text goes.
    expect((await play.viewOf('p199')).status).toBe('waiting');
  });

  it('matches a delivery log that comes before the text is recorded, or three days after', async () => {
    const play = await scenario();
    const { outbox } = play.stack;
    outbox.setUnreachable('+17575550110', 'Invalid phone number');
    // Holds the sender up between SNS's answer and its own record, so that the log gets there first.
    const when = (call) => call.function === 'task' && call.leadingKeys?.[0].startsWith('MESSAGE#');
    play.stack.faults.add({ service: 'dynamodb', kind: 'throttle', times: 2, when });
    await play.declare();
    await play.expectMessages({ down: ['tech', 'chief'] });
    expect((await play.viewOf('tech')).channels.sms).toEqual({ state: 'failed', reason: 'Invalid phone number' });
    const page = play.lastTo('chief');
    await play.send({ type: 'CancelDowntime' });
    await play.expectMessages({ allClear: ['tech', 'chief'] });
    await play.pass(3 * DAY);
    await outbox.reportDelivery(page.id);
    expect((await play.viewOf('chief')).channels.sms).toEqual({ state: 'delivered' });
  });
});

describe('when the state machine does', () => {
  it('catches up after Step Functions was down, even on a downtime that has ended', async () => {
    const play = await scenario();
    const { faults } = play.stack;
    faults.add({ service: 'states', kind: 'outage' });
    await play.declare();
    await play.pass(MINUTE);
    await play.expectMessages({});
    expect((await play.paging()).alerts).toMatchObject([{ id: 'notStarted' }]);
    expect(play.metric('DowntimesUnattended')).toBe(1);
    faults.clear();
    await play.pass(MINUTE);
    await play.expectMessages({ down: ['tech', 'chief'] });

    faults.add({ service: 'states', kind: 'outage' });
    await play.send({ type: 'CancelDowntime' });
    await play.pass(MINUTE);
    faults.clear();
    await play.pass(MINUTE);
    await play.expectMessages({ allClear: ['tech', 'chief'] });
  });

  it('restarts a failed execution where the log stands, and raises the metric', async () => {
    const play = await outage();
    await play.presses('tech');
    play.stack.failExecutions();
    await play.pass(4 * MINUTE, 4);
    await play.expectMessages({ down: ['chief'] });
    expect(play.stack.executions().map(({ status }) => status)).toEqual(['FAILED', 'RUNNING']);
    expect(play.metric('ExecutionsRestarted')).toBe(1);
  });

  it('stays within the history and payload limits for 60 days', { timeout: 300_000 }, async () => {
    const play = await acknowledgedOutage({}, smallAgency({ tree: smallAgency().tree.slice(0, 2) }));
    for (let day = 0; day < 60; day += 1) {
      await play.pass(DAY, 1);
      // Every answer wakes the execution, so these make it hand over to another along the way.
      for (let wake = 0; wake < 5; wake += 1) await play.presses('tech');
    }
    await play.send({ type: 'RestoreCad' });
    await play.expectMessages({ restored: ['tech', 'chief', 'floor'] });
    const executions = play.stack.executions();
    expect(executions.map(({ status }) => status)).toEqual(['SUCCEEDED', 'RUNNING']);
    expect(Math.max(...executions.map(({ historyEvents }) => historyEvents))).toBeLessThan(10_000);
    expect(Math.max(...executions.map(({ largestPayloadBytes }) => largestPayloadBytes))).toBeLessThan(4000);
    expect(play.metric('ExecutionsRestarted')).toBe(0);
  });
});
