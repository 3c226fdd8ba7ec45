import { expect, it } from 'vitest';
import { NEVER_IDLE, simulate } from './simulate.ts';

it('three desks keep the board’s promises for 100,000 steps', async () => {
  const counts = await simulate(100_000);
  expect(NEVER_IDLE.filter((what) => !counts[what])).toEqual([]);
});
