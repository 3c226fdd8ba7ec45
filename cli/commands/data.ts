import type { Command } from 'commander';
import { DEFAULT_DATA_DIR } from '../running-stack.ts';
import type { DataOptions } from '../serve/data.ts';

export function addDataCommand(program: Command): void {
  program
    .command('data')
    .description('Check a data directory and its backups, or repair or restore it. Stop `caddown serve` first.')
    .option('--data <dir>', 'the data directory', DEFAULT_DATA_DIR)
    .option('--backups <dir>', 'where its backups are (default: backups, in --data)')
    .option('--repair', 'keep all that can be read, and take the rest from the backups')
    .option(
      '--restore [backup]',
      'go back to the newest whole backup, or to the one named. Later entries are set aside.',
    )
    .option('--json', 'print JSON')
    .action(async (options: DataOptions) => (await import('../serve/data.ts')).data(options));
}
