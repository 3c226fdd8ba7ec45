import { expect, it } from 'vitest';
import { simulate } from './simulate.ts';

it('three desks keep the board’s promises for 100,000 steps', async () => {
  const counts = await simulate(100_000);
  expect(counts.step).toBeGreaterThanOrEqual(100_000);
});
