import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeInBrowser } from '../support/browser.ts';
import { startTestStack } from '../support/stack.ts';
import { eventually, expectUsable, heading, press, see, seedNight, signedIn, visit } from './support.ts';

describeInBrowser('printing', () => {
  let stack;
  let page;
  let id;

  async function pageCount(format) {
    const pdf = await page.pdf({ format });
    return pdf.toString('latin1').match(/\/Type \/Page\b/g).length;
  }

  async function show(path, title) {
    await visit(page, path);
    await page.getByRole('heading', { name: title, level: 2 }).waitFor();
  }

  beforeAll(async () => {
    stack = await startTestStack();
    page = await signedIn(stack.signIn.supervisor);
  });

  afterAll(() => stack?.stop());

  it('needs no downtime for the go-kit, whose sheets each fit one page of Letter and of A4', async () => {
    await page.getByRole('link', { name: 'Print the go-kit' }).click();
    await heading(page, 'Phone tree');
    expect([await pageCount('Letter'), await pageCount('A4')]).toEqual([10, 10]);
    await expectUsable(page);
  });

  it('lists the printouts of a downtime, and audits each one that is printed', async () => {
    id = await seedNight(stack);
    await visit(page, '/print');
    await page.getByRole('link', { name: '26-018348-P' }).waitFor();
    await expectUsable(page);
    await page.getByRole('link', { name: '26-018348-P' }).click();
    await heading(page, 'Police card 26-018348-P');
    expect(await pageCount('Letter')).toBe(1);
    await eventually(async () => (await stack.api.admin.get('/audit')).items).toContainEqual(
      expect.objectContaining({ action: 'print', what: 'police-card', downtimeId: id, cardId: 'collision' }),
    );
  });

  it.each([
    ['/print/card/chest-pain', 'Run 26-018343'],
    ['/print/matrix', 'Unit matrix'],
    ['/print/radio-log', 'Radio log'],
  ])('fits %s on one page', async (path, title) => {
    await show(path, title);
    expect([await pageCount('Letter'), await pageCount('A4')]).toEqual([1, 1]);
  });

  it('summarizes a chosen period', async () => {
    await show('/print/shift', 'Shift summary');
    await heading(page, 'Coast Guard calls (2)');
    await expectUsable(page);
    await page.getByLabel('To: date').fill('2020-01-02');
    await press(page, 'Show this period');
    await see(page, 'must be after the start');
    await page.getByLabel('From: date').fill('2020-01-01');
    await press(page, 'Show this period');
    await heading(page, 'Coast Guard calls (0)');
  });

  it('prints after a reload with no network, and says so on the paper', async () => {
    await page.evaluate(() => navigator.serviceWorker.ready.then(() => true));
    await page.context().setOffline(true);
    await page.goto(`${stack.url}/print/incidents`);
    await see(page, /^Printed OFFLINE\. It lacks what other desks entered/);
    await see(page, '311 Cannery St, Rear unit');
  });
});
