import { describe, expect, it } from 'vitest';
import { summarize } from '../../functions/domain/declaration/summary.ts';
import { Refusal } from '../../functions/domain/problem.ts';
import { addSeconds } from '../../functions/domain/time.ts';
import { chooseDowntime } from '../../web/sync/choose-downtime.ts';
import { flush } from '../../web/sync/flush.ts';
import { overlay } from '../../web/sync/overlay.ts';
import { DECLARE, HELD, HELD_DRILL, isUnsent, Queue, takesHeldCalls } from '../../web/sync/queue.ts';
import { Floor } from '../support/floor.ts';
import { memoryStore } from './memory-store.ts';

const DISPATCHER = { username: 'dispatcher', roles: ['dispatcher'] };
const SUPERVISOR = { username: 'supervisor', roles: ['supervisor'] };
const OFFLINE = new Refusal(503, 'offline', 'The server cannot be reached.');

/** A browser's queue in front of a floor that stands for the server. */
function browser(store = memoryStore()) {
  const floor = new Floor({ lastRunNumber: '1042' });
  const queue = new Queue(store);
  const server = {
    sendBatch: async (_id, commands) => commands.map((command) => floor.attempt(command, 'supervisor')),
    declare: async () => 'declared',
  };
  return {
    ...{ floor, queue, server, store },
    enter: (command, downtimeId = 'outage', user = DISPATCHER) =>
      queue.add({ command: { at: floor.now, ...command }, downtimeId, user, queuedAt: floor.now }),
    flush: (overrides = {}, from = queue, user = DISPATCHER) =>
      flush(from, { ...server, ...overrides }, user, () => floor.now),
    unsent: () => queue.items.value.filter(isUnsent).map(({ command }) => command.id),
    runs: () => floor.state.cards.values().map(({ id, runNumber }) => `${runNumber} ${id}`),
  };
}

const call = (id, more = {}) => ({ type: 'OpenCard', id, fields: { location: id }, ...more });
const assign = (id, cardId) => ({ type: 'AssignUnit', id, cardId, unitId: 'M4' });

