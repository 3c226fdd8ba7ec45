import { it } from 'vitest';
import { loseNothingOverKills } from './kills.ts';

it('loses no write, run number or page over 2 kills', () => loseNothingOverKills(2, 1));
