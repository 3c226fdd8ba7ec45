import { describe, expect, it } from 'vitest';
import { acknowledgedOutage, HOUR, MINUTE, outage, scenario } from './scenario.ts';
import { people, phoneOf, smallAgency } from './small-agency.ts';

describe('paging the tree', () => {
  it('repeats, goes to the alternate, and says loudly when the tree has run out', async () => {
    const play = await outage();
    await play.presses('chief');
    await play.pass(3 * MINUTE - 10);
    await play.expectMessages({});
    await play.pass(20);
    await play.expectMessages({ down: ['tech'] });
    await play.pass(3 * MINUTE);
    await play.expectMessages({ escalation: ['tech2'] });
    expect(play.lastTo('tech2').body).toMatch(
      /^Harborton EMS: CAD DOWN since 03:00\. Alternate for Technical Services\. Reply YES or NO, or tap http\S+$/,
    );
    await play.pass(3 * MINUTE);
    await play.expectMessages({ escalation: ['tech2'] });
    expect((await play.paging()).alerts).toEqual([]);

    await play.pass(3 * MINUTE);
    expect((await play.paging()).alerts).toMatchObject([
      { kind: 'ranOut', message: expect.stringContaining('Nobody has been reached for Technical Services') },
    ]);
    await play.pass(HOUR);
    await play.send({ type: 'MarkReached', personId: 'tech', via: 'radio' });
    expect((await play.paging()).alerts).toEqual([]);
    expect(await play.viewOf('tech')).toMatchObject({ status: 'acknowledged', via: 'radio', pages: 2 });
  });

  it('counts replies by text, shows an unclear one as written, and answers each once', async () => {
    const play = await outage();
    await play.replies('tech', 'on my way, 10 min', 'same-text');
    await play.replies('tech', 'on my way, 10 min', 'same-text');
    await play.expectMessages({ reply: ['tech by sms'] });
    expect((await play.viewOf('tech')).channels).toEqual({ sms: { state: 'acknowledged' }, email: { state: 'sent' } });
    await play.replies('tech', '👍');
    await play.replies('tech', 'ok');
    const [repeated] = await play.expectMessages({ reply: ['tech by sms'] });
    expect(repeated.body).toContain('We already have that answer');

    await play.replies('chief', "can't");
    await play.expectMessages({ reply: ['chief by sms'], escalation: ['deputy'] });
    await play.replies('deputy', 'ok but <b>not</b> till 5');
    await play.replies('+17575550199', 'Yes, this is Curtis on my other phone');
    await play.expectMessages({ reply: ['deputy by sms'] });
    const { unclearReplies, alerts } = await play.paging();
    expect(unclearReplies).toMatchObject([
      { name: 'Curtis Vandermolen', text: 'ok but <b>not</b> till 5', answersPage: true },
      { phone: '+17575550199', answersPage: false },
    ]);
    expect(alerts).toMatchObject([{ kind: 'reply' }]);
    expect((await play.viewOf('deputy')).status).toBe('waiting');

    await play.send({ type: 'ResolveReply', replyId: unclearReplies[0].id, answer: 'acknowledged' });
    await play.send({ type: 'ResolveReply', replyId: unclearReplies[1].id });
    await play.pass(HOUR);
    expect(await play.paging()).toMatchObject({ alerts: [], unclearReplies: [] });
  });

  it('takes an opt-out word as no command, and texts that phone no more', async () => {
    const play = await outage();
    await play.presses('chief');
    await play.replies('tech', 'CANCEL');
    expect(await play.phase()).toBe('down');
    expect(await play.viewOf('tech')).toMatchObject({
      status: 'waiting',
      channels: { sms: { state: 'failed', reason: 'This number has opted out of texts.' } },
    });
    await play.pass(4 * MINUTE);
    await play.expectMessages({ down: ['tech by email'] });
  });

  it('lets a link change nothing until its button is pressed, serve one purpose, and expire', async () => {
    const play = await outage();
    const { api } = play.stack;
    const token = play.tokenOf('tech', 'a', 'email');
    const seq = async () => (await api.supervisor.get(`/downtimes/${play.id}`)).seq;
    const before = await seq();
    expect(await api.public.get(`/pages/${token}`)).toMatchObject({ name: 'Noor Haddleton', open: true });
    expect((await api.public.fetch('GET', `/pages/${token}/answer`)).ok).toBe(false);
    expect(await seq()).toBe(before);

    expect(token).toMatch(/^[A-Za-z0-9]{16}$/);
    expect((await api.public.fetch('GET', `/surveys/${token}`)).status).toBe(404);
    expect((await api.public.fetch('GET', `/pages/${token.slice(0, -1)}`)).status).toBe(404);
    const scripted = { answer: 'acknowledged', simulated: true };
    expect((await api.public.fetch('POST', `/pages/${token}/answer`, scripted)).status).toBe(422);

    await play.presses('chief');
    await play.presses('tech', 'declined', 'email');
    await play.expectMessages({ escalation: ['tech2'] });
    expect((await play.viewOf('tech')).channels).toEqual({ sms: { state: 'sent' }, email: { state: 'declined' } });
    await play.send({ type: 'CancelDowntime' });
    await play.expectMessages({ allClear: ['tech', 'tech2', 'chief'] });
    await play.pass(91 * 24 * HOUR);
    expect((await api.public.fetch('GET', `/pages/${token}`)).status).toBe(410);
  });

  it('skips empty and unreachable tiers without waiting, and pages a person with two roles once', async () => {
    const lacking = {
      tech: { phone: undefined, email: undefined },
      tech2: { email: undefined },
      deputy: { email: undefined },
    };
    const play = await scenario(
      smallAgency({
        people: people.map((person) => ({ ...person, ...lacking[person.id] })),
        tree: [
          { id: 'tech', title: 'Technical Services', tiers: [[], ['tech'], ['tech2'], ['deputy'], ['floor']] },
          { id: 'command', title: 'Duty chief', tiers: [['chief']] },
          { id: 'press', title: 'Press officer', tiers: [['chief']] },
        ],
      }),
    );
    play.stack.outbox.setOptedOut(phoneOf('tech2'), true);
    await play.declare();
    await play.expectMessages({ down: ['chief'], escalation: ['deputy'] });

    await play.stack.outbox.reportDelivery(play.lastTo('chief').id);
    await play.stack.outbox.reportDelivery(play.lastTo('deputy').id, 'Phone is currently unreachable/unavailable');
    await play.expectMessages({ escalation: ['floor'] });
    const byId = Object.fromEntries((await play.paging()).callOuts[0].people.map((each) => [each.id, each]));
    expect(byId).toMatchObject({
      tech: { status: 'unreachable' },
      tech2: {
        status: 'unreachable',
        channels: { sms: { state: 'failed', reason: 'This number has opted out of texts.' } },
      },
      deputy: { status: 'unreachable', channels: { sms: { reason: 'Phone is currently unreachable/unavailable' } } },
      chief: {
        status: 'waiting',
        roles: ['Duty chief', 'Press officer'],
        channels: { sms: { state: 'delivered' } },
      },
    });
    expect(play.metric('PagesFailed')).toBe(2);
  });

  it('does not wait for someone whose only address is unconfirmed', async () => {
    const byEmailAlone = people.map((person) => (person.id === 'tech' ? { ...person, phone: undefined } : person));
    const tree = smallAgency().tree.slice(0, 1);
    const play = await scenario(smallAgency({ people: byEmailAlone, tree }), { sns: { confirmEmail: false } });
    play.stack.outbox.confirmEmail('tech2@example.org');
    await play.declare();
    const arrived = play.stack.takeMessages().filter(({ failure }) => !failure);
    expect(arrived.map(({ kind, to }) => `${kind} ${to}`).sort()).toEqual([
      `escalation ${phoneOf('tech2')}`,
      'escalation tech2@example.org',
    ]);
    expect(await play.viewOf('tech')).toMatchObject({
      status: 'unreachable',
      channels: { email: { state: 'failed', reason: 'This address has not confirmed its subscription.' } },
    });
  });

  it('pages the people of D5 in a total failure and a prolonged outage', async () => {
    const play = await acknowledgedOutage();
    await play.send({ type: 'ChangeScope', scope: 'total' });
    await play.expectMessages({ down: ['oncall'], total: ['tech', 'chief'] });
    expect(play.lastTo('oncall').body).toContain('TOTAL FAILURE');
    await play.presses('oncall');
    await play.pass(4 * HOUR - MINUTE);
    await play.expectMessages({});
    await play.pass(2 * MINUTE);
    await play.expectMessages({ down: ['controller'] });
  });

  it('pages someone extra, listed or not, and sends an update to everyone', async () => {
    const play = await acknowledgedOutage();
    const typed = '+17575550188';
    await play.send({ type: 'PagePerson', personId: 'deputy' });
    await play.send({ type: 'PagePerson', phone: '(757) 555-0188', name: 'CAD vendor' });
    await play.send({ type: 'PagePerson', phone: '555-0188-99', name: 'Mistyped' });
    await play.expectMessages({ down: ['deputy', `${typed} by sms`] });
    expect((await play.viewOf('+555018899')).channels.sms.reason).toContain('No phone can have this number');
    await play.replies(typed, 'Ack.');
    await play.expectMessages({ reply: [`${typed} by sms`] });
    expect(await play.viewOf('+7575550188')).toMatchObject({ name: 'CAD vendor', status: 'acknowledged' });

    await play.send({ type: 'SendUpdate', text: 'The vendor’s estimate is 05:00.' });
    await play.expectMessages({ update: ['tech', 'chief', 'deputy', 'floor', `${typed} by sms`] });
    expect(play.lastTo('floor').body).toMatch(
      /^Harborton EMS: Update 03:00\. CAD DOWN since 03:00\. The vendor's estimate is 05:00\. http\S+$/,
    );
    expect((await play.paging()).bulletins).toMatchObject([{ kind: 'update', sentTo: 5, failedFor: ['+555018899'] }]);
  });
});
