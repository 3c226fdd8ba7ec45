import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Journal } from '../../infra/embedded/journal.ts';
import { emulatedSns } from '../../infra/embedded/sns/service.ts';
import { Topics } from '../../infra/embedded/sns/topics.ts';

/** Rates run on real time too, so they are tested on a clock that has none. */
function stillClock() {
  const clock = { ms: 0, now: () => clock.ms, elapsed: () => clock.ms };
  return clock;
}

function textsAccepted(options) {
  const clock = stillClock();
  const outbox = { add() {}, optedOut: new Map(), unreachable: new Map() };
  const { call } = emulatedSns(clock, undefined, outbox, options);
  return async (afterMs, Message = 'Hello') => {
    clock.ms += afterMs;
    const tries = Array.from({ length: 30 }, () => call('Publish', { PhoneNumber: '+17575550190', Message }));
    return (await Promise.allSettled(tries)).filter(({ status }) => status === 'fulfilled').length;
  };
}

it("throttles texts over the account's 20 a second", async () => {
  const accepted = textsAccepted({});
  expect([await accepted(0), await accepted(500), await accepted(5000)]).toEqual([20, 10, 20]);
});

it("throttles parts over the number's rate", async () => {
  const accepted = textsAccepted({ partsPerSecond: 1 });
  expect([await accepted(0, 'x'.repeat(161)), await accepted(1000), await accepted(1000)]).toEqual([1, 0, 1]);
});

it('suspends an email subscription that is sent over 10 messages a second', () => {
  const topics = new Topics(stillClock(), true);
  const arn = topics.create('busy');
  topics.subscribe(arn, 'kim@example.org', false);
  expect(Array.from({ length: 12 }, () => topics.recipients(arn)).flat()).toHaveLength(10);
  expect(topics.list(arn)).toMatchObject([{ SubscriptionArn: 'PendingConfirmation' }]);
});

it('reads a journal whose last line was cut short, and goes on writing to it', () => {
  const folder = mkdtempSync(join(tmpdir(), 'caddown-journal-'));
  const file = join(folder, 'journal.jsonl');
  const first = new Journal(file);
  first.set('kept', 1);
  first.set('removed', 2);
  first.set('removed', undefined);
  appendFileSync(file, '{"key":"torn","va');
  new Journal(file).set('later', 3);
  expect(new Journal(file).keys()).toEqual(['kept', 'later']);
  rmSync(folder, { recursive: true });
});
