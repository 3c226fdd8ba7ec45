import { SheetError } from '../../functions/files/sheets/issue.ts';
import { prompt } from '../prompt.ts';
import type { ImportFlags } from './import.ts';
import { printable } from './terminal.ts';

// What an import asks at a terminal. Each answer becomes the flag that a script would have given.

const STOPPED = 'Stopped. Nothing was changed.';
const HOW_TO_CHOOSE = 'COLUMN=HEADING to read a column otherwise (COLUMN= leaves it out)';

const ask = async (question: string): Promise<string> =>
  (await prompt(printable(question), { stopped: STOPPED })).trim();

const withColumn = (flags: ImportFlags, pair: string): ImportFlags => ({
  ...flags,
  column: [...(flags.column ?? []), pair],
});

/** The flags to read the sheet again with. It throws the error again if no answer can settle it. */
export async function settle(error: Error, flags: ImportFlags): Promise<ImportFlags> {
  const issues = error.cause instanceof SheetError ? error.cause.issues : [];
  if (issues.length > 0 && issues.every(({ doubt }) => doubt)) {
    const match = [...(flags.match ?? [])];
    for (const { row, message, doubt } of issues) {
      const answers = [...(doubt?.people ?? []).map(({ id }) => id), 'new', 'skip'];
      let answer = '';
      while (!answers.includes(answer)) answer = await ask(`Row ${row}: ${message} Type ${answers.join(', ')}: `);
      match.push(`row ${row}=${answer}`);
    }
    return { ...flags, match };
  }
  if (!issues.some(({ option }) => option === 'columns')) throw error;
  console.error(error.message);
  const answer = await ask(`Type ${HOW_TO_CHOOSE}, or nothing to stop: `);
  if (!answer.includes('=')) throw new Error(STOPPED);
  return withColumn(flags, answer);
}

/** Nothing to go ahead, or else the flags to read the sheet again with. */
export async function confirm(flags: ImportFlags): Promise<ImportFlags | undefined> {
  for (;;) {
    const answer = await ask(`Import it? Type yes, no, or ${HOW_TO_CHOOSE}: `);
    if (answer.includes('=')) return withColumn(flags, answer);
    if (/^y(es)?$/i.test(answer)) return undefined;
    if (/^no?$/i.test(answer)) throw new Error(STOPPED);
  }
}
