import { strFromU8, strToU8, zipSync } from 'fflate';
import * as z from 'zod';
import type { Summary } from '../functions/domain/declaration/summary.ts';
import type { Entry } from '../functions/domain/downtime/events.ts';
import { emptyState } from '../functions/domain/downtime/state.ts';
import { PHASES } from '../functions/domain/lifecycle/state.ts';
import { entrySchema } from '../functions/domain/log/entry.ts';
import { Refusal } from '../functions/domain/problem.ts';
import { identifier, instant } from '../functions/domain/values.ts';
import { foldArchived } from '../functions/files/exports/fold-archived.ts';
import { DOWNTIME_FILES, LOG_FILE } from '../functions/files/exports/names.ts';
import { isZip, UnpacksTooLarge, unzipWithin } from '../functions/files/sheets/unzip.ts';
import type { ApiClient } from './api-client.ts';
import { download } from './download.ts';
import { type OnProgress, sha256 } from './transfer.ts';

const ARCHIVE_FORMAT = 1;
const MANIFEST = 'manifest.json';
const MAX_ARCHIVE_BYTES = 2_000_000_000;

const manifestSchema = z.object({
  caddownArchive: z.int().max(ARCHIVE_FORMAT, 'was written by a newer release of caddown'),
  downtimes: z.array(z.object({ id: identifier, declaredAt: instant, drill: z.boolean(), phase: z.enum(PHASES) })),
  sha256: z.record(z.string(), z.string()),
});

export interface ArchivedLog {
  downtimeId: string;
  entries: Entry[];
}

/** The downtime file (R6): a zip with a folder for each downtime, which people can read without caddown. */
export async function buildArchive(
  api: ApiClient,
  downtimes: readonly Summary[],
  onProgress?: OnProgress,
): Promise<Uint8Array> {
  const inOrder = downtimes.toSorted((a, b) => a.declaredAt.localeCompare(b.declaredAt));
  const files: Record<string, Uint8Array> = {};
  const manifest: z.input<typeof manifestSchema> = {
    caddownArchive: ARCHIVE_FORMAT,
    downtimes: inOrder.map(({ id, declaredAt, drill, phase }) => ({ id, declaredAt, drill, phase })),
    sha256: {},
  };
  for (const [done, { id }] of inOrder.entries()) {
    onProgress?.(done, inOrder.length);
    // The log comes last, so that it holds everything that the other files show.
    for (const name of DOWNTIME_FILES) {
      const bytes = strToU8(await download(api, id, name));
      files[`${id}/${name}`] = bytes;
      manifest.sha256[`${id}/${name}`] = sha256(bytes);
    }
  }
  return zipSync({ [MANIFEST]: strToU8(JSON.stringify(manifest, null, 2)), ...files }, { level: 4 });
}

const damaged = (detail: string): Refusal => new Refusal(422, 'bad-archive', detail);

/** Call it with a file's size before reading the file. */
export function requireArchiveSize(bytes: number): void {
  if (bytes > MAX_ARCHIVE_BYTES)
    throw damaged(`The archive is over ${MAX_ARCHIVE_BYTES / 1e9} GB, which is the limit.`);
}

function unpack(zip: Uint8Array): Map<string, Uint8Array> {
  if (!isZip(zip)) throw damaged('This is not a caddown archive, which is a zip file.');
  let files: Map<string, Uint8Array>;
  try {
    files = unzipWithin(zip, MAX_ARCHIVE_BYTES, (name) => !name.endsWith('/'));
  } catch (error) {
    if (error instanceof UnpacksTooLarge)
      throw damaged(`The archive unpacks to more than ${MAX_ARCHIVE_BYTES / 1e9} GB, which is the limit.`);
    throw damaged('The archive is damaged or incomplete. Copy it again.');
  }
  // Whoever unpacks an archive to read it and zips it again adds a folder around it.
  const root = [...files.keys()].find((name) => name.split('/').at(-1) === MANIFEST)?.slice(0, -MANIFEST.length) ?? '';
  return new Map([...files].map(([name, bytes]) => [name.startsWith(root) ? name.slice(root.length) : name, bytes]));
}

function parsed<Value>(schema: z.ZodType<Value>, json: string, where: string): Value {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch {
    throw damaged(`${where} is not JSON.`);
  }
  const [issue] = schema.safeParse(value).error?.issues ?? [];
  if (issue) throw damaged(`${where}: ${[issue.path.join('.'), issue.message].filter(Boolean).join(' ')}.`);
  return value as Value;
}

/** The archive's logs, once every file has passed its checksum and every log has been replayed. */
export function openArchive(zip: Uint8Array): ArchivedLog[] {
  const files = unpack(zip);
  const listing = files.get(MANIFEST);
  if (!listing) throw damaged(`This zip file is not a caddown archive: it has no ${MANIFEST}.`);
  const manifest = parsed(manifestSchema, strFromU8(listing), MANIFEST);
  const logNames = manifest.downtimes.map(({ id }) => `${id}/${LOG_FILE}`);
  for (const name of new Set([...logNames, ...Object.keys(manifest.sha256)])) {
    const bytes = files.get(name);
    if (!bytes) throw damaged(`${name} is missing from the archive.`);
    if (sha256(bytes) !== manifest.sha256[name])
      throw damaged(`${name} has been changed or damaged since the archive was made.`);
  }
  return manifest.downtimes.map(({ id: downtimeId }) => {
    const name = `${downtimeId}/${LOG_FILE}`;
    const lines = strFromU8(files.get(name) ?? new Uint8Array())
      .trimEnd()
      .split('\n');
    const entries = lines.map((line, index) => parsed(entrySchema, line, `${name}, line ${index + 1}`) as Entry);
    foldArchived(emptyState(), downtimeId, entries);
    return { downtimeId, entries };
  });
}
