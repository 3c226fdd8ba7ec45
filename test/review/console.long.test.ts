import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { axeFaults, describeInBrowser, openPage, PHONE } from '../support/browser.ts';
import { busyNight } from '../support/busy-night.ts';
import { exampleAgency } from '../support/floor.ts';
import { startTestStack, type TestStack } from '../support/stack.ts';
import { surveyTokens } from './support.ts';

const TYPED = '=1+1 <i>x</i>';
const agency = { ...exampleAgency(), tree: [], paging: { textsPerSecond: 20, repeats: 0 } };

describeInBrowser('the review', () => {
  let stack: TestStack;
  beforeAll(async () => {
    stack = await startTestStack({ agency });
  });
  afterAll(() => stack.stop());

  it('goes from the survey, answered on a phone, through the plan to a saved report', async () => {
    const { declaration, commands } = busyNight();
    const id = await stack.declare(declaration);
    await stack.api.supervisor.sendBatch(id, [
      ...commands,
      { type: 'RestoreCad' },
      { type: 'EndHybrid', reason: 'Shift change' },
    ]);

    const desk = await openPage(stack.signIn.commander);
    const press = (name, within = desk) => within.getByRole('button', { name, exact: true }).first().click();
    const dialog = desk.getByRole('dialog');
    await desk.getByRole('link', { name: 'Downtimes', exact: true }).click();
    await desk.getByText('Under review').first().waitFor();
    expect(await axeFaults(desk)).toEqual([]);
    await desk.getByRole('table').getByRole('link').first().click();
    await desk.getByRole('heading', { name: 'What went wrong' }).waitFor();
    expect(await desk.locator('.tiles').evaluate((tiles) => getComputedStyle(tiles).display)).toBe('grid');
    expect(await axeFaults(desk)).toEqual([]);

    await desk.getByRole('link', { name: 'Go to survey' }).click();
    await press('Add a question');
    await desk.getByLabel('Question 9', { exact: true }).fill('Were there enough pads?');
    await desk.getByLabel('Kind of question 9').selectOption('yesNo');
    expect(await axeFaults(desk)).toEqual([]);
    await press('Send now');
    await press('Send it', dialog);
    const link = () => surveyTokens(stack.outbox.messages(), agency).ems01;
    await expect.poll(link, { timeout: 60_000 }).toBeDefined();

    const phone = await openPage(`${stack.url}/s/${link()}`, { viewport: PHONE });
    await phone.getByRole('group', { name: 'Were there enough pads?' }).getByLabel('No').check();
    await phone.getByLabel('What went well?').fill(TYPED);
    await phone.context().setOffline(true);
    await press('Send my answers', phone);
    await phone.getByText('Your answers are still here').waitFor();
    await phone.context().setOffline(false);
    await phone.reload();
    expect(await phone.getByLabel('What went well?').inputValue()).toBe(TYPED);
    expect(await phone.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(PHONE.width);
    expect(await axeFaults(phone)).toEqual([]);
    await press('Send my answers', phone);
    await phone.getByText('Thank you').waitFor();

    await desk.getByRole('heading', { name: '1 of 6 answered' }).waitFor();
    await press('Close it now');
    await press('Close the survey', dialog);
    await desk.getByRole('link', { name: 'Go to needs and plan' }).click();
    await press('Dismiss', desk.getByRole('row', { name: 'Finish the back-entry' }));
    await press('Dismiss it', dialog);
    await desk.getByText('Dismissed by commander').waitFor();
    await press('Plan an action', desk.getByRole('row', { name: 'enough pads' }));
    await dialog.getByLabel('Corrective action').fill('Print 200 pads');
    await dialog.getByLabel('Owner').selectOption('ems02');
    await dialog.getByLabel('Due date').fill('2020-01-01');
    await press('Save action', dialog);
    await dialog.getByText('is before the start date').waitFor();
    await dialog.getByLabel('Due date').fill('2099-01-01');
    await press('Save action', dialog);
    await desk.getByText('Print 200 pads').waitFor();
    await press('Approve the plan');
    await press('Approve it', dialog);
    await desk.getByText('1 action is open').waitFor();
    expect(await axeFaults(desk)).toEqual([]);

    await desk.getByRole('link', { name: 'Actions', exact: true }).click();
    await desk.getByRole('heading', { name: '1 open, 0 overdue' }).waitFor();
    await press('Set status of action 1');
    await dialog.getByLabel('Status').selectOption('done');
    await dialog.getByText('Saving closes the downtime').waitFor();
    expect(await axeFaults(desk)).toEqual([]);
    await press('Save status', dialog);
    await desk.getByText('No action is open').waitFor();

    await desk.goto(`${stack.url}/downtimes/${id}/review`);
    await desk.getByText('This downtime is closed').waitFor();
    await desk.getByText(TYPED).waitFor();
    await desk.setViewportSize(PHONE);
    expect((await desk.getByRole('heading', { level: 1 }).boundingBox()).width).toBeGreaterThan(300);
    const [download] = await Promise.all([desk.waitForEvent('download'), press('Save as aar.html')]);
    expect(download.suggestedFilename()).toBe('aar.html');
    expect(readFileSync(await download.path(), 'utf8')).toContain('Print 200 pads');
  });
});
