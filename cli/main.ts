import { Command } from 'commander';
import { addDataCommand } from './commands/data.ts';
import { addOpenApiCommand } from './commands/openapi.ts';
import { addRecordCommands } from './commands/records.ts';
import { addRemoteCommands } from './commands/remote.ts';
import { addServeCommand } from './commands/serve.ts';

const program = new Command('caddown').description('What an EMS dispatch center runs when its CAD system fails.');
addServeCommand(program);
addDataCommand(program);
addRecordCommands(program);
addRemoteCommands(program);
addOpenApiCommand(program);

try {
  await program.parseAsync();
} catch (error) {
  // Whoever is at this prompt needs the cause, not a stack trace.
  console.error(`caddown: ${error instanceof Error ? error.message : String(error)}`);
  if (process.env.CADDOWN_DEBUG) console.error(error);
  process.exit(1);
}
