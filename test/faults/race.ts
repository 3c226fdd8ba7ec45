import { expect, onTestFinished } from 'vitest';
import { startTestStack, type TestStack } from '../support/stack.ts';
import { ROUNDS } from './settings.ts';
import { agency, changesIn } from './shift.ts';

const CARDS_EACH = ROUNDS;

let stack: TestStack;

/** A writer who is told to wait sends the same command again, as a console does. */
async function post(path, body) {
  for (;;) {
    const response = await stack.api.supervisor.fetch('POST', path, body);
    const answer = await response.json();
    if (response.status === 200) return answer;
    // Fifty threads on a busy machine can outlast a function's timeout, which the gateway reports as a bare 500.
    const timedOut = answer.message && stack.logs.some(({ line }) => line.includes('Task timed out'));
    if (!timedOut) expect(response.status, JSON.stringify(answer)).toBe(503);
  }
}

/** Each writer has a container of its own, and all of them write to one downtime at once. */
export async function loseNothingInRace(writers: number) {
  stack = await startTestStack({ agency, instances: { dispatch: writers }, schedule: false, throttle: false });
  onTestFinished(() => stack.stop());
  const everyWriter = (write) => Promise.all(Array.from({ length: writers }, (_, writer) => write(writer)));
  const declared = await everyWriter((writer) =>
    post('/downtimes', { id: `declare${writer}`, kind: 'unplanned', lastRunNumber: '1000' }),
  );
  const downtimeId = declared[0].downtime.id;
  expect((await stack.api.supervisor.list('/downtimes')).map(({ id }) => id)).toEqual([downtimeId]);
  expect(declared.filter(({ joined }) => !joined)).toHaveLength(1);
  const send = (command) => post(`/downtimes/${downtimeId}/commands`, command);

  const same = await everyWriter(() => send({ id: 'shared', type: 'OpenCard', fields: { location: '1 Elm St' } }));
  expect(new Set(same.map(({ runNumber }) => runNumber))).toEqual(new Set(['1001']));

  const issued = new Map([['shared', '1001']]);
  await everyWriter(async (writer) => {
    for (let card = 0; card < CARDS_EACH; card += 1) {
      const id = `card${writer}-${card}`;
      issued.set(id, (await send({ id, type: 'OpenCard', fields: { location: id } })).runNumber);
    }
    await send({ id: `note${writer}`, type: 'AddNote', cardId: 'shared', text: `From ${writer}` });
  });

  const writersLog = stack.logs.filter((each) => each.function === 'dispatch').map(({ line }) => line);
  expect(writersLog.filter((line) => /Invoke Error|crashed/.test(line))).toEqual([]);
  const events = (await changesIn((path) => stack.api.supervisor.get(path), downtimeId)).flatMap(
    (change) => change.events,
  );
  const opened = events.filter(({ type }) => type === 'CardOpened');
  expect(new Map(opened.map(({ cardId, runNumber }) => [cardId, runNumber]))).toEqual(issued);
  expect(opened.map(({ runNumber }) => Number(runNumber))).toEqual(
    Array.from({ length: 1 + writers * CARDS_EACH }, (_, index) => 1001 + index),
  );
  const notes = events.filter(({ type }) => type === 'NoteAdded').map(({ text }) => text);
  expect(notes.sort()).toEqual((await everyWriter((writer) => `From ${writer}`)).sort());
}
