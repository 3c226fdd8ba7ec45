import { afterAll, beforeAll, expect, it } from 'vitest';
import {
  commandsTo,
  eventually,
  expectUsable,
  heading,
  inDialog,
  press,
  see,
  signedIn,
  visit,
} from '../screens/support.ts';
import { describeInBrowser, openPage, PHONE } from '../support/browser.ts';
import { exampleAgency } from '../support/floor.ts';
import { startTestStack, type TestStack } from '../support/stack.ts';

describeInBrowser('an outage of the terminals, and the people on the tree', () => {
  const example = exampleAgency();
  const agency = {
    ...example,
    paging: { ...example.paging, textsPerSecond: 20 },
    timers: { ...example.timers, acknowledgeSeconds: 3600 },
  };
  const phoneOf = (id: string) => agency.people.find((each) => each.id === id).phone;
  const textTo = (id: string) => stack.outbox.messages().findLast(({ to }) => to === phoneOf(id)).body;
  let stack: TestStack;
  let boss;
  let send;

  beforeAll(async () => {
    stack = await startTestStack({ agency });
  });
  afterAll(() => stack?.stop());

  it('is declared in two presses, and asks for no run number', async () => {
    boss = await signedIn(stack.signIn.supervisor, '/supervisor');
    await see(boss, 'Terminals only');
    await press(boss, 'Terminals only');
    await see(boss, 'Declare the mobile terminals down');
    expect(await inDialog(boss).getByLabel('Last run number').count()).toBe(0);
    await press(boss, 'Declare and page');
    await heading(boss, 'Terminals down');
    await see(boss, 'Dispatch still has CAD');
    expect(await boss.locator('main').innerText()).not.toMatch(/run number|Runner|paper pads/);
    const declared = async () => (await stack.api.supervisor.get('/downtimes')).items;
    await eventually(declared).toMatchObject([{ scope: 'terminals' }]);
    const [{ id }] = await declared();
    send = commandsTo(stack, id);
    await stack.idle();
  });

  it('keeps a personal link current on a phone', async () => {
    const phone = await openPage(/http\S+/.exec(textTo('ech10'))[0], { viewport: PHONE });
    await see(phone, 'Your checklist: ECH10 or designee');
    await press(phone, 'Acknowledge');
    await see(phone, 'you will not be paged again');
    await send({ type: 'FillPosition', position: 'dispatchGroup', name: 'Rosa Quintrell' });
    await send({ type: 'NameTacChannel', channel: 'TAC 3' });
    await send({ type: 'TickChecklistItem', checklistId: 'ech10', itemId: 'report' });
    await send({ type: 'SendUpdate', text: 'The vendor is restarting the <b>gateway</b>. Next word in 30 minutes.' });
    await see(phone, 'restarting the <b>gateway</b>');
    await see(phone, 'Rosa Quintrell, Dispatch Group supervisor');
    await expectUsable(phone);

    await phone.context().setOffline(true);
    await see(phone, 'The page cannot be refreshed');
    await phone.close();
  });

  it("shows the supervisor every reply's words", async () => {
    await stack.outbox.reply(phoneOf('ems01'), 'yes in 3 hours');
    await stack.outbox.reply(phoneOf('ems02'), "can't");
    await stack.idle();
    await stack.outbox.reply(phoneOf('ems02'), `Liked “${textTo('ems02')}”`);
    await stack.outbox.reply(phoneOf('oncall'), 'STATUS');
    for (const words of ['“yes in 3 hours”', 'Delayed', '“Liked “', '“STATUS”']) await see(boss, words);
    await expectUsable(boss);
    await visit(boss, '/dispatch');
    await see(boss, 'Enter every call in CAD as usual');
    await visit(boss, '/supervisor');
  });

  it('comes back with no back-entry', async () => {
    await press(boss, 'Terminals are back');
    await press(boss, 'They work');
    await heading(boss, 'Hybrid time');
    await visit(boss, '/hybrid');
    await heading(boss, 'Units still on voice');
    await see(boss, 'There is no back-entry.');
  });

  it('fails again, and is raised to a full outage', async () => {
    await visit(boss, '/supervisor');
    await press(boss, 'Terminals failed again');
    await press(boss, 'Declare and page');
    await press(boss, 'CAD is down too');
    await inDialog(boss).getByLabel('Last run number').fill('1042');
    await press(boss, 'Raise to CAD down');
    await heading(boss, 'CAD is down');
    await see(boss, '1043');
  });
});
