import { it } from 'vitest';
import { loseNothingOverKills } from './kills.ts';
import { KILLS, SEED } from './settings.ts';

it(`loses no write, run number or page over ${KILLS} kills (seed ${SEED})`, { timeout: 300_000 + KILLS * 20_000 }, () =>
  loseNothingOverKills(KILLS, 4),
);
