import { afterAll, beforeAll, expect, it } from 'vitest';
import { startTestStack, type TestStack } from '../support/stack.ts';
import { agency } from './shift.ts';

let stack: TestStack;
beforeAll(async () => {
  stack = await startTestStack({ agency, clock: { frozen: true } });
});
afterAll(() => stack.stop());

it('saves cards without calling SNS or Step Functions while both are down, and catches up afterward', async () => {
  for (const service of ['sns', 'states'] as const) stack.faults.add({ service, kind: 'outage' });
  stack.takeMessages();
  const downtimeId = await stack.declare();
  await stack.idle();

  const before = stack.calls.length;
  const { cardId } = await stack.api.dispatcher.send(downtimeId, {
    type: 'OpenCard',
    fields: { location: '1 Elm St' },
  });
  await stack.api.dispatcher.send(downtimeId, { type: 'AssignUnit', cardId, unitId: 'M1' });
  await stack.api.dispatcher.send(downtimeId, { type: 'SetUnitStatus', unitId: 'M1', status: 'enRoute' });
  expect(new Set(stack.calls.slice(before).map(({ service }) => service))).toEqual(new Set(['dynamodb']));
  await stack.clock.advance(600);
  expect(stack.takeMessages()).toEqual([]);

  stack.faults.clear();
  await stack.clock.advance(60);
  expect(stack.takeMessages().filter(({ kind }) => kind === 'down')).toHaveLength(14);

  for (const service of ['sns', 'states'] as const) stack.faults.add({ service, kind: 'outage' });
  await stack.api.supervisor.send(downtimeId, { type: 'RestoreCad' });
  await stack.api.supervisor.send(downtimeId, { type: 'EndHybrid', reason: 'Override' });
  await stack.api.commander.send(downtimeId, { type: 'WaiveSurvey', reason: 'Short' });
  await stack.api.commander.send(downtimeId, { type: 'ApprovePlan' });
  stack.faults.clear();
  await stack.clock.advance(60);
  expect(new Set(stack.takeMessages().map(({ kind }) => kind))).toEqual(new Set(['restored', 'normal', 'results']));
  expect(await stack.api.commander.get(`/downtimes/${downtimeId}`)).toMatchObject({ phase: 'closed' });
});

it('pages everyone though the execution fails and its container dies in the middle', async () => {
  const from = stack.outbox.messages().length;
  stack.clock.holdWaits = true;
  const downtimeId = await stack.declare();
  await stack.idle();
  const texted = () =>
    new Set(
      stack.outbox
        .messages()
        .slice(from)
        .filter(({ channel }) => channel === 'sms')
        .map(({ to }) => to),
    );
  expect(texted().size).toBeLessThan(7);
  stack.failExecutions();
  await stack.recycle('task');
  stack.clock.holdWaits = false;
  await stack.clock.advance(60);
  expect(texted().size).toBe(7);
  await stack.api.supervisor.send(downtimeId, { type: 'CancelDowntime' });
});
