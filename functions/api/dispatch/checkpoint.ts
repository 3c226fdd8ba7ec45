import * as z from 'zod';
import { readForConsole } from '../../adapters/checkpoints.ts';
import { DISPATCHERS } from '../../domain/access/roles.ts';
import { FOLD_VERSION } from '../../domain/downtime/snapshot.ts';
import { DOWNTIME, downtimeParams } from '../http/paths.ts';
import { Reply, route } from '../http/route.ts';

export const getCheckpoint = route({
  method: 'GET',
  path: `${DOWNTIME}/checkpoint`,
  operationId: 'getCheckpoint',
  summary:
    "A piece of the console's short cut into a long log. The header `caddown-pieces` counts them, and is 0 if there is none. Its format changes with each release, so other programs should read the log.",
  roles: DISPATCHERS,
  params: downtimeParams,
  query: z.object({
    version: z.coerce.number().int().optional().describe('The format that the console reads'),
    piece: z.coerce.number().int().min(0).max(1000).default(0),
  }),
  response: z.string(),
  responseType: 'application/octet-stream',
  async handle({ params: { downtimeId }, query: { version, piece } }) {
    const { bytes, pieces } =
      version === FOLD_VERSION ? await readForConsole(downtimeId, piece) : { bytes: new Uint8Array(), pieces: 0 };
    return new Reply(200, bytes, { 'content-type': 'application/octet-stream', 'caddown-pieces': String(pieces) });
  },
});
