import type { ConnectionOptions, DowntimeOption } from '../remote.ts';
import { importArchive } from './import-archive.ts';
import { importActiveIncidents, importCards } from './import-cards.ts';
import { importLineup, importRoster } from './import-people.ts';
import { importSchedule } from './import-schedule.ts';
import type { SheetFlags } from './sheet-file.ts';
import { printLines } from './terminal.ts';

export interface ImportFlags extends SheetFlags, ConnectionOptions, DowntimeOption {
  replace?: boolean;
  standing?: boolean;
  schedule?: string;
  skipUnknown?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

/** What an import would do. Getting this far checks everything and changes nothing. */
export interface Preview {
  lines: string[];
  notices: string[];
  facts: object;
  /** Left out when there is nothing to change. */
  apply?: () => Promise<unknown>;
}

export type Importer = (path: string, flags: ImportFlags) => Promise<Preview>;

const IMPORTERS = new Map<string, Importer>([
  ['cards', importCards],
  ['active', importActiveIncidents],
  ['lineup', importLineup],
  ['roster', importRoster],
  ['schedule', importSchedule],
  ['archive', importArchive],
]);

/** `first` is the kind, or the file when that is cards or an archive. */
export async function importFile(first: string, second: string | undefined, flags: ImportFlags): Promise<void> {
  if (second === undefined && IMPORTERS.has(first)) throw new Error(`Name the file: caddown import ${first} FILE`);
  const [kind, path] = second === undefined ? [/\.zip$/i.test(first) ? 'archive' : 'cards', first] : [first, second];
  const importer = IMPORTERS.get(kind);
  if (!importer) throw new Error(`"${kind}" cannot be imported. Choose from ${[...IMPORTERS.keys()].join(', ')}.`);
  if (kind !== 'lineup' && (flags.replace || flags.standing))
    throw new Error('--replace and --standing are only for a lineup.');
  if (kind !== 'schedule' && (flags.schedule || flags.skipUnknown))
    throw new Error('--schedule and --skip-unknown are only for a schedule.');
  const { lines, notices, facts, apply } = await importer(path, flags);
  if (!flags.json) printLines([...lines, ...notices.map((notice) => `Note: ${notice}`)]);
  const imported = apply !== undefined && !flags.dryRun;
  if (imported) await apply();
  if (flags.json) console.log(JSON.stringify({ kind, imported, ...facts, notices }));
  else
    printLines([
      imported ? 'Imported.' : apply ? 'This was a dry run: nothing was changed.' : 'There is nothing new to import.',
    ]);
}
