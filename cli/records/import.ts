import { canPrompt } from '../prompt.ts';
import type { ConnectionOptions, DowntimeOption } from '../remote.ts';
import { importArchive } from './import-archive.ts';
import { importActiveIncidents, importCards } from './import-cards.ts';
import { importLineup, importRoster } from './import-people.ts';
import { confirm, settle } from './import-questions.ts';
import { importSchedule } from './import-schedule.ts';
import type { SheetFlags } from './sheet-file.ts';
import { printLines } from './terminal.ts';

export interface ImportFlags extends SheetFlags, ConnectionOptions, DowntimeOption {
  replace?: boolean;
  standing?: boolean;
  schedule?: string;
  skipUnknown?: boolean;
  /** Each as `NAME=ANSWER`. */
  match?: string[];
  forget?: boolean;
  yes?: boolean;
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
  /** Keeps the choice of columns. */
  remember?: () => Promise<unknown>;
  /** Its columns can be chosen otherwise. */
  changeable?: boolean;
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

/** Shows what an import would do. Someone at a terminal may then answer, and change it, before it goes ahead. */
async function agreed(importer: Importer, path: string, flags: ImportFlags): Promise<Preview> {
  const asks = canPrompt() && process.stdout.isTTY && !flags.yes && !flags.json && path !== '-';
  let preview: Preview;
  try {
    preview = await importer(path, flags);
  } catch (error) {
    if (!asks) throw error;
    return agreed(importer, path, await settle(error as Error, flags));
  }
  if (!flags.json) printLines([...preview.lines, ...preview.notices.map((notice) => `Note: ${notice}`)]);
  const changed = asks && preview.changeable && preview.apply && !flags.dryRun ? await confirm(flags) : undefined;
  return changed ? agreed(importer, path, changed) : preview;
}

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
  const { notices, facts, apply, remember } = await agreed(importer, path, flags);
  // First, so that an import that is cut short reads the same when it is run again.
  if (!flags.dryRun) await remember?.();
  const imported = apply !== undefined && !flags.dryRun;
  if (imported) await apply();
  if (flags.json) console.log(JSON.stringify({ kind, imported, ...facts, notices }));
  else
    printLines([
      imported ? 'Imported.' : apply ? 'This was a dry run: nothing was changed.' : 'There is nothing new to import.',
    ]);
}
