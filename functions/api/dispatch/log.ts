import * as z from 'zod';
import { now } from '../../adapters/aws.ts';
import { loadDowntime } from '../../adapters/downtimes.ts';
import { readPage } from '../../adapters/log.ts';
import { DISPATCHERS } from '../../domain/access/roles.ts';
import { entryFor, needsStateFor } from '../../domain/downtime/audience.ts';
import { entrySchema } from '../../domain/log/entry.ts';
import { instant } from '../../domain/values.ts';
import { DOWNTIME, downtimeParams } from '../http/paths.ts';
import { route } from '../http/route.ts';

export const readLog = route({
  method: 'GET',
  path: `${DOWNTIME}/log`,
  operationId: 'readLog',
  summary: "The log's entries after a cursor. Folding them gives everything else.",
  roles: DISPATCHERS,
  params: downtimeParams,
  query: z.object({
    after: z.coerce.number().int().min(0).max(9_999_999_999).default(0),
    limit: z.coerce.number().int().min(1).max(10_000).optional(),
  }),
  response: z.object({
    entries: z.array(entrySchema),
    cursor: z.int().describe('Send this as `after` next time.'),
    more: z.boolean(),
    now: instant.describe("The server's clock, for a console to correct its own by"),
  }),
  async handle({ params: { downtimeId }, query: { after, limit }, user }) {
    const { entries, more } = await readPage(downtimeId, after, limit);
    // Every log has a first entry, so this answers 404.
    if (after === 0 && entries.length === 0) await loadDowntime(downtimeId);
    const state = entries.some((entry) => needsStateFor(user, entry)) ? await loadDowntime(downtimeId) : undefined;
    return {
      entries: entries.map((entry) => entryFor(user, entry, state)),
      cursor: entries.at(-1)?.seq ?? after,
      more,
      now: now(),
    };
  },
});
