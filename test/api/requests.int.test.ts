import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { allRoutes } from '../../functions/api/routes.ts';
import { busyNight } from '../support/busy-night.ts';
import { startTestStack } from '../support/stack.ts';

let stack;
let id;

beforeAll(async () => {
  stack = await startTestStack({ schedule: false });
  const { declaration, commands } = busyNight();
  id = await stack.declare(declaration);
  await stack.api.supervisor.sendBatch(id, commands);
});
afterAll(() => stack.stop());

async function post(body, type = 'application/json') {
  const headers = { authorization: `Bearer ${stack.tokens.dispatcher}`, 'content-type': type };
  const response = await fetch(`${stack.url}/api/v1/downtimes/${id}/commands`, { method: 'POST', headers, body });
  return { status: response.status, type: response.headers.get('content-type'), problem: await response.json() };
}

describe('a bad request', () => {
  it('is a problem that names each field', async () => {
    const { status, type, problem } = await post(
      JSON.stringify({ id: 'a', type: 'OpenCard', fields: { age: -1, adress: 'x' } }),
    );
    expect([status, type]).toEqual([422, 'application/problem+json']);
    expect(problem.errors.map(({ field }) => field)).toEqual(['fields.age', 'fields.adress']);
  });

  it.each([
    ['is not JSON', '{"id":', 400, 'bad-json'],
    ['is nested deeply', `${'['.repeat(100_000)}${']'.repeat(100_000)}`, 400, 'body-too-deep'],
    ['is oversized', JSON.stringify({ id: 'a', type: 'AddNote', text: 'x'.repeat(1_100_000) }), 413, 'body-too-large'],
    ['has no id', '{"type":"StartRollCall"}', 422, 'invalid'],
    ['names no command', '{"id":"a","type":"toString"}', 422, 'invalid'],
    ['has a time with no offset', '{"id":"a","type":"StartRollCall","at":"2026-03-14T03:00:00"}', 422, 'invalid'],
  ])('that %s is refused', async (_name, body, status, code) => {
    expect(await post(body)).toMatchObject({ status, problem: { code } });
  });

  it('that is a form is told to send JSON', async () => {
    expect((await post('id=a', 'application/x-www-form-urlencoded')).status).toBe(415);
  });

  it('does not take brackets in a note for nesting', async () => {
    const text = `\\"${'[{'.repeat(50)}`;
    expect((await post(JSON.stringify({ id: 'brackets', type: 'AddNote', cardId: 'overdose', text }))).status).toBe(
      200,
    );
  });

  it('in a batch does not stop the commands after it', async () => {
    const results = await stack.api.dispatcher.sendBatch(id, [
      { type: 'AddNote' },
      { type: 'RestoreCad' },
      { type: 'LogRadioMessage', text: 'Test' },
    ]);
    expect(results.map(({ problem }) => problem?.status)).toEqual([422, 403, undefined]);
  });

  it('for a downtime that does not exist is a 404, also from the log', async () => {
    for (const path of ['', '/log', '/board'])
      expect((await stack.api.dispatcher.fetch('GET', `/downtimes/nope${path}`)).status).toBe(404);
  });
});

describe('lists', () => {
  it('page without losing or repeating a card, though cards arrive and close meanwhile', async () => {
    const { dispatcher } = stack.api;
    const path = `/downtimes/${id}/cards?status=open`;
    const all = (await dispatcher.list(path)).map((card) => card.id);
    const first = await dispatcher.get(`${path}&limit=3`);
    await dispatcher.send(id, { type: 'VoidCard', cardId: first.nextCursor, reason: 'Test', clearUnits: true });
    await dispatcher.send(id, { id: 'newest', type: 'OpenCard', fields: { location: 'Pier 9' } });
    const rest = await dispatcher.get(`${path}&cursor=${first.nextCursor}`);
    expect([...first.items, ...rest.items].map((card) => card.id)).toEqual([...all, 'newest']);
  });

  it('give the whole log after a batch that is too big for one item', async () => {
    const { dispatcher } = stack.api;
    const { seq } = await dispatcher.get(`/downtimes/${id}`);
    const notes = Array.from({ length: 100 }, () => ({ type: 'AddNote', cardId: 'overdose', text: 'é'.repeat(4000) }));
    for (let round = 0; round < 2; round += 1) await dispatcher.sendBatch(id, notes);
    const events = [];
    for (let page = { cursor: seq, more: true }; page.more; ) {
      page = await dispatcher.get(`/downtimes/${id}/log?after=${page.cursor}`);
      events.push(...page.entries.flatMap(({ changes }) => changes.flatMap((change) => change.events)));
    }
    expect(events.filter(({ type }) => type === 'NoteAdded')).toHaveLength(200);
  });
});

describe('the agency', () => {
  it('is changed by an admin without a deploy, and never over the head of another', async () => {
    const { admin, dispatcher } = stack.api;
    const { version, agency } = await admin.get('/agency');
    await admin.put('/agency', { basedOn: version, agency: { ...agency, name: 'Renamed EMS' } });
    expect((await dispatcher.get('/me')).agency.name).toBe('Renamed EMS');
    await expect(admin.put('/agency', { basedOn: version, agency })).rejects.toThrow('has been changed since');
    await expect(admin.put('/agency', { agency: { ...agency, zone: 'Mars' } })).rejects.toThrow(
      'zone: must be an IANA',
    );
  });
});

describe('the OpenAPI document', () => {
  it('has every route, and no reference that leads nowhere', async () => {
    const document = await stack.api.crew.get('/openapi.json');
    expect(Object.values(document.paths).flatMap(Object.values)).toHaveLength(allRoutes.length);
    const named = [...JSON.stringify(document).matchAll(/"\$ref":"([^"]+)"/g)].map(([, ref]) =>
      ref.replace('#/components/schemas/', ''),
    );
    expect(Object.keys(document.components.schemas)).toEqual(expect.arrayContaining([...new Set(named)]));
  });

  it('describes what the routes really answer', async () => {
    const everyone = await stack.as('M1', 'crew', 'commander', 'admin');
    const readable = allRoutes.filter(
      ({ method, roles, responseType }) => method === 'GET' && roles !== 'public' && !responseType,
    );
    for (const { path, response } of readable.filter((route) => !route.path.includes('{number}'))) {
      const url = path
        .replace('/api/v1', '')
        .replace('{downtimeId}', id)
        .replace('{cardId}', 'collision')
        .replace('{scheduleId}', 'on-call-chief')
        .replace('{kind}', 'cards')
        .replace('{file}', 'cards.csv');
      const answer = await everyone.get(url);
      // Parsing drops any field that the schema does not have.
      expect(JSON.parse(JSON.stringify(response.parse(answer))), path).toEqual(answer);
    }
  });
});
