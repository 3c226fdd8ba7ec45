import { readFileSync, statSync } from 'node:fs';
import * as z from 'zod';
import type { Agency } from '../../functions/domain/agency/schema.ts';
import { isTimeZone } from '../../functions/domain/time.ts';
import { quoted } from '../../functions/domain/unreadable.ts';
import type { CallOptions } from '../../functions/files/sheets/calls.ts';
import type { ColumnMap } from '../../functions/files/sheets/headings.ts';
import { type Issue, SheetError } from '../../functions/files/sheets/issue.ts';
import { requireFileSize } from '../../functions/files/sheets/limits.ts';
import { readJsonFile, readNamedFile } from '../agency-file.ts';
import { printable } from './terminal.ts';

export interface SheetFlags {
  columns?: string;
  sheet?: string;
  timezone?: string;
  date?: string;
  dateOrder?: 'month-first' | 'day-first';
  repeatedHour?: 'first' | 'second';
}

const HINTS: Record<NonNullable<Issue['option']>, string> = {
  columns: 'Name the headings with --columns, a JSON file such as {"runNumber": "Call Number"}.',
  date: "Give the first row's day with --date 2026-03-14, or add a date column.",
  dateOrder: 'Say which with --date-order month-first or --date-order day-first.',
  repeatedHour: 'Or settle every such time with --repeated-hour first or --repeated-hour second.',
  sheet: 'Choose one with --sheet.',
};

function readColumnMap(path: string): ColumnMap {
  const map = z.record(z.string(), z.string().nullable()).safeParse(readJsonFile(path));
  if (map.success) return map.data;
  const [name] = map.error.issues[0]?.path ?? [];
  const fault = name === undefined ? 'must be an object' : `must give a heading in quotes for "${String(name)}"`;
  throw new Error(`${path} ${fault}, as in {"runNumber": "Call Number"}.`);
}

export function zoneOf({ timezone }: SheetFlags, agency: Agency): string {
  if (timezone === undefined) return agency.zone;
  if (!isTimeZone(timezone))
    throw new Error(`"${timezone}" is not a time zone. Give an IANA name, such as America/New_York.`);
  return new Intl.DateTimeFormat('en', { timeZone: timezone }).resolvedOptions().timeZone;
}

export function readingOptions(flags: SheetFlags, agency: Agency): CallOptions {
  const { sheet, date, repeatedHour } = flags;
  return {
    ...{ sheet, date, repeatedHour, zone: zoneOf(flags, agency), country: agency.country },
    columns: flags.columns === undefined ? undefined : readColumnMap(flags.columns),
    dateOrder: flags.dateOrder && (flags.dateOrder === 'day-first' ? 'dayFirst' : 'monthFirst'),
  };
}

function bytesOf(path: string): Uint8Array {
  if (path === '-') return readFileSync(0);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isFile()) requireFileSize(stats.size);
  return readNamedFile(path);
}

/** Reads a sheet from a file, or from standard input for `-`. What is wrong with it is said with the flag that helps. */
export async function readSheetFile<Sheet>(path: string, read: (bytes: Uint8Array) => Promise<Sheet>): Promise<Sheet> {
  try {
    return await read(bytesOf(path));
  } catch (error) {
    if (!(error instanceof SheetError)) throw error;
    const options = new Set(error.issues.flatMap(({ option }) => option ?? []));
    const headings = options.has('columns')
      ? [`The headings found are: ${error.found.headings.slice(0, 40).map(quoted).join(', ')}.`]
      : [];
    const lines = [...error.message.split('\n'), ...headings, ...[...options].map((option) => HINTS[option])];
    throw new Error([`${path} cannot be used:`, ...lines.map((line) => `  ${printable(line)}`)].join('\n'));
  }
}
