import * as z from 'zod';
import { warmAgency } from '../../adapters/agency.ts';
import { audit } from '../../adapters/audit.ts';
import { loadDowntime } from '../../adapters/downtimes.ts';
import { readPage } from '../../adapters/log.ts';
import { SUPERVISORS } from '../../domain/access/roles.ts';
import { partOf } from '../../files/exports/file.ts';
import { LOG_FILE, WRITTEN_FILES } from '../../files/exports/names.ts';
import { WRITERS } from '../../files/exports/writers.ts';
import { DOWNTIME, downtimeParams } from '../http/paths.ts';
import { route } from '../http/route.ts';

async function partOfLog(downtimeId: string, after: number): Promise<{ text: string; next?: number }> {
  const { entries, more } = await readPage(downtimeId, after);
  const text = entries.map((entry) => `${JSON.stringify(entry)}\n`).join('');
  return { text, next: more ? entries.at(-1)?.seq : undefined };
}

export const exportFile = route({
  method: 'GET',
  path: `${DOWNTIME}/exports/{file}`,
  operationId: 'exportFile',
  summary: "A part of one of a downtime's files. Join the parts' texts to get the file. Each request is audited.",
  roles: SUPERVISORS,
  params: downtimeParams.extend({ file: z.enum([...WRITTEN_FILES, LOG_FILE]) }),
  query: z.object({
    cursor: z.coerce.number().int().min(0).max(9_999_999_999).default(0).describe("The previous part's `nextCursor`"),
  }),
  response: z.object({ text: z.string(), nextCursor: z.string().optional().describe('Left out on the last part') }),
  async handle({ params: { downtimeId, file }, query: { cursor }, user }) {
    const [state, agency] = await Promise.all([loadDowntime(downtimeId), warmAgency()]);
    const { text, next } =
      file === LOG_FILE ? await partOfLog(downtimeId, cursor) : partOf(WRITERS[file](state, agency), cursor);
    await audit(user, { action: 'export', what: file, downtimeId, from: cursor || undefined });
    return { text, nextCursor: next?.toString() };
  },
});
