import { expect, it } from 'vitest';
import { NEVER_IDLE, simulate } from './simulate.ts';

it('three desks keep the board’s promises, and end up the same', async () => {
  const counts = await simulate(1500);
  expect(NEVER_IDLE.filter((what) => !counts[what])).toEqual([]);
});
