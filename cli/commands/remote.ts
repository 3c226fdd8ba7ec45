import { type Command, Option } from 'commander';
import { withConnection, withDowntime } from '../remote.ts';

/** The commands that talk to a running or deployed stack. Each loads its own code, so that the others start quickly. */
export function addRemoteCommands(program: Command): void {
  const add = (name: string, description: string): Command =>
    withConnection(program.command(name).description(description)).option('--json', 'print JSON');

  add('declare', 'Declare that CAD is down, and page the notification tree')
    .option('--drill', 'it is a drill, and every message says so')
    .option('--total', 'power, computers and E-911 have all failed')
    .addOption(
      new Option('--terminals', 'CAD works at the desk but cannot reach the mobile terminals').conflicts([
        'total',
        'lastRunNumber',
      ]),
    )
    .option('--reason <text>', 'why CAD is down')
    .option('--last-run-number <number>', 'the last run number that CAD used')
    .option('--at <time>', 'when CAD went down, if not just now')
    .option('--planned', 'give notice of a planned downtime')
    .option('--start <time>', 'when a planned downtime is to start (implies --planned)')
    .option('--end <time>', 'when a planned downtime is to end (implies --planned)')
    .action(async (options) => (await import('../remote-commands/declare.ts')).declare(options));

  withDowntime(add('status', 'Show the downtime under way, and who has been reached')).action(async (options) =>
    (await import('../remote-commands/status.ts')).status(options),
  );

  withDowntime(add('restore', 'Report that CAD is back, which begins hybrid time'))
    .option('--at <time>', 'when CAD came back, if not just now')
    .action(async (options) => (await import('../remote-commands/restore.ts')).restore(options));

  add('on-call', 'Show who would be paged')
    .option('--when <time>', 'at this time, and not now')
    .action(async (options) => (await import('../remote-commands/on-call.ts')).onCall(options));

  add('check', 'Check that a page would get through, and exit with 2 if it might not')
    .option('--strict', 'exit with 2 on warnings too')
    .action(async (options) => (await import('../remote-commands/check.ts')).check(options));
}
