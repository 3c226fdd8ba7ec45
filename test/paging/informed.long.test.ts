import { describe, expect, it } from 'vitest';
import { addSeconds } from '../../functions/domain/time.ts';
import { acknowledgedOutage, DAY, HOUR, MINUTE, outage, START, scenario } from './scenario.ts';
import { smallAgency } from './small-agency.ts';

const TOLD = ['tech', 'chief', 'floor'];
const STRANGER = '+17575550199';
const EVERY_UNIT_IN_CAD = { type: 'MoveUnits', unitIds: ['M1'], mode: 'cad' } as const;

/** The person writes, and gets exactly one text back, with these others. Gives its words. */
async function exchange(play, id: string, text: string, others = {}) {
  await play.replies(id, text);
  await play.expectMessages({ reply: [`${id} by sms`], ...others });
  return play.lastTo(id).body;
}

async function silence(play, id: string, ...texts: string[]) {
  for (const text of texts) await play.replies(id, text);
  await play.expectMessages({});
}

const statusOf = async (play, id: string) => (await play.viewOf(id)).status;

describe('replies in context', () => {
  it('keeps a no through thanks and reactions, and lets the person change their mind', async () => {
    const play = await outage();
    await play.presses('chief');
    const page = play.lastTo('tech').body;
    const confirmation = await exchange(play, 'tech', `Disliked “${page}”`, { escalation: ['tech2'] });
    await silence(play, 'tech', 'Ok thanks', '👍', `Liked “${confirmation}”`, `\u200b👍\u200b to “${confirmation}”`);
    expect(await exchange(play, 'tech', `Liked “${page}”`)).toContain('still marked as not available');
    expect(await statusOf(play, 'tech')).toBe('declined');

    expect(await exchange(play, 'tech', 'YES')).toContain('You are marked as reached');
    const { status, replies } = await play.viewOf('tech');
    expect([status, replies.map(({ reading }) => reading)]).toEqual([
      'acknowledged',
      ['declined', 'noted', 'noted', 'noted', 'noted', 'unclear', 'acknowledged'],
    ]);
    expect(replies[1].text).toBe('Ok thanks');
  });

  it('keeps a delay, and goes on to the alternate if it is long', async () => {
    const play = await outage();
    expect(await exchange(play, 'chief', 'yes, 20 min')).toContain('expected at 03:20');
    expect(await exchange(play, 'tech', 'yes in 3 hours', { escalation: ['tech2'] })).toContain(
      'expected at 06:00. CAD DOWN since 03:00. We will also look for someone who can come sooner.',
    );
    await exchange(play, 'tech', 'yes');
    expect(await play.viewOf('tech')).toMatchObject({
      delayed: true,
      expectedAt: expect.stringMatching(/^2026-03-14T10:00/),
      replies: [{ text: 'yes in 3 hours' }, { text: 'yes' }],
    });
    const branches = async () => (await play.paging()).callOuts[0].branches.map(({ status }) => status);
    expect(await branches()).toEqual(['waiting', 'reached']);
    await play.pass(4 * MINUTE);
    await play.expectMessages({ escalation: ['tech2'] });

    await exchange(play, 'chief', 'Sorry, 2 hours', { escalation: ['deputy'] });
    await play.presses('tech');
    expect(await branches()).toEqual(['reached', 'waiting']);
  });

  it('takes a reply to an update, a survey or an earlier page as just that', async () => {
    const play = await outage();
    const firstPage = play.lastTo('tech').body;
    await play.presses('chief');
    await play.send({ type: 'SendUpdate', text: 'Has anyone heard from the vendor?' });
    await play.expectMessages({ update: TOLD });
    await silence(play, 'floor', 'ok');
    expect(await exchange(play, 'chief', 'No')).toContain('still marked as responding');
    expect(await exchange(play, 'tech', 'yes')).toContain('Can you respond? Reply YES or NO.');
    expect([await statusOf(play, 'chief'), await statusOf(play, 'tech')]).toEqual(['acknowledged', 'waiting']);
    await exchange(play, 'tech', 'yes');
    expect(await statusOf(play, 'tech')).toBe('acknowledged');

    await play.send({ type: 'RestoreCad' });
    await play.expectMessages({ restored: TOLD });
    await play.pass(10 * MINUTE);
    await play.send({ type: 'ReportCadFailedAgain' });
    await play.expectMessages({ down: ['tech', 'chief'] });
    await exchange(play, 'tech', `Liked “${firstPage}”`);
    expect(await statusOf(play, 'tech')).toBe('waiting');

    await play.send({ type: 'RestoreCad' });
    await play.send(EVERY_UNIT_IN_CAD);
    await play.send({ type: 'EditSurvey', recipientIds: ['floor'] });
    await play.send({ type: 'SendSurvey' });
    await play.expectMessages({ restored: TOLD, normal: TOLD, survey: ['floor'] });
    await silence(play, 'chief', 'Thanks');
    expect(await exchange(play, 'floor', '4')).toContain('A text does not answer the survey.');
    expect((await play.paging()).replies.slice(-2)).toMatchObject([{ text: 'Thanks' }, { text: '4' }]);
  });

  it("gives a yes to the test page that followed a drill's page", async () => {
    const play = await outage({ drill: true });
    const { api } = play.stack;
    await play.pass(MINUTE);
    await api.admin.post('/test-pages', { personIds: ['tech'] });
    await play.expectMessages({ test: ['tech'] });
    expect(await exchange(play, 'tech', 'YES')).toContain('TEST page is recorded');
    expect(await statusOf(play, 'tech')).toBe('waiting');

    await play.pass(3 * MINUTE);
    await play.expectMessages({ down: ['tech', 'chief'] });
    await exchange(play, 'tech', 'YES');
    expect(await statusOf(play, 'tech')).toBe('acknowledged');
  });
});

