import { type Command, Option } from 'commander';
import { withConnection, withDowntime } from '../remote.ts';

const another = (value: string, earlier: string[] = []): string[] => [...earlier, value];

const withSheetOptions = (command: Command): Command =>
  command
    .option('--columns <file>', 'a JSON map from column to heading, for headings that are not recognized')
    .option('--column <column=heading>', 'the same for one column; with no heading, it is left out', another)
    .option('--timezone <zone>', "the IANA zone of the sheet's times (default: the agency's)")
    .option('--sheet <name>', 'the worksheet, in a workbook that has several')
    .option('--date <day>', "the first row's day, for a sheet that has only times")
    .addOption(new Option('--date-order <order>', 'how to read 04/09/2020').choices(['month-first', 'day-first']))
    .addOption(
      new Option(
        '--repeated-hour <which>',
        "which of autumn's two like hours is meant, where nothing settles it",
      ).choices(['first', 'second']),
    );

const KINDS = `
Kinds:
  cards    cards typed up from paper or kept at another site (the default)
  active   CAD's list of active incidents
  lineup   the daily lineup
  roster   the contact roster
  schedule an on-call schedule's shifts, from a sheet or an iCalendar file
  archive  a downtime file from "caddown export archive" (the default for a .zip)`;

const FILES = `
Files:
  aar.html, cards.csv, nemsis-cad.xml, radio-log.csv   (the default)
  cards.jsonl, log.jsonl
  archive   all of those for each downtime of a year, in one zip that can be restored`;

/** Each command is loaded only when it is run, so that the others start quickly. */
export function addRecordCommands(program: Command): void {
  const drill = program
    .command('drill')
    .description('play a whole downtime on a throwaway stack, from a call sheet or a made-up one')
    .option('--calls <file>', 'a call sheet: CSV, TSV, xlsx or xls');
  withSheetOptions(drill)
    .option('--agency <file>', 'the agency file (default: a sample agency)')
    .option('--out <dir>', 'write aar.html, cards.csv, nemsis-cad.xml and messages.json here')
    .option('--json', "print only the report's figures, as JSON")
    .action(async (flags) => (await import('../records/drill.ts')).drill(flags));

  const importing = program
    .command('import')
    .description('bring a sheet or an archive into a running or deployed stack')
    .usage('[options] [kind] <file>')
    .argument('<kind>')
    .argument('[file]')
    .addHelpText('after', KINDS);
  withConnection(withDowntime(withSheetOptions(importing)))
    .option('--replace', 'lineup: units that are not listed leave it')
    .option('--standing', "lineup: change the agency's own, which every downtime starts from")
    .option('--schedule <id>', 'schedule: its id or title, where the agency has several')
    .option('--skip-unknown', "schedule: leave out names that are not among the agency's people")
    .option('--match <name=answer>', "roster: who a doubtful name is: a person's id, new or skip", another)
    .option('--forget', 'set aside the columns that were chosen before for these headings')
    .option('-y, --yes', 'at a terminal, go ahead without asking')
    .option('--dry-run', 'show what would happen, and change nothing')
    .option('--json', 'print the outcome as JSON')
    .action(async (first, second, flags) => (await import('../records/import.ts')).importFile(first, second, flags));

  const exporting = program
    .command('export')
    .description("save a downtime's report and records, or a year's archive")
    .argument('[files...]')
    .addHelpText('after', FILES);
  withConnection(withDowntime(exporting))
    .option('--year <year>', "archive: the year (default: the latest downtime's)")
    .option('--out <path>', 'the folder to write to, or the name for a single file')
    .option('--json', 'print what was written as JSON')
    .action(async (names, flags) => (await import('../records/export.ts')).exportFiles(names, flags));
}
