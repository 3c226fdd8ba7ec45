import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { reviewRules } from '../../functions/domain/review/rules.ts';
import { surveyTokens } from '../review/support.ts';
import { exampleAgency } from '../support/floor.ts';
import { readEverything } from '../support/read-everything.ts';
import { startTestStack } from '../support/stack.ts';

/** Each restricted field gets a marker of its own, which says who may read it. */
const planted = new Set<string>();
function marker(audience: 'Crew' | 'Floor' | 'Review', field: string) {
  planted.add(`For${audience}_${field}`);
  return `For${audience}_${field}`;
}

const FUTURE = '2027-01-01T00:00:00.000Z';
const agency = exampleAgency();
let stack;
let id;

async function send(role, commands) {
  const results = await stack.api[role].sendBatch(id, commands);
  expect(results.filter(({ outcome }) => outcome !== 'applied')).toEqual([]);
  await stack.idle();
}

const reviewCommands = (how: string, actionId: string) => {
  const mark = (field) => marker('Review', `${how}_${field}`);
  const owned = (prefix) => ({
    issue: mark(`${prefix}Issue`),
    action: mark(`${prefix}Action`),
    owner: mark(`${prefix}Owner`),
  });
  return [
    { type: 'WriteNeed', needId: 'need', issue: mark('need') },
    { type: 'DismissNeed', needId: 'need', reason: mark('dismissal') },
    { type: 'AddAction', id: actionId, ...owned('added'), dueDate: '2026-04-01' },
    { type: 'EditAction', actionId, ...owned('edited') },
    { type: 'SetActionStatus', actionId, status: 'inProgress', note: mark('progress') },
  ];
};

beforeAll(async () => {
  stack = await startTestStack({
    schedule: false,
    throttle: false,
    clock: { frozen: true, start: '2026-03-14T07:00:00.000Z' },
  });
  id = await stack.declare();
  const floor = (field) => marker('Floor', field);
  await send('dispatcher', [
    {
      ...{ id: 'ours', type: 'OpenCard', unitId: 'M1', note: floor('note') },
      fields: {
        location: marker('Crew', 'address'),
        callerName: floor('caller'),
        callerAddress: floor('callerAddress'),
      },
    },
    { id: 'theirs', type: 'OpenCard', unitId: 'M2', fields: { location: floor('address'), hazard: floor('hazard') } },
    { type: 'RequestPolice', cardId: 'ours', reason: floor('police') },
    { type: 'LogRadioMessage', text: floor('radio') },
    { type: 'AddNote', cardId: 'no-such-card', text: floor('flagged'), late: true },
  ]);
  // While CAD is down there is no plan, so each of these goes on the review list, whole.
  await send('commander', [
    ...reviewCommands('early', 'early').map((command) => ({ ...command, late: true })),
    {
      type: 'AddAction',
      issue: 'x',
      action: 'x',
      ownerId: marker('Review', 'quotedOwner'),
      dueDate: '2026-04-01',
      late: true,
    },
    { type: 'ResolveFlag', flagId: 'early.0', note: marker('Review', 'resolution'), late: true, at: FUTURE },
    { type: 'RestoreCad' },
    { type: 'EndHybrid', reason: 'One long transfer' },
    { type: 'SendSurvey' },
  ]);
  const answers = { notice: 1, change: marker('Review', 'answer') };
  await stack.api.public.post(`/surveys/${surveyTokens(stack.outbox.messages(), agency).ems01}/answers`, { answers });
  await stack.outbox.reply(agency.people.find((each) => each.id === 'ems01').phone, marker('Review', 'textedAnswer'));
  await send('commander', [
    ...reviewCommands('live', 'live'),
    ...reviewCommands('future', 'future').map((command) => ({ ...command, late: true, at: FUTURE })),
  ]);
});
afterAll(() => stack.stop());

describe('reading every route, the outbox and each link in it', () => {
  it.each([
    ['public', []],
    ['admin', []],
    ['crew', ['Crew']],
    ['dispatcher', ['Crew', 'Floor']],
    ['supervisor', ['Crew', 'Floor', 'Review']],
    ['commander', ['Crew', 'Floor', 'Review']],
  ])('gives %s the markers for %j, and no others', async (role, audiences) => {
    const answers = await readEverything(stack, role, id, ['ours', 'theirs']);
    expect(answers.filter(({ status }) => status >= 500)).toEqual([]);
    const everything = answers.map(({ text }) => text).join();
    expect([...planted].filter((each) => everything.includes(each))).toEqual(
      [...planted].filter((each) => audiences.some((audience) => each.startsWith(`For${audience}`))),
    );
    expect(/\/s\/\w+/.test(everything), 'a survey link').toBe(audiences.includes('Review'));
  });
});

it('keeps every review command that arrives late from dispatchers', async () => {
  const flagsOf = async (role) =>
    (await stack.api[role].list(`/downtimes/${id}/flags`)).map(({ command }) => command?.type);
  await send('commander', [{ type: 'WaiveSurvey', reason: 'Too late', late: true }]);
  expect(await flagsOf('supervisor')).toContain('WaiveSurvey');
  const seen = await flagsOf('dispatcher');
  expect(seen).toContain('AddNote');
  expect(reviewRules.filter(({ type }) => seen.includes(type))).toEqual([]);
});

it("tells a crew nothing of another's call when it repeats that command's id", async () => {
  const [result] = await stack.api.crew.sendBatch(id, [
    { id: 'theirs', type: 'ConfirmEmr', cardId: 'ours', unitId: 'M1' },
  ]);
  const { runNumber } = await stack.api.dispatcher.get(`/downtimes/${id}/cards/theirs`);
  expect(JSON.stringify(result)).not.toContain(runNumber);
});
