import { it } from 'vitest';
import { loseNothingInRace } from './race.ts';

it('loses nothing when 50 containers race on one downtime', () => loseNothingInRace(50));
