import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { exampleAgency } from '../support/floor.ts';
import { startTestStack, type TestStack } from '../support/stack.ts';
import { DAY, SUPERVISOR_IDS, surveyTokens } from './support.ts';

// With no tree, every message here is the review's own.
const agency = { ...exampleAgency(), tree: [] };
const REVIEW_KINDS = ['survey', 'reminder', 'results', 'action', 'overdue'];

let stack: TestStack;
beforeAll(async () => {
  stack = await startTestStack({ agency, clock: { frozen: true, start: '2026-03-14T07:00:00.000Z' }, throttle: false });
});
afterAll(() => stack.stop());

async function messages() {
  await stack.clock.advance(60);
  return stack.takeMessages().filter(({ kind }) => REVIEW_KINDS.includes(kind));
}

/** Who got which kind of email. */
const emailed = (sent) =>
  sent
    .filter(({ channel }) => channel === 'email')
    .map(({ kind, to }) => `${kind} ${agency.people.find(({ email }) => email === to).id}`)
    .sort();

async function outage(declaration = {}) {
  const id = await stack.declare(declaration);
  const send = (command) => stack.api.commander.send(id, command);
  await send({ type: 'OpenCard', id: 'call', fields: { location: '12 Dune Road' } });
  await stack.clock.advance(90);
  await send({ type: 'AssignUnit', cardId: 'call', unitId: 'M1' });
  await send({ type: 'RestoreCad' });
  await send({ type: 'EndHybrid', reason: 'Shift change' });
  await messages();
  return { id, send, get: (path, role = 'commander') => stack.api[role].get(`/downtimes/${id}${path}`) };
}

const answer = (token, answers) => stack.api.public.post(`/surveys/${token}/answers`, { answers });

