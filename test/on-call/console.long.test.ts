import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { axeFaults, describeInBrowser, openPage } from '../support/browser.ts';
import { startTestStack } from '../support/stack.ts';

const sample = (name: string) => fileURLToPath(new URL(`../../examples/sheets/${name}`, import.meta.url));

describeInBrowser('on-call schedules in the console', () => {
  it('are set up by an admin, and kept true by a supervisor', async () => {
    const stack = await startTestStack({ clock: { start: '2030-03-01T17:00:00.000Z' } });
    onTestFinished(() => stack.stop());
    const firstAt = async (branch: string, at: string) =>
      (await stack.api.dispatcher.get(`/on-call?at=${at}`)).branches.find(({ id }) => id === branch).first[0].id;

    const admin = await openPage(stack.signIn.admin);
    await admin.getByRole('link', { name: 'On-call schedules' }).click();
    await admin.getByRole('button', { name: 'Add schedule' }).click();
    await admin.getByLabel('Position').last().fill('EMS01');
    for (const [crew, id] of Object.entries({ A: 'ems01', B: 'ems02', C: 'ems03' }))
      await admin.getByLabel(`Add a person to crew ${crew} of EMS01`).selectOption(id);
    await admin.getByText('Now: Dana Okafor. Sat Mar 2 07:00: Luis Marchetti.').waitFor();
    expect(await axeFaults(admin)).toEqual([]);
    await admin.getByRole('link', { name: 'Notification tree' }).click();
    await admin.getByLabel('Add a person to tier 1 of EMS01').selectOption({ label: 'Whoever is on duty as EMS01' });
    await admin.getByLabel('Take Dana Okafor off tier 1 of EMS01').click();
    await admin.getByRole('button', { name: 'Save', exact: true }).click();
    await admin.getByText('Saved as version 2.').waitFor();
    expect(await firstAt('ems01', '2030-03-02T17:00:00Z')).toBe('ems02');

    const page = await openPage(stack.signIn.supervisor);
    await page.getByText('More', { exact: true }).click();
    await page.getByRole('link', { name: 'On call' }).click();
    await page.getByRole('button', { name: 'Trade or sick call: EMS01, Sat Mar 2 07:00' }).click();
    await page.getByLabel('Who works instead').selectOption('ems03');
    await page.getByLabel('In return, Luis Marchetti works').selectOption({ label: 'Mar 6 07:00 to Mar 7 07:00' });
    await page.getByRole('button', { name: 'Save' }).click();
    await page.getByText('Priya Lindqvist works for Luis Marchetti').waitFor();
    expect(await Promise.all(['02', '06'].map((day) => firstAt('ems01', `2030-03-${day}T17:00:00Z`)))).toEqual([
      'ems03',
      'ems02',
    ]);

    await page.getByRole('button', { name: 'Trade or sick call: EMS01, Now' }).click();
    await page.getByRole('button', { name: 'Save' }).click();
    const row = page.getByRole('region', { name: /Who would be paged/ }).getByRole('row', { name: /^EMS01/ });
    await row.getByText('Nobody is on duty as EMS01').waitFor();
    expect(await row.locator('strong').textContent()).toBe('Omar Fairweather');
    expect(await axeFaults(page)).toEqual([]);
    await page.getByLabel('CAD goes down: date').fill('2030-03-02');
    await row.getByText('Priya Lindqvist').waitFor();

    await page.getByRole('button', { name: 'Import shifts' }).first().click();
    await page.getByLabel('File').setInputFiles(sample('on-call.ics'));
    await page.getByRole('button', { name: 'Import 4 shifts' }).waitFor();
    await page.getByRole('button', { name: 'Import 4 shifts' }).click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    expect(await firstAt('chief', '2030-03-26T17:00:00Z')).toBe('oncall3');

    await page.goto(`${stack.url}/print/go-kit?part=phone-tree`);
    await page.getByText('On duty as On-call chief').first().waitFor();
    expect(await page.getByRole('row', { name: /Renée Talavera \(crew B\).*555-0112/ }).count()).toBeGreaterThan(0);
  });
});
