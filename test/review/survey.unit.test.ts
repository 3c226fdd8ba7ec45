import { describe, expect, it } from 'vitest';
import { entryFor } from '../../functions/domain/downtime/audience.ts';
import { surveyResults } from '../../functions/domain/review/results.ts';
import { Floor } from '../support/floor.ts';
import { advance, answer, DAY, floorInReview, SUPERVISOR_IDS } from './support.ts';

const to = (duty, kind) => duty.messages.filter((each) => each.kind === kind).map(({ personId }) => personId);

function sent(edits?, survey?) {
  const floor = floorInReview(survey);
  if (edits) floor.send({ type: 'EditSurvey', ...edits });
  floor.send({ type: 'SendSurvey' });
  return floor;
}

describe('sending the survey', () => {
  it('goes out by itself after the delay, to supervisors and whoever was paged', () => {
    const floor = new Floor();
    floor.record([
      { type: 'CallOutOpened', outage: 0 },
      { type: 'PersonPaged', outage: 0, person: { id: 'oncall', name: 'On call' }, why: 'extra' },
      { type: 'PersonPaged', outage: 0, person: { id: 'typed', name: 'A typed number' }, why: 'extra' },
    ]);
    floor.send({ type: 'RestoreCad' });
    floor.send({ type: 'EndHybrid', reason: 'Radio check done' });
    floor.pass(3599);
    expect(advance(floor)).toEqual({ stage: 'survey', events: [], messages: [], nextAt: '2026-03-14T08:00:00.000Z' });
    floor.pass(1);
    expect(to(advance(floor), 'survey')).toEqual([...SUPERVISOR_IDS, 'oncall']);
  });

  it.each([
    ['is sent only when needed', { whenNeeded: true }, {}],
    ['is held', {}, { held: true }],
    ['has no questions', { questions: [] }, {}],
    ['would be anonymous for one person', { anonymous: true }, { recipientIds: ['ems01'] }],
  ])('asks the commanders instead when it %s', (_why, survey, edits) => {
    const floor = floorInReview(survey);
    floor.send({ type: 'EditSurvey', ...edits });
    floor.pass(3600);
    const duty = advance(floor);
    expect(floor.state.survey).toBeUndefined();
    expect(to(duty, 'overdue')).toEqual(['division', 'deputy']);
    expect(duty.messages[0].email).toContain('send or waive');
  });

  it("keeps two commanders' edits of different parts, and refuses one after it is sent", () => {
    const floor = floorInReview();
    floor.send({ type: 'EditSurvey', questions: [{ id: 'pads', text: 'Enough pads?', kind: 'yesNo' }] });
    floor.send({ type: 'EditSurvey', recipientIds: ['ems01', 'deputy'] });
    floor.send({ type: 'SendSurvey' });
    expect(floor.state.survey).toMatchObject({
      questions: [{ id: 'pads' }],
      recipients: [{ role: 'supervisor' }, { role: 'commander' }],
    });
    expect(floor.attempt({ type: 'EditSurvey', anonymous: true }).problem.code).toBe('survey-sent');
    expect(floor.attempt({ type: 'WaiveSurvey', reason: 'Too late' }).problem.code).toBe('survey-sent');
  });

  it('names a repeated question and an unknown recipient', () => {
    const questions = [1, 2].map(() => ({ id: 'same', text: 'Twice?' }));
    const { problem } = floorInReview().attempt({ type: 'EditSurvey', questions, recipientIds: ['nobody'] });
    expect(problem.errors.map(({ field }) => field)).toEqual(['questions[1].id', 'recipientIds[0]']);
  });

  it('cannot be sent while CAD is down', () => {
    expect(new Floor().attempt({ type: 'SendSurvey' }).problem.code).toBe('wrong-phase');
  });
});

