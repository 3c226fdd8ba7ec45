import { afterAll, afterEach, beforeAll } from 'vitest';
import { exampleAgency } from '../support/floor.ts';
import { startTestStack } from '../support/stack.ts';

/**
 * One stack for the file, and a fresh downtime for each test that declares one. All of it goes over HTTP.
 * The tree has only the branches named, since paced texts move the frozen clock.
 */
export function useCenter(...branchIds) {
  const example = exampleAgency();
  const onDuty = (id) => (id === 'on-call-chief' ? 'oncall' : id);
  const tree = example.tree
    .filter(({ id }) => branchIds.includes(id))
    .map((branch) => ({ ...branch, tiers: [branch.tiers[0].map(onDuty)] }));
  const agency = {
    ...example,
    tree,
    schedules: [],
    people: example.people.filter(({ id }) => tree.some(({ tiers }) => tiers[0].includes(id))),
  };
  const center = {
    stack: undefined,
    id: '',
    async declare(declaration = {}) {
      center.id = await center.stack.declare({ kind: 'unplanned', ...declaration });
      return center.id;
    },
    send: (command, role = 'dispatcher') => center.stack.api[role].send(center.id, command),
    /** The problem that the command is answered with. */
    refusal: (command, role = 'dispatcher') =>
      center.send(command, role).then(
        () => undefined,
        (error) => error.problem,
      ),
    get: (path = '', role = 'dispatcher') => center.stack.api[role].get(`/downtimes/${center.id}${path}`),
    card: (cardId) => center.get(`/cards/${cardId}`),
    call: async (fields = {}, more = {}) =>
      (await center.send({ type: 'OpenCard', fields: { location: '12 Elm St', ...fields }, ...more })).cardId,
    /** Reports each status a minute after the one before. */
    async radio(unitId, ...statuses) {
      for (const status of statuses) {
        await center.stack.clock.advance(60, { ticks: 0 });
        await center.send({ type: 'SetUnitStatus', unitId, ...(typeof status === 'string' ? { status } : status) });
      }
    },
    /** Who has been sent a message of this kind since the last time of asking. */
    async paged(kind, channel = 'email') {
      await center.stack.idle();
      const messages = center.stack.takeMessages().filter((each) => each.kind === kind && each.channel === channel);
      return [...new Set(messages.map(({ to }) => to.replace('@example.org', '')))].sort();
    },
  };

  beforeAll(async () => {
    center.stack = await startTestStack({
      agency,
      schedule: false,
      clock: { frozen: true, start: '2026-03-14T07:00:00.000Z' },
    });
  });
  afterEach(async () => {
    const ending = [
      { type: 'CallOffDowntime' },
      { type: 'CancelDowntime', despiteCards: true },
      { type: 'RestoreCad' },
      { type: 'EndHybrid', reason: 'End of the test' },
    ];
    const { supervisor } = center.stack.api;
    for (const { id, phase } of await supervisor.list('/downtimes?open=true')) {
      if (['planned', 'down', 'hybrid'].includes(phase)) await supervisor.sendBatch(id, ending);
    }
    await center.stack.idle();
    center.stack.takeMessages();
  });
  afterAll(() => center.stack.stop());
  return center;
}
