import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeInBrowser } from '../support/browser.ts';
import { startTestStack } from '../support/stack.ts';
import { openBoard, panel } from './actions.ts';

describeInBrowser('a new outage, while the last one still has a unit out', () => {
  let stack;

  beforeAll(async () => {
    stack = await startTestStack();
  });
  afterAll(() => stack?.stop());

  it('points to the open card, and leads to it and back', async () => {
    await stack.api.supervisor.sendBatch(await stack.declare(), [
      { type: 'OpenCard', unitId: 'M4', fields: { location: '5 Ketch Pl' } },
      { type: 'RestoreCad' },
      { type: 'EndHybrid', reason: 'Long transfer' },
    ]);
    await stack.declare();
    const page = await openBoard(stack.signIn.dispatcher);
    await page.getByText('Downtime 1 has 1 open card.').waitFor();
    expect(await panel(page, 'Active').getByText('5 Ketch Pl').count()).toBe(0);

    await page.getByRole('link', { name: 'Show downtime 1' }).click();
    await panel(page, 'Active').getByText('5 Ketch Pl').waitFor();
    await page.getByRole('link', { name: 'Back to the current board' }).click();
    await page.getByText('Downtime 1 has 1 open card.').waitFor();
  });
});
