import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { startTestStack, type TestStack } from '../support/stack.ts';
import { ROUNDS, SEED } from './settings.ts';
import { agency, type Line, Shift } from './shift.ts';

const SERVICES = ['dynamodb', 'sns', 'states'] as const;

let stack: TestStack;
let shifts = 0;

const line: Line = {
  client: async (role) => stack.api[role],
  messages: async () => stack.outbox.messages(),
  pause: () => stack.clock.advance(5),
};

function newShift() {
  shifts += 1;
  return new Shift(line, `shift${shifts}`);
}

beforeAll(async () => {
  stack = await startTestStack({ agency, clock: { frozen: true }, instances: { dispatch: 2 } });
});
beforeEach(() => stack.faults.clear());
afterAll(() => stack.stop());

describe.each(Array.from({ length: ROUNDS }, (_, round) => SEED + round))('a whole downtime (seed %i)', (seed) => {
  it.each([
    ['throttle', { dynamodb: 0.1, sns: 0.3, states: 0.4 }, undefined],
    ['outage', { dynamodb: 0.2, sns: 0.3, states: 0.4 }, undefined],
    ['lost-reply', { dynamodb: 0.2, sns: 0.3, states: 0.4 }, undefined],
    // Each of these costs a real timeout, so there are few.
    ['timeout', { dynamodb: 0.01, sns: 0.04, states: 0.3 }, 3],
  ] as const)('loses nothing to %s in every service', { timeout: 900_000 }, async (kind, rates, times) => {
    const faults = SERVICES.map((service, index) =>
      stack.faults.add({ service, kind, rate: rates[service], times, seed: seed * 3 + index }),
    );
    const shift = newShift();
    for (const step of Object.values(shift.steps)) await Promise.all([step(), shift.takeCalls()]);
    await shift.verify();
    for (const { struck } of faults) expect(struck).toBeGreaterThan(0);
    stack.faults.clear();
    expect(await stack.api.commander.list('/downtimes')).toHaveLength(shifts);
  });
});

it('answers 503, and applies the command once when it is sent again, if DynamoDB never answers', async () => {
  const downtimeId = await stack.declare();
  await stack.idle();
  const command = { id: 'slow', type: 'OpenCard', fields: { location: '2 Elm St' } };
  const send = () => stack.api.dispatcher.fetch('POST', `/downtimes/${downtimeId}/commands`, command);
  stack.faults.add({ service: 'dynamodb', kind: 'timeout' });
  expect(await (await send()).json()).toMatchObject({ status: 503, code: 'unavailable' });
  stack.faults.clear();
  stack.faults.add({ service: 'dynamodb', kind: 'lost-reply', when: ({ action }) => action === 'dynamodb:PutItem' });
  await send();
  stack.faults.clear();
  expect((await send()).status).toBe(200);
  expect(await stack.api.dispatcher.list(`/downtimes/${downtimeId}/cards`)).toHaveLength(1);
});
