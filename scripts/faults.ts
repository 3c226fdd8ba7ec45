// The long form of the fault tests: more kills and more rounds, from a new seed unless one is given.
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { Command, InvalidArgumentError } from 'commander';
import { packagePath } from '../infra/paths.ts';

function count(given: string): number {
  if (!/^[1-9]\d{0,8}$/.test(given)) throw new InvalidArgumentError('Give a whole number above zero.');
  return Number(given);
}

const { seed, kills, rounds } = new Command('npm run faults --')
  .option('--seed <number>', 'repeats an earlier run', count, randomInt(1, 1_000_000))
  .option('--kills <number>', 'how often to kill caddown serve', count, 500)
  .option('--rounds <number>', 'downtimes for each kind of injected fault', count, 10)
  .parse()
  .opts<Record<'seed' | 'kills' | 'rounds', number>>();

const env = { CADDOWN_FAULT_SEED: `${seed}`, CADDOWN_FAULT_KILLS: `${kills}`, CADDOWN_FAULT_ROUNDS: `${rounds}` };
const vitest = [
  packagePath('node_modules', 'vitest', 'vitest.mjs'),
  'run',
  '--reporter=verbose',
  'test/faults',
  'test/storage',
];
const { status } = spawnSync(process.execPath, vitest, {
  cwd: packagePath(),
  env: { ...process.env, ...env },
  stdio: 'inherit',
});
console.log(`To repeat: npm run faults -- --seed ${seed} --kills ${kills} --rounds ${rounds}`);
process.exitCode = status ?? 1;
