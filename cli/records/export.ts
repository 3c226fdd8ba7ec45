import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { ApiClient } from '../../client/api-client.ts';
import { buildArchive } from '../../client/archive.ts';
import { download } from '../../client/download.ts';
import { counted } from '../../functions/domain/counting.ts';
import type { Summary } from '../../functions/domain/declaration/summary.ts';
import { localDate } from '../../functions/domain/time.ts';
import { archiveName, DOWNTIME_FILES, type DowntimeFile } from '../../functions/files/exports/names.ts';
import { type ConnectionOptions, chooseDowntime, connect, type DowntimeOption } from '../remote.ts';
import { prepareFolder, writeOutput } from './output.ts';
import { printLines } from './terminal.ts';

export interface ExportFlags extends ConnectionOptions, DowntimeOption {
  year?: string;
  out?: string;
  json?: boolean;
}

const USUAL_FILES: DowntimeFile[] = ['aar.html', 'cards.csv', 'nemsis-cad.xml', 'radio-log.csv'];

function fileNamed(written: string): DowntimeFile {
  const wanted = written
    .toLowerCase()
    .replace(/^report$/, 'aar')
    .replace(/^nemsis$/, 'nemsis-cad');
  const file = DOWNTIME_FILES.find((name) => name === wanted || name.startsWith(`${wanted}.`));
  if (!file) throw new Error(`There is no export "${written}". Choose from ${DOWNTIME_FILES.join(', ')} and archive.`);
  return file;
}

/** `--out` is a folder, unless one file is written and `--out` has that file's ending. */
function pathFor(name: string, out: string, alone: boolean): string {
  const isFolder = statSync(out, { throwIfNoEntry: false })?.isDirectory();
  const path =
    alone && !isFolder && out.toLowerCase().endsWith(name.slice(name.lastIndexOf('.'))) ? out : join(out, name);
  prepareFolder(dirname(path));
  return path;
}

async function toArchive(api: ApiClient, flags: ExportFlags): Promise<{ label: string; downtimes: Summary[] }> {
  if (flags.year === undefined) {
    const chosen = await chooseDowntime(api, { downtime: flags.downtime ?? 'latest' });
    if (flags.downtime !== undefined) return { label: chosen.id, downtimes: [chosen] };
    return toArchive(api, { year: localDate(chosen.declaredAt, chosen.zone).slice(0, 4) });
  }
  if (!/^\d{4}$/.test(flags.year)) throw new Error(`--year must be a year, such as 2026, and not "${flags.year}".`);
  if (flags.downtime !== undefined) throw new Error('Give --year or --downtime, and not both.');
  const downtimes = await api.list<Summary>(`/downtimes?year=${flags.year}`);
  if (downtimes.length === 0) throw new Error(`No downtime was declared in ${flags.year}.`);
  return { label: flags.year, downtimes };
}

export async function exportFiles(names: readonly string[], flags: ExportFlags): Promise<void> {
  const archive = names.includes('archive') || flags.year !== undefined;
  if (archive && names.some((name) => name !== 'archive'))
    throw new Error('The archive holds every other file. Export it by itself.');
  const chosen = archive || names.length === 0 ? USUAL_FILES : [...new Set(names.map(fileNamed))];
  const api = await connect(flags);
  const files: string[] = [];
  let downtimes: Summary[];
  if (archive) {
    const found = await toArchive(api, flags);
    downtimes = found.downtimes;
    const path = pathFor(archiveName(found.label), flags.out ?? '.', true);
    writeOutput(path, await buildArchive(api, downtimes));
    files.push(path);
  } else {
    const downtime = await chooseDowntime(api, flags, 'latest');
    downtimes = [downtime];
    for (const name of chosen) {
      const path = pathFor(name, flags.out ?? `downtime-${downtime.id}`, chosen.length === 1);
      writeOutput(path, await download(api, downtime.id, name));
      files.push(path);
    }
  }
  const downtimeIds = downtimes.map(({ id }) => id);
  const what = archive ? counted(downtimes.length, 'downtime') : `downtime ${downtimeIds.join()}`;
  if (flags.json) console.log(JSON.stringify({ downtimeIds, files }));
  else printLines([`Exported ${what} to:`, ...files.map((path) => `  ${path}`)]);
}