describe('keeping people informed', () => {
  it('answers STATUS at any time, never to a stranger, and never as an answer', async () => {
    const play = await scenario();
    await play.replies('deputy', 'STATUS', 'delivered-twice');
    await play.replies('deputy', 'STATUS', 'delivered-twice');
    await play.expectMessages({ reply: ['deputy by sms'] });
    expect(play.lastTo('deputy').body).toBe('Harborton EMS: Status. No CAD downtime is declared or planned.');
    await silence(play, STRANGER, 'STATUS');

    await play.declare({ kind: 'planned', plannedStart: addSeconds(START, DAY) });
    await play.expectMessages({ planned: TOLD });
    expect(await exchange(play, 'tech', 'status')).toContain('CAD will be down from Mar 15 03:00.');

    await play.send({ type: 'StartDowntime' });
    await play.send({ type: 'FillPosition', position: 'dispatchGroup', name: 'Rosa Quintrell' });
    await play.send({ type: 'NameTacChannel', channel: 'TAC 3' });
    await play.send({ type: 'SendUpdate', text: 'Vendor is on it' });
    await play.expectMessages({ down: ['tech', 'chief'], update: TOLD });
    await silence(play, STRANGER, 'STATUS');
    expect(await exchange(play, 'tech', 'Status?')).toMatch(
      /^Harborton EMS: Status\. CAD DOWN as planned since 03:00\. TAC channel: TAC 3\. In charge: Rosa Quintrell\. Update 03:00: Vendor is on it\. Can you respond\? Reply YES or NO\. http\S+$/,
    );
    await exchange(play, 'tech', 'STATUS');
    await exchange(play, 'oncall', 'STATUS');
    await silence(play, 'oncall', 'ok thanks');
    expect((await play.paging()).unclearReplies).toMatchObject([{ phone: STRANGER }]);
    expect(await statusOf(play, 'tech')).toBe('waiting');
    expect(await play.stack.api.public.get(`/pages/${play.tokenOf('oncall')}`)).toMatchObject({
      ...{ name: 'Ingrid Tamblyn', open: false, paged: false, tacChannel: 'TAC 3' },
    });

    await play.send({ type: 'CancelDowntime' });
    await play.expectMessages({ allClear: TOLD });
    expect(await exchange(play, 'tech', 'STATUS')).toContain('No CAD downtime');
  });

  it('shows how things stand on a link, and nothing of a patient', async () => {
    const checklists = [{ id: 'it', title: 'Technical Services', items: [{ id: 'call', text: 'Call the vendor.' }] }];
    const play = await acknowledgedOutage({ reason: 'Froze on 12 Gull Lane' }, smallAgency({ checklists }));
    const token = play.tokenOf('tech');
    const read = () => play.stack.api.public.get(`/pages/${token}`);
    await play.send({ type: 'OpenCard', fields: { location: '12 Gull Lane' } });
    await play.send({ type: 'FillPosition', position: 'responseGroup', name: 'Rosa Quintrell' });
    await play.send({ type: 'TickChecklistItem', checklistId: 'it', itemId: 'call' });
    await play.send({ type: 'SendUpdate', text: 'No estimate yet.' });
    await play.expectMessages({ update: TOLD });
    expect(await read()).toMatchObject({
      phase: 'down',
      since: START,
      update: { text: 'No estimate yet.' },
      inCharge: [{ position: 'Response Group supervisor', name: 'Rosa Quintrell' }],
      checklists: [{ title: 'Technical Services', items: [{ text: 'Call the vendor.', done: true }] }],
    });
    expect(JSON.stringify(await read())).not.toContain('Gull');

    await play.send({ type: 'CancelDowntime', despiteCards: true });
    await play.expectMessages({ allClear: TOLD });
    await play.pass(HOUR);
    await play.declare();
    await play.expectMessages({ down: ['tech', 'chief'] });
    expect(await read()).toMatchObject({ phase: 'cancelled', otherOutage: 'CAD DOWN since 04:00.' });
  });

  it('says that CAD is or was down in whichever message comes first', async () => {
    const play = await acknowledgedOutage();
    const sent = [];
    const step = async (command, expected) => {
      await play.send(command);
      sent.push(...(await play.expectMessages(expected)));
    };
    await step({ type: 'SendUpdate', text: 'Stand by.' }, { update: TOLD });
    expect(play.lastTo('floor', 'email').subject).toContain('CAD DOWN');
    await step(
      { type: 'ChangeScope', scope: 'total' },
      { total: ['tech', 'chief'], down: ['oncall'], update: ['oncall'] },
    );
    await step({ type: 'RestoreCad' }, { restored: [...TOLD, 'oncall'] });
    await step({ type: 'SendUpdate', text: 'Nearly there.' }, { update: [...TOLD, 'oncall'] });
    await step(EVERY_UNIT_IN_CAD, { normal: [...TOLD, 'oncall'] });
    for (const { body } of sent) expect(body).toMatch(/CAD (is |was |and E-911 )?down/i);
  });
});

