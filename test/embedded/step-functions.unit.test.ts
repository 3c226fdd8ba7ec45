import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { StepFunctions } from '../../infra/embedded/step-functions/service.ts';
import { Clock } from '../../infra/embedded/time/clock.ts';

const stateMachineArn = 'arn:aws:states:us-east-1:000000000000:stateMachine:Test';
const Resource = 'arn:aws:lambda:us-east-1:000000000000:function:task';
const START = '2026-03-14T07:00:00.000Z';

function machine(States, handler = (_event): unknown => ({})) {
  const clock = new Clock({ frozen: true, start: START });
  const events = [];
  const functions = {
    async invoke(_name, event) {
      events.push(event);
      return handler(event);
    },
  };
  const definition = JSON.stringify({ StartAt: Object.keys(States)[0], States });
  const service = new StepFunctions({ arn: stateMachineArn, definition }, { functions, clock, record: true });
  const call = async (operation, input) => {
    const output = await service.call(operation, input);
    await nextTurn();
    return output;
  };
  return {
    events,
    call,
    start: (input = {}, name = 'one') =>
      call('StartExecution', { stateMachineArn, name, input: JSON.stringify(input) }),
    view: () => service.executions.get('one').view,
    async pass(seconds) {
      const target = clock.now() + seconds * 1000;
      while (clock.fireNext(target)) await nextTurn();
      clock.skipTo(target);
    },
  };
}

const callback = {
  Listen: {
    Type: 'Task',
    Resource: 'arn:aws:states:::lambda:invoke.waitForTaskToken',
    Parameters: { FunctionName: Resource, Payload: { 'token.$': '$$.Task.Token' } },
    TimeoutSecondsPath: '$.seconds',
    Catch: [{ ErrorEquals: ['States.Timeout'], ResultPath: null, Next: 'Listen' }],
    End: true,
  },
};

describe('starting an execution', () => {
  it('gives the first result to the same name and input, and refuses any other reuse of the name', async () => {
    const { start, pass, view } = machine({ Hold: { Type: 'Wait', Seconds: 5, End: true } });
    expect(await start({ a: 1 })).toEqual(await start({ a: 1 }));
    await expect(start({ a: 2 })).rejects.toMatchObject({ code: 'ExecutionAlreadyExists' });
    await pass(5);
    expect(view().status).toBe('SUCCEEDED');
    await expect(start({ a: 1 })).rejects.toMatchObject({ code: 'ExecutionAlreadyExists' });
  });

  it.each(['', 'a b', 'A#B', START, 'x'.repeat(81)])('refuses the name "%s"', async (name) => {
    await expect(machine(callback).start({}, name)).rejects.toMatchObject({ code: 'InvalidName' });
  });

  it('refuses a definition that would call another service', () => {
    const publish = { Type: 'Task', Resource: 'arn:aws:states:::sns:publish', End: true };
    expect(() => machine({ Publish: publish })).toThrow('cannot run the state "Publish"');
  });
});

describe('task tokens', () => {
  it('time out by the path in the input, even after 24 days, and are then renewed', async () => {
    const { start, pass, events, call, view } = machine(callback);
    await start({ seconds: 40 * 86_400 });
    await pass(40 * 86_400 - 1);
    expect(events).toHaveLength(1);
    await pass(1);
    const [first, second] = events.map(({ token }) => ({ taskToken: token, output: '"answered"' }));
    await expect(call('SendTaskSuccess', first)).rejects.toMatchObject({ code: 'TaskTimedOut' });
    await call('SendTaskSuccess', second);
    expect(view()).toMatchObject({ status: 'SUCCEEDED', output: '"answered"' });
    await expect(call('SendTaskSuccess', second)).rejects.toMatchObject({ code: 'TaskTimedOut' });
  });

  it('are told apart from nonsense, and from those of an earlier run', async () => {
    const [earlier, now] = [machine(callback), machine(callback)];
    await earlier.start({ seconds: 60 });
    const send = (taskToken) => now.call('SendTaskSuccess', { taskToken, output: '{}' });
    await expect(send('nonsense')).rejects.toMatchObject({ code: 'InvalidToken' });
    await expect(send(earlier.events[0].token)).rejects.toMatchObject({ code: 'TaskDoesNotExist' });
  });

  it('carry a failure to the execution', async () => {
    const { start, events, call, view } = machine(callback);
    await start({ seconds: 60 });
    await call('SendTaskFailure', { taskToken: events[0].token, error: 'Declined', cause: 'no' });
    expect(view()).toMatchObject({ status: 'FAILED', error: 'Declined', cause: 'no' });
  });

  it('close when the execution is stopped', async () => {
    const { start, events, call, pass } = machine(callback);
    const { executionArn } = await start({ seconds: 60 });
    await call('StopExecution', { executionArn });
    await pass(600);
    expect(events).toHaveLength(1);
    expect(await call('DescribeExecution', { executionArn })).toMatchObject({ status: 'ABORTED' });
    const late = call('SendTaskSuccess', { taskToken: events[0].token, output: '{}' });
    await expect(late).rejects.toMatchObject({ code: 'TaskTimedOut' });
  });

  it.each([0, 1.5, '60'])('fail the execution when the timeout is %j', async (seconds) => {
    const { start, view } = machine(callback);
    await start({ seconds });
    expect(view()).toMatchObject({ status: 'FAILED', error: 'States.Runtime' });
  });
});

describe("the stack's clock", () => {
  it('ends a wait for a timestamp', async () => {
    const { start, pass, view } = machine({ Hold: { Type: 'Wait', TimestampPath: '$.until', End: true } });
    await start({ until: '2026-03-14T08:00:00Z' });
    await pass(3599);
    expect(view().status).toBe('RUNNING');
    await pass(1);
    expect(view().status).toBe('SUCCEEDED');
  });

  it('spaces retries', async () => {
    const Retry = [{ ErrorEquals: ['States.ALL'], IntervalSeconds: 2, MaxAttempts: 2 }];
    const { start, pass, events, view } = machine({ Work: { Type: 'Task', Resource, Retry, End: true } }, () => {
      throw new RangeError('broken');
    });
    await start();
    await pass(5);
    expect(events).toHaveLength(2);
    await pass(1);
    expect(view()).toMatchObject({ status: 'FAILED', error: 'RangeError' });
  });
});

describe("AWS's limits", () => {
  it('counts five events for a task and two for a wait, besides the start and the end', async () => {
    const { start, pass, view } = machine({
      Work: { Type: 'Task', Resource, Next: 'Hold' },
      Hold: { Type: 'Wait', Seconds: 1, End: true },
    });
    await start();
    await pass(1);
    expect(view()).toMatchObject({ status: 'SUCCEEDED', historyEvents: 9, states: ['Work', 'Hold'] });
  });

  it('fails an execution at 25,000 events', async () => {
    const { start, pass, view } = machine({ Hold: { Type: 'Wait', Seconds: 1, Next: 'Hold' } });
    await start();
    await pass(13_000);
    expect(view()).toMatchObject({ status: 'FAILED', historyEvents: 25_000 });
  });

  it('fails a task whose result is over 256 KiB, which States.ALL does not catch', async () => {
    const Catch = [{ ErrorEquals: ['States.ALL'], Next: 'Caught' }];
    const states = { Work: { Type: 'Task', Resource, Catch, End: true }, Caught: { Type: 'Succeed' } };
    const { start, view } = machine(states, () => 'x'.repeat(256 * 1024));
    await start();
    expect(view()).toMatchObject({ status: 'FAILED', error: 'States.DataLimitExceeded' });
  });
});
