import { readFileSync, statSync } from 'node:fs';
import * as z from 'zod';
import type { Choices } from '../../client/import-sheet.ts';
import type { Agency } from '../../functions/domain/agency/schema.ts';
import { isTimeZone } from '../../functions/domain/time.ts';
import type { CallOptions } from '../../functions/files/sheets/calls.ts';
import type { ColumnMap } from '../../functions/files/sheets/headings.ts';
import { type Found, type Issue, SheetError } from '../../functions/files/sheets/issue.ts';
import { requireFileSize } from '../../functions/files/sheets/limits.ts';
import { readJsonFile, readNamedFile } from '../agency-file.ts';
import { printable } from './terminal.ts';

export interface SheetFlags {
  columns?: string;
  /** Each as `COLUMN=HEADING`. */
  column?: string[];
  sheet?: string;
  timezone?: string;
  date?: string;
  dateOrder?: 'month-first' | 'day-first';
  repeatedHour?: 'first' | 'second';
}

const HINTS: Record<NonNullable<Issue['option']>, string> = {
  columns:
    'Choose with --column "runNumber=Call Number" (--column runNumber= leaves one out), or with --columns, a JSON file such as {"runNumber": "Call Number"}.',
  matches: 'Answer each with --match "NAME=ID", "NAME=new" or "NAME=skip". Nothing was changed.',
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

function namedZone(timezone: string): string {
  if (!isTimeZone(timezone))
    throw new Error(`"${timezone}" is not a time zone. Give an IANA name, such as America/New_York.`);
  return new Intl.DateTimeFormat('en', { timeZone: timezone }).resolvedOptions().timeZone;
}

/** The values of a flag that is given as `NAME=VALUE`, once for each name. */
export function pairsOf(flag: string, given: readonly string[] | undefined, example: string): Record<string, string> {
  const pairs = (given ?? []).map((pair) => {
    const at = pair.indexOf('=');
    if (at < 1) throw new Error(`${flag} takes two things with = between them, such as ${example}.`);
    return [pair.slice(0, at).trim(), pair.slice(at + 1).trim()];
  });
  return Object.fromEntries(pairs);
}

export function choicesOf(flags: SheetFlags): Choices {
  const { sheet, date, repeatedHour, timezone } = flags;
  const single = Object.entries(pairsOf('--column', flags.column, '"runNumber=Call Number"'));
  return {
    ...{ sheet, date, repeatedHour, zone: timezone === undefined ? undefined : namedZone(timezone) },
    columns: {
      ...(flags.columns === undefined ? {} : readColumnMap(flags.columns)),
      ...Object.fromEntries(single.map(([name, heading]) => [name, heading || null])),
    },
    dateOrder: flags.dateOrder && (flags.dateOrder === 'day-first' ? 'dayFirst' : 'monthFirst'),
  };
}

export function readingOptions(flags: SheetFlags, agency: Agency): CallOptions {
  const choices = choicesOf(flags);
  return { ...choices, zone: choices.zone ?? agency.zone, country: agency.country };
}

const WIDEST_CELL = 32;

/** Which column became what, with a value from each. */
export function columnLines({ reading }: Found): string[] {
  const cut = (text: string): string => (text.length > WIDEST_CELL ? `${text.slice(0, WIDEST_CELL - 1)}…` : text);
  const rows = [
    ['Column', 'Read as', 'For example', ''],
    ...reading.map(({ heading, readAs, sample = '', remark = '' }) => [
      heading,
      readAs.join(', ') || '(not read)',
      cut(sample),
      remark,
    ]),
  ];
  const widths = [0, 1, 2].map((place) =>
    Math.min(WIDEST_CELL, Math.max(...rows.map((row) => row[place]?.length ?? 0))),
  );
  return rows.map((row) =>
    row
      .map((cell, place) => cell.padEnd(widths[place] ?? 0))
      .join('  ')
      .trimEnd(),
  );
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
      ? ['The headings found are:', ...columnLines(error.found).map((line) => `  ${line}`)]
      : [];
    const lines = [...error.message.split('\n'), ...headings, ...[...options].map((option) => HINTS[option])];
    throw new Error([`${path} cannot be used:`, ...lines.map((line) => `  ${printable(line)}`)].join('\n'), {
      cause: error,
    });
  }
}