describe('after action, through the API', () => {
  let first;
  let tokens;

  it('A1: sends the edited survey by itself, takes answers by link, and reminds only the silent', async () => {
    first = await outage();
    await first.send({ type: 'EditSurvey', recipientIds: ['ems01', 'ems02', 'deputy'] });
    expect(await messages()).toEqual([]);
    await stack.clock.advance(3600);
    const invitations = await messages();
    expect(emailed(invitations)).toEqual(['survey deputy', 'survey ems01', 'survey ems02']);
    tokens = surveyTokens(invitations, agency);

    const { seq } = await first.get('');
    expect(await stack.api.public.get(`/surveys/${tokens.ems01}`)).toMatchObject({
      name: 'Dana Okafor',
      open: true,
      answered: false,
    });
    expect((await first.get('')).seq).toBe(seq);
    await expect(answer(tokens.ems01, { notice: 9 })).rejects.toThrow('answers.notice');
    await expect(answer('0'.repeat(16), { notice: 3 })).rejects.toThrow('not valid');
    await answer(tokens.ems01, { notice: 5 });
    await answer(tokens.ems01, { notice: 2, change: 'We lost the Dune Road card' });
    await answer(tokens.deputy, { notice: 4 });

    await stack.clock.advance(2 * DAY);
    expect(emailed(await messages())).toEqual(['reminder ems02']);
    expect((await first.get('/review')).survey.recipients.map(({ answered }) => answered)).toEqual([true, false, true]);
  });

  it('A2: compiles the results at the last answer, and sends commanders the figures but no comment', async () => {
    await answer(tokens.ems02, { notice: 3 });
    await stack.idle();
    expect((await first.get('/review')).survey.status).toBe('compiled');
    const results = await messages();
    expect(emailed(results)).toEqual(['results deputy', 'results division']);
    const { body } = results.find(({ channel }) => channel === 'email');
    expect(body).toContain('3.0 out of 5, from 3');
    expect(body).toContain(`/downtimes/${first.id}/review`);
    expect(JSON.stringify([stack.outbox.messages(), stack.logs])).not.toContain('Dune');
    await expect(answer(tokens.ems02, { notice: 1 })).rejects.toThrow('has closed');

    const { survey } = await first.get('/report');
    expect(survey).toMatchObject({ responsePercent: 100 });
    expect(survey.questions.at(-1).comments).toMatchObject([{ name: 'Dana Okafor' }]);
    expect(JSON.stringify(await first.get('/log', 'dispatcher'))).not.toContain('We lost');
    await expect(first.get('/report', 'dispatcher')).rejects.toThrow('needs one of these roles');
  });

  it('A3: turns a proposed need into an action, and follows it up when it is overdue', async () => {
    const { needs } = await first.get('/report');
    expect(needs.map(({ id }) => id)).toEqual(expect.arrayContaining(['target.0', 'score.notice']));
    const action = {
      needId: 'target.0',
      issue: needs[0].issue,
      action: 'Drill monthly',
      ownerId: 'ems03',
      dueDate: '2026-03-17',
    };
    await first.send({ type: 'AddAction', id: 'drills', ...action });
    await first.send({ type: 'ApprovePlan' });
    expect(emailed(await messages())).toEqual(['action ems03']);
    await stack.clock.advanceTo('2026-03-18T13:00:00.000Z');
    expect(emailed(await messages())).toEqual(['overdue deputy', 'overdue division', 'overdue ems03']);
    expect(await stack.api.supervisor.list('/actions')).toMatchObject([
      { ...action, downtimeId: first.id, overdue: true },
    ]);
  });

  it('A1: lets the survey be waived, and compares a drill with what came before', async () => {
    const drill = await outage({ drill: true });
    await drill.send({ type: 'WaiveSurvey', reason: 'Debriefed in the room' });
    await drill.send({ type: 'ApprovePlan' });
    expect(emailed(await messages())).toEqual(['results deputy', 'results division']);
    expect(await drill.get('/report')).toMatchObject({
      phase: 'closed',
      survey: { status: 'waived' },
      comparison: {
        real: [{ downtimeId: first.id, figures: { incidents: 1, dispatchP90: 90, surveyMean: 3 } }],
        drills: [],
        openActions: [{ action: 'Drill monthly' }],
      },
    });
  });

  it('A3: closes the downtime when its last action is done', async () => {
    await stack.api.supervisor.send(first.id, { type: 'SetActionStatus', actionId: 'drills', status: 'done' });
    expect(await messages()).toEqual([]);
    expect((await first.get('')).phase).toBe('closed');
    expect(await stack.api.commander.list('/actions')).toEqual([]);
  });

  it("reads no old downtime's log once it has been compared", async () => {
    await first.send({ type: 'MarkEnteredInCad', cardId: 'call', anyway: true });
    const third = await outage();
    await third.get('/report');
    await stack.recycle('records');
    const before = stack.calls.length;
    expect((await third.get('/report')).comparison.real).toMatchObject([{ figures: { incidents: 1 } }]);
    const keys = stack.calls.slice(before).flatMap((call) => (call.function === 'records' ? call.leadingKeys : []));
    expect(keys).toContain(`LOG#${third.id}`);
    expect(keys).not.toContain(`LOG#${first.id}`);
    await third.send({ type: 'WaiveSurvey', reason: 'A test' });
  });

  it('A1: keeps anonymous answers out of the log until they are pooled, and then destroys the ballots', async () => {
    const { id, send, get } = await outage();
    await send({ type: 'EditSurvey', anonymous: true });
    await send({ type: 'SendSurvey' });
    const links = surveyTokens(await messages(), agency);
    expect(Object.keys(links).sort()).toEqual(SUPERVISOR_IDS.toSorted());
    expect((await answer(links.ems01, { notice: 1, well: 'Zeal' })).answers).toBeUndefined();
    await answer(links.ems02, { notice: 4, well: 'Aplomb' });
    await expect(answer(links.ems01, { notice: 5, well: 'Second thoughts' })).rejects.toThrow('already answered');
    expect(JSON.stringify([await get('/log'), await get('/report'), await get('/review')])).not.toMatch(/Zeal|Aplomb/);

    await send({ type: 'CloseSurvey' });
    await messages();
    const { questions } = (await get('/report')).survey;
    expect(questions[0].counts).toEqual([1, 0, 0, 1, 0]);
    expect(questions.at(-2).comments).toEqual([{ text: 'Aplomb' }, { text: 'Zeal' }]);
    const pooled = (await get('/log')).entries
      .map((entry) => JSON.stringify(entry))
      .filter((entry) => /Zeal|tallies/.test(entry));
    expect(pooled).toHaveLength(2);
    expect(pooled.join()).not.toContain('ems0');
    const destroyed = stack.calls.filter(
      (call) => call.action === 'dynamodb:DeleteItem' && call.leadingKeys[0] === `BALLOTS#${id}`,
    );
    expect(destroyed).toHaveLength(2);
  });

  it('hands out aar.html as a file, and audits that', async () => {
    const response = await stack.api.commander.request('GET', `/downtimes/${first.id}/report.html`);
    expect(response.headers.get('content-disposition')).toBe('attachment; filename="aar.html"');
    expect(await response.text()).toMatch(/^<!doctype html>.*Drill monthly/s);
    expect(await stack.api.commander.list('/audit')).toMatchObject([
      { by: 'commander', what: 'aar.html', downtimeId: first.id },
    ]);
  });
});
