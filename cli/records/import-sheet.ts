import type { ApiClient } from '../../client/api-client.ts';
import type { Prepared, Source } from '../../client/import-sheet.ts';
import type { Role } from '../../functions/domain/access/roles.ts';
import { connect } from '../remote.ts';
import type { ImportFlags, Preview } from './import.ts';
import { choicesOf, columnLines, pairsOf, readSheetFile } from './sheet-file.ts';

let connection: Promise<ApiClient> | undefined;

/** A sheet is read again after each answer, and nobody should have to sign in again for that. */
export function connectOnce(flags: ImportFlags, role: Role): Promise<ApiClient> {
  connection ??= connect(flags, role);
  return connection;
}

export function prepareFile<Result>(
  path: string,
  flags: ImportFlags,
  downtimeId: string,
  prepare: (source: Source) => Promise<Result>,
): Promise<Result> {
  const { replace, forget } = flags;
  const choices = {
    ...choicesOf(flags),
    replace,
    forget,
    matches: pairsOf('--match', flags.match, '"D. Okafor=ems01"'),
  };
  return readSheetFile(path, (bytes) => prepare({ bytes, choices, downtimeId }));
}

/** How the sheet was read, then what it would do, then what is listed apart. */
export function previewOf(
  { reading, apart, apply, remember }: Prepared,
  facts: object,
  lines: readonly string[],
): Preview {
  const { rows, columns, notices } = reading;
  const listed = apart.flatMap(({ title, items }) =>
    items.every((item) => item.length < 12)
      ? [`${title}: ${items.join(', ')}`]
      : [`${title}:`, ...items.map((item) => `  ${item}`)],
  );
  return {
    lines: [...columnLines(reading), '', ...lines, ...listed],
    facts: { rows, columns, reading: reading.reading, ...facts },
    ...{ notices, apply, remember, changeable: true },
  };
}
