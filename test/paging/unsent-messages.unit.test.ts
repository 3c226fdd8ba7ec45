import { describe, expect, it } from 'vitest';
import { pagingAlerts } from '../../functions/domain/paging/alerts.ts';
import { callOutViews, unclearReplies } from '../../functions/domain/paging/view.ts';
import { Desk } from './desk.ts';
import { people, phoneOf, smallAgency } from './small-agency.ts';

const withTree = (...branches: string[][][]) =>
  new Desk({}, smallAgency({ tree: branches.map((tiers, index) => ({ id: `b${index}`, title: `B${index}`, tiers })) }));

function paged(desk = new Desk()) {
  desk.work();
  return desk;
}

const statuses = (desk: Desk) =>
  Object.fromEntries(
    callOutViews(desk.state)
      .at(-1)
      .people.map(({ id, status }) => [id, status]),
  );

describe('what the tree is owed', () => {
  it('pages a whole tier, and repeats to none of it once one has acknowledged', () => {
    const desk = withTree([['tech', 'chief'], ['deputy']]);
    desk.record(desk.duty().events);
    desk.send({ type: 'MarkReached', personId: 'tech', via: 'inPerson' });
    expect(desk.work()).toEqual(['down chief']);
    desk.pass(3600);
    expect(desk.work()).toEqual([]);
    expect(statuses(desk)).toEqual({ tech: 'acknowledged', chief: 'noAnswer' });
    expect(desk.duty().facts).toMatchObject({ phase: 'down', treeCalled: true, stillToReach: false });
  });

  it('does not page an alternate who has acknowledged in another role', () => {
    const desk = paged(withTree([['tech'], ['chief']], [['chief']]));
    desk.pass(40);
    desk.send({ type: 'MarkReached', personId: 'chief', via: 'phone' });
    desk.send({ type: 'MarkReached', personId: 'tech', via: 'phone', answer: 'declined' });
    expect(desk.work()).toEqual([]);
    const [{ branches, people }] = callOutViews(desk.state);
    expect(branches.map(({ reachedBy }) => reachedBy)).toEqual(['chief', 'chief']);
    expect(people.map(({ secondsToAcknowledge }) => secondsToAcknowledge)).toEqual([undefined, 40]);
  });

  it('never pages someone whom the supervisor called before paging began', () => {
    const desk = new Desk();
    desk.send({ type: 'MarkReached', personId: 'tech', via: 'phone' });
    expect(desk.work()).toEqual(['down chief']);
    const [{ branches, people }] = callOutViews(desk.state);
    expect([branches[0].status, people[0].pages, people[0].roles]).toEqual(['reached', 0, ['Technical Services']]);
  });

  it('goes on to the alternate when someone who acknowledged backs out', () => {
    const desk = paged();
    desk.reply('tech', 'yes');
    desk.work();
    desk.reply('tech', "sorry, can't make it");
    expect(desk.work()).toEqual(['escalation tech2', 'reply tech']);
  });

  it('puts alternates ahead of first pages, and repeats behind them', () => {
    const desk = paged(withTree([['tech']], [['chief'], ['deputy']]));
    desk.pass(180);
    desk.agency.tree.push({ id: 'new', title: 'Added since', when: 'always', tiers: [['floor']] });
    desk.send({ type: 'MarkReached', personId: 'chief', via: 'phone', answer: 'declined' });
    expect(desk.work()).toEqual(['escalation deputy', 'down floor', 'down tech']);
  });

  it('lets a branch run out that an admin removes, with its person, mid-outage', () => {
    const desk = paged(withTree([['tech'], ['tech2']]));
    Object.assign(desk.agency, smallAgency({ tree: [], people: people.slice(1) }));
    expect(desk.work()).toEqual([]);
    expect(pagingAlerts(desk.state)).toMatchObject([{ kind: 'ranOut' }]);
  });

  it.each([
    ['an empty tree', [], 'noTree'],
    ['a branch with nobody in it', [[[], []]], 'ranOut'],
  ])('says so at once for %s', (_name, branches, kind) => {
    expect(pagingAlerts(paged(withTree(...branches)).state)).toMatchObject([{ kind }]);
  });

  it('adds up time down toward a prolonged outage, and tells someone who is already in', () => {
    const tree = [
      { id: 'a', title: 'Chief', tiers: [['chief']] },
      { id: 'b', title: 'Long outage', when: 'prolonged', tiers: [['chief', 'controller']] },
    ];
    const desk = paged(new Desk({}, smallAgency({ tree })));
    desk.pass(3 * 3600);
    desk.send({ type: 'RestoreCad' });
    desk.pass(5 * 3600);
    desk.send({ type: 'ReportCadFailedAgain' });
    expect(desk.work()).toEqual(['down chief']);
    desk.send({ type: 'MarkReached', personId: 'chief', via: 'radio' });
    expect(desk.duty().nextAt).toBe(desk.pass(3600));
    expect(desk.work()).toEqual(['down controller', 'prolonged chief']);
  });

  it('lets no recipient whom SNS keeps delaying hold up the rest', () => {
    const desk = withTree([['tech', 'tech2', 'chief', 'deputy']]);
    const sent = [];
    for (let second = 0; second < 10; second += 1, desk.pass(1))
      sent.push(...desk.work(({ personId }) => (personId.startsWith('tech') ? 'MessageDelayed' : 'MessageSent')));
    expect(sent).toEqual(['down chief', 'down deputy']);
  });

  it("keeps a person's messages in order when the first is delayed", () => {
    const desk = paged(withTree([['chief']]));
    desk.send({ type: 'RestoreCad' });
    desk.send({ type: 'MoveUnits', unitIds: ['M1'] });
    expect(desk.work(({ kind }) => (kind === 'restored' ? 'MessageDelayed' : 'MessageSent'))).toEqual([]);
    desk.pass(30);
    expect(desk.work().filter((text) => text.endsWith('chief'))).toEqual(['restored chief', 'normal chief']);
  });
});