describe('an outage of the mobile terminals (D7)', () => {
  it('has its own pages, and owes CAD nothing', async () => {
    const play = await acknowledgedOutage({ scope: 'terminals' });
    expect(play.lastTo('tech').body).toContain('CAD DOWN to mobile terminals since 03:00: go by voice. Reply YES');
    const { cardId } = await play.send({ type: 'OpenCard', fields: { location: '12 Gull Lane' } });
    await play.send({ type: 'CloseCard', cardId, incompleteReason: 'CAD has it' });
    await play.pass(HOUR);
    await play.send({ type: 'RestoreCad' });
    await play.expectMessages({ restored: TOLD });
    expect(play.lastTo('floor').body).toBe(
      'Harborton EMS: CAD is back on mobile terminals as of 04:00. CAD was down to mobile terminals from 03:00 to 04:00. Units stay on voice until checked.',
    );
    await play.send(EVERY_UNIT_IN_CAD);
    await play.expectMessages({ normal: TOLD });
    expect(await play.stack.api.supervisor.get(`/downtimes/${play.id}`)).toMatchObject({ cards: 1, owedToCad: 0 });
  });

  it('is raised by a second declaration, and those who were paged are told', async () => {
    const play = await acknowledgedOutage({ scope: 'terminals' });
    const first = play.id;
    await play.pass(20 * MINUTE);
    expect(await play.declare()).toBe(first);
    await play.expectMessages({ raised: ['tech', 'chief'] });
    expect(await exchange(play, 'tech', 'STATUS')).toContain('CAD DOWN since 03:20.');
  });
});