describe('the offline queue', () => {
  it('sends in order with true times, as facts once they are old', async () => {
    const { floor, enter, flush, unsent, runs } = browser();
    const taken = floor.now;
    await enter(call('first'));
    floor.pass(600);
    await enter(call('second'));
    await flush();
    expect(runs()).toEqual(['1043 first', '1044 second']);
    expect(floor.state.cards.get('first').receivedAt).toBe(taken);
    expect(floor.entries.slice(1).map(({ changes }) => changes[0].late)).toEqual([true, undefined]);
    expect(unsent()).toEqual([]);
  });

  it('applies an entry once when the reply to it is lost', async () => {
    const { server, enter, flush, unsent, runs } = browser();
    await enter(call('first'));
    const losing = { sendBatch: (...sent) => server.sendBatch(...sent).then(() => Promise.reject(OFFLINE)) };
    await expect(flush(losing)).rejects.toBe(OFFLINE);
    expect(unsent()).toEqual(['first']);
    await flush();
    expect(runs()).toEqual(['1043 first']);
  });

  it.each([401, 429, 500, 503])('keeps everything unsent after a %i', async (status) => {
    const { enter, flush, unsent } = browser();
    await enter(call('first'));
    await expect(flush({ sendBatch: () => Promise.reject(new Refusal(status, 'no', 'No.')) })).rejects.toThrow();
    expect(unsent()).toEqual(['first']);
  });

  it('keeps the order when two tabs send one long queue at once', async () => {
    const { store, queue, enter, flush, runs } = browser();
    const ids = Array.from({ length: 250 }, (_, index) => `call${index}`);
    for (const id of ids) await enter(call(id));
    const otherTab = new Queue(store);
    await otherTab.reload();
    await Promise.all([flush({}, queue), flush({}, otherTab)]);
    expect(runs()).toEqual(ids.map((id, index) => `${1043 + index} ${id}`));
  });

  it('keeps what the server questions, with its choices, and sends the rest', async () => {
    const { floor, queue, enter, flush, runs } = browser();
    floor.send(call('theirs'));
    floor.send(assign('sent', 'theirs'));
    for (const command of [call('mine'), assign('clash', 'mine'), call('next')]) await enter(command);
    await flush();
    const [kept, ...others] = queue.items.value.filter(({ problem }) => problem);
    expect(kept.problem.choices.map(({ label }) => label)).toEqual(['Divert M4', 'Queue for M4']);
    expect(others).toEqual([]);
    expect(runs()).toHaveLength(3);
  });

  it('sends what another user left behind, under their name, as far as the role allows', async () => {
    const { floor, enter, flush, unsent } = browser();
    await enter(call('left'), 'outage', SUPERVISOR);
    await enter({ type: 'RestoreCad', id: 'restore' }, 'outage', SUPERVISOR);
    await flush();
    expect(unsent()).toEqual(['left', 'restore']);
    floor.pass(60);
    await flush();
    expect(unsent()).toEqual(['restore']);
    expect(floor.state.cards.get('left').openedBy).toBe('supervisor');
  });

  it('holds calls until a declaration, and keeps real ones out of a drill', async () => {
    const { queue, enter, flush, unsent, runs } = browser();
    await enter(call('real'), HELD);
    await enter({ type: DECLARE, id: 'drill', kind: 'unplanned', drill: true }, HELD_DRILL, SUPERVISOR);
    await enter(call('pretend'), HELD_DRILL);
    await flush({}, queue, SUPERVISOR);
    expect(unsent()).toEqual(['real']);
    await enter({ type: DECLARE, id: 'outage', kind: 'unplanned' }, HELD, SUPERVISOR);
    await flush({}, queue, SUPERVISOR);
    expect(runs()).toEqual(['1043 pretend', '1044 real']);
  });

  it('lets only a real outage take held calls, and only recent ones', async () => {
    const { floor, queue, enter } = browser();
    await enter(call('real'), HELD);
    const outage = summarize(floor.state, floor.now);
    const takes = (change) => takesHeldCalls({ ...outage, ...change }, queue.items.value);
    expect(takes({})).toBe(true);
    expect(takes({ drill: true })).toBe(false);
    expect(takes({ phase: 'review' })).toBe(false);
    expect(takes({ outages: [{ downAt: addSeconds(floor.now, 86_400) }] })).toBe(false);
  });

  it('works on in memory, and says so, when the browser will not store', async () => {
    const { queue, enter, flush, runs } = browser({ ...memoryStore(), write: () => Promise.reject(new Error('Full')) });
    await enter(call('first'));
    await flush();
    expect(queue.volatile.value).toBe(true);
    expect(runs()).toEqual(['1043 first']);
  });

  it('shows an unsent card under its provisional number, never a guessed one', async () => {
    const { floor, queue, enter, flush } = browser();
    await enter(call('first', { provisionalNumber: 'KR-100' }));
    await enter({ type: 'RequestPolice', id: 'police', cardId: 'first' });
    const shown = () => overlay(floor.state, queue.items.value, floor.agency, floor.now);
    expect(shown().cards.get('first')).toMatchObject({ runNumber: 'KR-100', police: { number: 'KR-100-P' } });
    expect(shown().numbering.last).toBe('1042');
    await flush();
    expect(shown().cards.values()).toMatchObject([{ runNumber: '1043', provisionalNumber: 'KR-100' }]);
  });
});

describe('the current downtime', () => {
  const { state, now } = new Floor();
  const listed = (id, change) => ({ ...summarize(state, now), id, ...change });
  const inOrder = [
    listed('real', {}),
    listed('drill', { drill: true }),
    listed('just ended', { phase: 'cancelled', endedAt: addSeconds(now, -60) }),
    listed('owes cards', { phase: 'review', endedAt: addSeconds(now, -9000), owedToCad: 2 }),
    listed('soon', { phase: 'planned', plannedStart: addSeconds(now, 60) }),
    listed('later', { phase: 'planned', plannedStart: addSeconds(now, 9000) }),
    listed('in review', { phase: 'review', endedAt: addSeconds(now, -9000) }),
  ];

  it('is the one that needs the floor most', () => {
    expect(inOrder.map((_, index) => chooseDowntime(inOrder.slice(index).reverse(), now))).toEqual(inOrder);
  });

  it('does not return to an interrupted drill while the real outage is wound up', () => {
    const drill = listed('drill', { drill: true, declaredAt: addSeconds(now, -20_000) });
    for (const real of inOrder.slice(2, 4)) expect(chooseDowntime([real, drill], now)).toBe(real);
  });

  it('is the one that was picked, unless there is a real outage', () => {
    expect(chooseDowntime(inOrder.slice(1), now, 'later').id).toBe('later');
    expect(chooseDowntime(inOrder, now, 'drill').id).toBe('real');
  });
});