describe('replies', () => {
  it('does not take an ok to "CAD is back" as an answer to a page that has not gone yet', () => {
    const desk = paged();
    desk.send({ type: 'RestoreCad' });
    desk.work();
    desk.send({ type: 'ReportCadFailedAgain' });
    desk.record(desk.duty().events);
    desk.reply('tech', 'ok');
    expect(desk.work()).toEqual(['down tech', 'down chief']);
    expect(unclearReplies(desk.state)).toMatchObject([{ personId: 'tech', text: 'ok' }]);
  });

  it('answers a phone that replies by itself only once, and shows its text once', () => {
    const desk = paged();
    const texts = [1, 2, 3].flatMap(() => {
      desk.reply('tech', "I'm driving");
      return desk.work();
    });
    expect(texts).toEqual(['reply tech']);
    expect(unclearReplies(desk.state)).toHaveLength(1);
  });

  it('keeps the delay of a reply that the supervisor counts as a yes', () => {
    const desk = paged();
    desk.reply('tech', '3 hours');
    desk.send({ type: 'ResolveReply', replyId: unclearReplies(desk.state)[0].id, answer: 'acknowledged' });
    expect(desk.work()).toContain('escalation tech2');
    expect(callOutViews(desk.state)[0].people[0]).toMatchObject({ status: 'acknowledged', delayed: true });
  });

  it('counts a reply from a shared duty phone for everyone paged on it', () => {
    const sharing = people.map((person) => ({ ...person, phone: phoneOf('tech') }));
    const desk = paged(new Desk({}, smallAgency({ people: sharing })));
    desk.reply('tech', 'ACK');
    expect(statuses(desk)).toEqual({ tech: 'acknowledged', chief: 'acknowledged' });
  });

  it.each([
    [true, { status: 'acknowledged', simulated: true }],
    [false, { status: 'waiting' }],
  ])("takes a script's reply only in a drill (drill: %s)", (drill, view) => {
    const desk = paged(new Desk({ drill }));
    desk.reply('tech', 'YES (simulated)');
    expect(callOutViews(desk.state)[0].people[0]).toMatchObject(view);
  });

  it('drops a thank-you that has not gone when CAD comes back', () => {
    const desk = paged();
    desk.reply('tech', 'ok');
    desk.send({ type: 'CancelDowntime' });
    expect(desk.work()).toEqual(['allClear tech', 'allClear chief']);
  });
});

describe("a supervisor's commands", () => {
  it.each([
    [{ type: 'PagePerson' }, 'personId: give either a person or a phone number'],
    [{ type: 'PagePerson', phone: 'ext 12' }, 'phone: must be a phone number'],
    [{ type: 'PagePerson', personId: 'nobody' }, 'There is no person nobody.'],
    [{ type: 'PagePerson', personId: 'chief' }, 'Maeve Donnerly has already acknowledged.'],
    [{ type: 'PagePerson', phone: '757-555-0112' }, 'Maeve Donnerly has already acknowledged.'],
    [{ type: 'MarkReached', personId: 'nobody', via: 'phone' }, 'There is no person nobody.'],
    [{ type: 'ResolveReply', replyId: 'none' }, 'There is no such reply.'],
  ])('refuses %j', (command, detail) => {
    const desk = paged();
    desk.send({ type: 'MarkReached', personId: 'chief', via: 'radio' });
    expect(() => desk.send(command)).toThrow(detail);
  });

  it.each([
    ['Crews are still at 412 ATLANTIC.', 'the address of run'],
    ['Call tova brandsetter back', "the caller's name of run"],
    ['Try 555.0177', 'the call-back number of run'],
    ['CAD should be back by 04:12. Atlantic side units use TAC 2.', undefined],
  ])('checks the update %j against the cards', (text, detail) => {
    const desk = paged();
    const fields = { location: '412 Atlantic Ave', callerName: 'Tova Brandsetter', callbackNumber: '(757) 555-0177' };
    desk.send({ type: 'OpenCard', fields });
    const { problem } = desk.attempt({ type: 'SendUpdate', text });
    expect(problem?.detail).toEqual(detail && expect.stringContaining(detail));
    expect(desk.work().includes('update floor')).toBe(!detail);
  });

  it('does not send an update that was typed offline before CAD came back', () => {
    const desk = paged();
    const at = desk.now;
    desk.pass(600);
    desk.send({ type: 'RestoreCad' });
    expect(desk.send({ type: 'SendUpdate', text: 'Two more hours', late: true, at }).flagged).toBe(true);
    expect(desk.work().filter((text) => text.startsWith('update'))).toEqual([]);
  });
});

describe('a reply that was not counted', () => {
  it('stays with the supervisor, with the answer that was given since', () => {
    const desk = paged();
    desk.reply('tech', 'who is this');
    desk.pass(20);
    desk.reply('tech', 'no');
    desk.pass(20);
    desk.reply('tech', 'maybe later');
    expect(unclearReplies(desk.state).map(({ answeredSince }) => answeredSince)).toEqual(['declined', undefined]);
  });
});
