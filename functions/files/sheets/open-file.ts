import { decodeText } from './decode.ts';
import { delimitedGrids } from './delimited.ts';
import type { Grid } from './grid.ts';
import { unreadable } from './issue.ts';
import { requireFileSize } from './limits.ts';
import { isZip } from './unzip.ts';

/** Only a workbook needs its reader, which is large. */
const workbookGrids = async (file: Uint8Array | string): Promise<Grid[]> =>
  (await import('./workbook.ts')).workbookGrids(file);

/** Each table that the file could hold, whatever its name says that it is. */
export async function gridsOf(bytes: Uint8Array, notices: string[]): Promise<Grid[]> {
  requireFileSize(bytes.length);
  if (isZip(bytes) || (bytes[0] === 0xd0 && bytes[1] === 0xcf)) return workbookGrids(bytes);
  const { text, legacy } = decodeText(bytes);
  const start = text.slice(0, 2000);
  // What a reporting system calls an .xls file is often a web page, or Excel's XML.
  if (/^\s*</.test(start) && /<(table|Workbook)\b/i.test(text)) return workbookGrids(text.trimStart());
  if (/^\s*(%PDF|<\?xml|<!doctype|<html|\{\s*"|\[\s*\{)/i.test(start) || (legacy && start.split('\0').length > 5))
    throw unreadable('This is not a CSV, TSV, .xlsx or .xls file.');
  if (legacy) notices.push('The file is not in UTF-8, so it was read as Windows-1252. Check the accented letters.');
  return delimitedGrids(text);
}