describe('answering', () => {
  it('reminds only those who have not answered, as often as the agency says, then closes at the deadline', () => {
    const floor = sent({ recipientIds: ['ems01', 'ems02'] });
    answer(floor, 'ems01', { notice: 4 });
    const keys = [1, 1, 2, 2].map((days) => {
      floor.pass(days * DAY);
      return advance(floor)
        .messages.filter(({ kind }) => kind === 'reminder')
        .map(({ key }) => key);
    });
    expect(keys).toEqual([[], ['reminder:1:ems02'], ['reminder:2:ems02'], ['reminder:2:ems02']]);
    floor.pass(DAY);
    expect(() => answer(floor, 'ems02', { notice: 1 })).toThrow('has closed');
    expect(advance(floor).messages.map(({ key }) => key)).toEqual(['results:division', 'results:deputy']);
    expect(floor.state.survey.closed.because).toBe('deadline');
  });

  it('takes a correction, and takes the same answers again even after they closed it', () => {
    const floor = sent({ recipientIds: ['ems01'] });
    answer(floor, 'ems01', { notice: 1, role: 1 });
    answer(floor, 'ems01', { notice: 5, well: '  ' });
    advance(floor);
    answer(floor, 'ems01', { notice: 5 });
    expect(floor.state.survey.closed.because).toBe('allAnswered');
    expect(floor.state.surveyReplies.get('ems01').answers).toEqual({ notice: 5 });
  });

  it.each([
    [{ notice: 6 }, 'answers.notice: must be a whole number from 1 to 5'],
    [{ notice: '4' }, 'answers.notice: must be a whole number'],
    [{ equipped: 1 }, 'answers.equipped: must be true'],
    [{ well: 'x'.repeat(2001) }, 'answers.well: must be at most 2000'],
    [{ constructor: 3 }, 'answers.constructor: is not one of the questions'],
    [{ well: ' ' }, 'answer at least one question'],
  ])('refuses bad answers %#', (answers, message) => {
    expect(() => answer(sent(), 'ems01', answers)).toThrow(message);
  });

  it('works out the results by question and role', () => {
    const floor = sent({ recipientIds: ['ems01', 'ems02', 'ems03', 'deputy'] });
    answer(floor, 'ems01', { notice: 5, equipped: true, well: 'Quick roll call' });
    answer(floor, 'ems02', { notice: 4, equipped: false }, true);
    answer(floor, 'deputy', { notice: 1, equipped: true, role: 3 });
    const results = surveyResults(floor.state);
    const byId = Object.fromEntries(results.questions.map((each) => [each.id, each]));
    expect(results).toMatchObject({ asked: 4, answered: 3, responsePercent: 75, simulated: 1, withheld: 0 });
    expect(byId.notice).toMatchObject({ score: 3.3, counts: [1, 0, 0, 1, 1], skipped: 0 });
    expect(byId.notice.byRole.map(({ role, score }) => [role, score])).toEqual([
      ['Supervisors', 4.5],
      ['Commanders', 1],
    ]);
    expect(byId.equipped.score).toBe(67);
    expect(byId.role).toMatchObject({ answers: 1, skipped: 2 });
    expect(byId.well.comments).toEqual([{ text: 'Quick roll call', name: 'Dana Okafor', role: 'Supervisors' }]);
  });

  it("sends commanders figures but nobody's words", () => {
    const questions = [
      ...floorInReview().agency.survey.questions,
      { id: 'extra', text: 'How was the call at 12 Dune Road?', kind: 'scale' },
    ];
    const floor = sent({ recipientIds: ['ems01'], questions });
    answer(floor, 'ems01', { notice: 4, extra: 2, well: 'The Dune Road arrest' });
    const [message] = advance(floor).messages;
    expect(message.email).toContain('1. How well did word of the outage reach you? 4.0 out of 5, from 1.');
    expect(message.email).toContain('9. (A question written for this survey) 2.0 out of 5');
    expect(JSON.stringify(message)).not.toContain('Dune');
  });

  it("keeps answers from dispatchers' consoles", () => {
    const floor = sent();
    answer(floor, 'ems01', { well: 'Quick roll call' });
    const seenBy = (role) => entryFor({ username: role, roles: [role] }, floor.entries.at(-1)).changes;
    expect(seenBy('dispatcher')).toEqual([]);
    expect(seenBy('commander')).toHaveLength(1);
  });
});

describe('an anonymous survey', () => {
  const EVERYONE = [...SUPERVISOR_IDS, 'division', 'deputy', 'oncall', 'controller', 'hospitals'];

  function compiled(ballots) {
    const floor = sent({ anonymous: true, recipientIds: EVERYONE });
    for (const [personId, answers] of ballots) answer(floor, personId, answers);
    floor.send({ type: 'CloseSurvey', anyway: true });
    advance(floor, new Map(ballots));
    return floor;
  }

  it('leaves the same log whoever said what', () => {
    const said = [{ notice: 1, well: 'Zeal' }, { notice: 5, well: 'Apt', change: 'Pads' }, { role: 2 }];
    const logOf = (order) => compiled(order.map((each, index) => [SUPERVISOR_IDS[index], said[each]])).entries;
    expect(logOf([0, 1, 2])).toEqual(logOf([2, 0, 1]));
    expect(JSON.stringify(logOf([0, 1, 2]))).toContain('Zeal');
  });

  it.each([
    [['ems01', 'ems02', 'ems03', 'deputy'], [['Supervisors and commanders', 4]]],
    [['ems01', 'deputy'], [['Supervisors and commanders', 2]]],
    [
      ['ems01', 'ems02', 'ems03', 'division', 'deputy', 'oncall'],
      [
        ['Supervisors', 3],
        ['Commanders and others', 3],
      ],
    ],
  ])('joins roles too small to hide in: %j', (people, roles) => {
    const { state } = compiled(people.map((id) => [id, { notice: 3 }]));
    expect(surveyResults(state).roles.map(({ role, people }) => [role, people])).toEqual(roles);
  });

  it('shows nothing while it is open, and takes no second answer', () => {
    const floor = sent({ anonymous: true });
    for (const id of ['ems01', 'ems02', 'ems03']) answer(floor, id, { notice: 2 });
    expect(surveyResults(floor.state)).toMatchObject({ answered: 3, withheld: 3, roles: [] });
    expect(() => answer(floor, 'ems01', { notice: 3 })).toThrow('already answered');
  });

  it('discards a lone answer, and asks before a commander causes that', () => {
    const floor = sent({ anonymous: true });
    answer(floor, 'ems01', { well: 'Only me' });
    expect(floor.attempt({ type: 'CloseSurvey' }).problem.choices).toHaveLength(1);
    const { entries, state } = compiled([['ems01', { well: 'Only me' }]]);
    expect(JSON.stringify(entries)).not.toContain('Only me');
    expect(surveyResults(state)).toMatchObject({ status: 'compiled', answered: 1, withheld: 1 });
  });

  it('spreads long comments over entries that each fit an item', () => {
    const questions = Array.from({ length: 20 }, (_, index) => ({ id: `q${index}`, text: 'Say more', kind: 'text' }));
    const floor = sent({ anonymous: true, recipientIds: EVERYONE, questions });
    const ballots = new Map(
      EVERYONE.map((id) => [id, Object.fromEntries(questions.map((each) => [each.id, '語'.repeat(2000)]))]),
    );
    for (const [id, answers] of ballots) answer(floor, id, answers);
    advance(floor, ballots);
    expect(floor.state.pooledComments).toHaveLength(220);
    expect(Math.max(...floor.entries.map((entry) => Buffer.byteLength(JSON.stringify(entry))))).toBeLessThan(200_000);
  });
});
