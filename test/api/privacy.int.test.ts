import { afterAll, beforeAll, expect, it } from 'vitest';
import { callShape } from '../../functions/domain/cards/schema.ts';
import { startTestStack } from '../support/stack.ts';

const SECRET = 'Quillfeather';
let stack;

beforeAll(async () => {
  stack = await startTestStack({ schedule: false, clock: { frozen: true, start: '2026-03-14T07:00:00.000Z' } });
});
afterAll(() => stack.stop());

it('no text, email, log line or execution holds what is on a card, even when things fail', async () => {
  const { commander } = stack.api;
  const id = await stack.declare({ reason: `Froze on the call for ${SECRET}` });
  const worded = Object.entries(callShape).filter(([, schema]) => schema.safeParse(SECRET).success);
  const fields = {
    ...Object.fromEntries(worded.map(([name]) => [name, SECRET])),
    priority: '1',
    cadNumber: '77',
    coastGuard: 'emergency',
  };
  expect(worded.length).toBeGreaterThan(20);
  await commander.sendBatch(id, [
    { id: 'card', type: 'OpenCard', fields, note: SECRET, unitId: 'M1' },
    { type: 'RequestPolice', cardId: 'card', reason: SECRET },
    { type: 'LogRadioMessage', text: SECRET },
    {
      type: 'EditCard',
      cardId: 'card',
      fields: { location: `9 ${SECRET} Rd` },
      seen: { location: 'other' },
      late: true,
    },
    { type: 'AddNote', cardId: 'no-such-card', text: SECRET, late: true },
    { type: 'AddNote', [SECRET]: SECRET },
    { type: 'SendUpdate', text: `Crew is at 9 ${SECRET} Rd` },
  ]);
  await stack.idle();

  const outage = stack.faults.add({
    service: 'dynamodb',
    kind: 'outage',
    when: (call) => call.function === 'dispatch',
  });
  const failed = await commander.fetch('POST', `/downtimes/${id}/commands`, {
    id: 'x',
    type: 'AddNote',
    cardId: 'card',
    text: SECRET,
  });
  expect(failed.status).toBe(503);
  outage.end();
  await stack.outbox.reply('+17575550101', `is this about ${SECRET}?`);

  await commander.sendBatch(id, [
    { type: 'RestoreCad' },
    { type: 'EndHybrid', reason: 'One long transfer' },
    { type: 'SendSurvey' },
  ]);
  await stack.idle();
  const token = stack.outbox
    .messages()
    .map(({ body }) => body.match(/\/s\/(\w+)/)?.[1])
    .find(Boolean);
  await stack.api.public.post(`/surveys/${token}/answers`, { answers: { notice: 1, change: `We lost ${SECRET}` } });
  await commander.sendBatch(id, [
    { type: 'CloseSurvey' },
    { type: 'AddAction', issue: SECRET, action: `Call ${SECRET}`, ownerId: 'ems01', dueDate: '2026-03-15' },
    { type: 'ApprovePlan' },
  ]);
  await stack.clock.advance(3 * 86_400);

  const messages = stack.outbox.messages();
  expect(messages.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['down', 'survey', 'results', 'overdue']));
  expect(stack.logs.some(({ line }) => line.includes('Request failed'))).toBe(true);
  const outward = stack.calls.filter(({ service }) => service !== 'dynamodb');
  for (const record of [messages, stack.logs, stack.executions(), outward])
    expect(JSON.stringify(record)).not.toContain(SECRET);
});
