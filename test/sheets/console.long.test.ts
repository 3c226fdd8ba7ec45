import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { axeFaults, describeInBrowser, openPage } from '../support/browser.ts';
import { busyNight } from '../support/busy-night.ts';
import { startTestStack } from '../support/stack.ts';
import { xlsx } from './support.ts';

const open = (stack, path) => openPage(stack.signIn.commander.replace('/#', `${path}#`));

describeInBrowser('import, export and restore', () => {
  let stack;
  let other;
  let downtimeId;

  beforeAll(async () => {
    [stack, other] = await Promise.all([startTestStack(), startTestStack()]);
    const { declaration, commands } = busyNight();
    downtimeId = await stack.declare(declaration);
    await stack.api.supervisor.sendBatch(downtimeId, commands);
  });
  afterAll(() => Promise.all([stack?.stop(), other?.stop()]));

  const cards = () => stack.api.supervisor.list(`/downtimes/${downtimeId}/cards`);

  it('maps an unknown heading, previews a workbook, and imports it', async () => {
    const before = await cards();
    const [known] = before.filter(({ fields }) => fields.location);
    const buffer = Buffer.from(
      xlsx({
        Cards: [
          ['Ticket', 'Received', 'Address', 'Disposition'],
          [known.runNumber, known.receivedAt, '1 Other Rd', 'REFUSAL'],
          ['P-1', known.receivedAt, '&lt;i&gt;x&lt;/i&gt;', 'Canceled'],
        ],
      }),
    );
    const page = await open(stack, '/import');
    await page.getByLabel('Import into').waitFor();
    await page.getByLabel('File').setInputFiles({ name: 'partner.xlsx', mimeType: 'application/octet-stream', buffer });
    await page.getByRole('cell', { name: 'No column was found for run number' }).waitFor();
    expect(await axeFaults(page)).toEqual([]);

    await page.getByLabel('Run number').selectOption('Ticket');
    await page.getByRole('cell', { name: '"1 Other Rd" on the other copy' }).waitFor();
    await page.getByRole('cell', { name: '<i>x</i>' }).waitFor();
    expect(await axeFaults(page)).toEqual([]);
    expect(await cards()).toHaveLength(before.length);

    await page.getByRole('button', { name: 'Import 2 cards' }).click();
    await page.getByText('Imported 2 cards.').waitFor();
    expect((await cards()).slice(before.length)).toMatchObject([{ runNumber: 'P-1', status: 'closed' }]);
  });

  it('asks who a doubtful name is, lists the changed number, and says what to do when the line drops', async () => {
    const page = await openPage(stack.signIn.admin.replace('/#', '/import?kind=roster#'));
    const buffer = Buffer.from(
      'Name,Office,Cell,Shift\nL. Marchetti,757-555-0160,757-555-0161,B\nAnn Voss,,757-555-0162,A\nKit Lowe,,000-000-0000,A',
    );
    await page.getByLabel('File').setInputFiles({ name: 'people.csv', mimeType: 'text/csv', buffer });
    await page.getByLabel('Who is "L. Marchetti"').selectOption('ems02');
    await page.getByText('Luis Marchetti: +17575550161, in place of +17575550102').waitFor();
    await page.getByLabel('Read Shift as').selectOption('title');
    await page.getByRole('cell', { name: 'Chosen' }).waitFor();
    expect(await axeFaults(page)).toEqual([]);

    await page.route('**/api/v1/agency', (route) => route.abort(), { times: 1 });
    await page.getByRole('button', { name: 'Import the roster' }).click();
    await page.getByText('The roster went in whole or not at all').waitFor();
    await page.getByRole('button', { name: 'See what is left to import' }).click();
    await page.getByRole('button', { name: 'Import the roster' }).click();
    await page.getByText('Imported the roster.').waitFor();
    const { agency } = await stack.api.admin.get('/agency');
    expect(agency.people.find(({ id }) => id === 'ems02').phone).toBe('+17575550161');
    expect(await stack.api.admin.list('/sheet-choices/roster')).toMatchObject([{ columns: { title: 'Shift' } }]);
  });

  it("saves the cards and the year's file, and restores that on another stack", async () => {
    const page = await open(stack, '/export');
    const saved = async (name) => {
      const [download] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name }).click()]);
      return download.path();
    };
    expect(readFileSync(await saved('Save cards.csv'), 'utf8')).toMatch(/^\uFEFFrunNumber,.*^P-1,/ms);
    const archive = await saved(/Save cad-downtime-\d{4}\.zip/);
    await page.getByRole('cell', { name: 'Exported log.jsonl' }).waitFor();
    expect(await axeFaults(page)).toEqual([]);

    const elsewhere = await open(other, '/export');
    await elsewhere.getByLabel('Archive', { exact: true }).setInputFiles(archive);
    await elsewhere.getByRole('button', { name: 'Restore 1 downtime' }).click();
    await elsewhere.getByText('Restored 1 downtime.').waitFor();
    expect(await other.api.commander.list('/downtimes')).toMatchObject([
      { id: downtimeId, cards: (await cards()).length },
    ]);
  });
});
