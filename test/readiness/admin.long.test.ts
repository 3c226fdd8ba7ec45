import { expect, it } from 'vitest';
import { axeFaults, describeInBrowser, openPage, PHONE } from '../support/browser.ts';
import { ANA, BEN, CY, scenario, smallAgency } from './scenario.ts';

describeInBrowser('an admin', () => {
  const s = scenario({ clock: undefined });
  const stored = async () => (await s.stack.api.admin.get('/agency')).agency;
  const button = (page, name: string) => page.getByRole('button', { name, exact: true });
  const link = (page, name: string) => page.getByRole('link', { name, exact: true });

  async function openAdmin(section: string) {
    const page = await openPage(s.stack.signIn.admin);
    page.on('dialog', (dialog) => dialog.accept());
    await link(page, section).click();
    return page;
  }

  it('edits the tree and saves, past a bad number, a reload and someone else’s save', async () => {
    const page = await openAdmin('People');
    await button(page, 'Add person').click();
    await page.getByLabel('Name of person 4').fill('Di <i>Lang</i>');
    await page.getByLabel('Mobile of person 4').fill('555');
    await link(page, 'Notification tree').click();
    await button(page, 'Add branch').click();
    await page.getByLabel('Branch', { exact: true }).last().fill('IT');
    await page.getByLabel('Add a person to tier 1 of IT').selectOption({ label: 'Di <i>Lang</i>' });
    await button(page, 'Move tier 2 of Chief up').click();
    expect(await axeFaults(page)).toEqual([]);

    await button(page, 'Save').click();
    await page.locator('[name="people[3].phone"][aria-invalid]:focus').waitFor();
    await page.getByText('"555" cannot receive a text', { exact: true }).waitFor();
    expect(await axeFaults(page)).toEqual([]);
    await page.reload();
    await page.getByLabel('Mobile of person 4').fill('(757) 555-0104');

    await s.saveAgency({ people: [ANA, { ...BEN, title: 'Chief' }, CY] });
    await button(page, 'Save').click();
    await page.getByText('Version 2 was saved by admin while you were editing.').waitFor();
    await button(page, 'Save').click();
    await page.getByText('Saved as version 3.').waitFor();

    const { people, tree } = await stored();
    expect(people).toMatchObject([
      ANA,
      { ...BEN, title: 'Chief' },
      CY,
      { name: 'Di <i>Lang</i>', phone: '+17575550104' },
    ]);
    expect(tree).toMatchObject([
      { tiers: [['cy'], ['ben']] },
      { title: 'IT', when: 'always', tiers: [[people[3].id]] },
    ]);
    expect(await page.getByText('Unsaved changes').count()).toBe(0);
  });

  it('loads an agency file, and is reminded elsewhere that it is not saved', async () => {
    const page = await openAdmin('Agency and file');
    const upload = (content: string) =>
      page
        .getByLabel('Load a file')
        .setInputFiles({ name: 'a.json', mimeType: 'application/json', buffer: Buffer.from(content) });
    await upload('{"name": "X", "zone": "Mars"}');
    await page.getByText('a.json was not loaded: zone: must be an IANA time zone').waitFor();
    await upload(`\uFEFF${JSON.stringify(smallAgency({ shortName: 'TEMS' }))}`);
    await link(page, 'Paging').click();
    await page.getByLabel('Wait for an answer', { exact: true }).fill('3.5');
    await link(page, 'Readiness').click();
    await link(page, 'Go back to save or discard them.').click();
    await button(page, 'Save').click();
    await page.getByText('Saved as version').waitFor();
    expect(await stored()).toEqual(smallAgency({ shortName: 'TEMS', timers: { acknowledgeSeconds: 210 } }));
  });

  it('is told what to do on a stack that has no agency yet', async () => {
    const page = await openPage('about:blank', { serviceWorkers: 'block', alsoAllow: [s.stack.url] });
    const json = { status: 409, code: 'no-agency', detail: 'No agency is set up yet.' };
    await page.route('**/api/v1/me', async (route) =>
      route.fulfill({ json: { ...(await (await route.fetch()).json()), agency: undefined } }),
    );
    await page.route('**/api/v1/agency', (route) => route.fulfill({ status: 409, json }));
    await page.goto(s.stack.signIn.admin);
    await page.getByText('Load an agency file or fill in the forms').waitFor();
    await page.getByLabel('Name', { exact: true }).fill('New EMS');
    const [request] = await Promise.all([
      page.waitForRequest((each) => each.method() === 'PUT'),
      button(page, 'Save').click(),
    ]);
    expect(request.postDataJSON()).toMatchObject({ basedOn: 0, agency: { name: 'New EMS', zone: 'Asia/Tokyo' } });
  });

  it('sends a test page, which is answered on a phone and from the outbox', async () => {
    const page = await openAdmin('Readiness');
    await button(page, 'Send a test page').click();
    await page.getByRole('checkbox', { name: 'Ana Reyes' }).uncheck();
    await button(page, 'Send to 2 people').click();
    await page.getByText('0 of 2 answered.').first().waitFor();
    await s.stack.tick();
    expect(await axeFaults(page)).toEqual([]);

    const outbox = await openPage(s.stack.signIn.admin.replace('/#', '/outbox#'));
    const textTo = (phone: string) => outbox.getByRole('listitem').filter({ hasText: phone });
    const phone = await openPage(await textTo(BEN.phone).getByRole('link').getAttribute('href'), { viewport: PHONE });
    await button(phone, 'I got this test').click();
    await phone.getByText('Your answer was recorded').waitFor();
    expect(await axeFaults(phone)).toEqual([]);
    await button(textTo(CY.phone), 'Reply').click();
    await outbox.getByRole('dialog').getByLabel('Text').fill('yes');
    await button(outbox, 'Play reply').click();
    await page.getByText('2 of 2 answered.').first().waitFor();
    expect(await axeFaults(outbox)).toEqual([]);
    await s.stack.idle();
    s.expectMessages(`test ${BEN.phone}`, `test ${BEN.email}`, `test ${CY.phone}`, `reply ${CY.phone}`);
  });
});
