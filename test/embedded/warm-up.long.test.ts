import { expect, it } from 'vitest';
import { startTestStack } from '../support/stack.ts';

it('a rehearsal writes and sends nothing, and the first real declaration pages as usual', async () => {
  const stack = await startTestStack({ keepWarm: true, schedule: false, clock: { frozen: true } });
  try {
    await stack.idle();
    const rehearsed = stack.calls.filter((call) => ['dispatch', 'task'].includes(call.function));
    expect([...new Set(rehearsed.map(({ action }) => action))].sort()).toEqual([
      'dynamodb:GetItem',
      'dynamodb:Query',
      'sns:CheckIfPhoneNumberIsOptedOut',
      'states:SendTaskSuccess',
    ]);
    expect(await stack.api.supervisor.list('/downtimes')).toEqual([]);
    expect(stack.takeMessages()).toEqual([]);

    await stack.declare();
    await stack.clock.advance(60);
    expect(stack.takeMessages().filter(({ kind, channel }) => kind === 'down' && channel === 'sms')).toHaveLength(7);
  } finally {
    await stack.stop();
  }
});
