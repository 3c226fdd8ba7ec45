import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { audit } from '../../adapters/audit.ts';
import { readDirectory } from '../../adapters/directory.ts';
import { loadDowntime } from '../../adapters/downtimes.ts';
import { appendEntry, readEntries, readEntry } from '../../adapters/log.ts';
import { backOff } from '../../adapters/race.ts';
import { listRegistrations, register, unsettle } from '../../adapters/registry.ts';
import { markRestored } from '../../adapters/restored.ts';
import { ADMINS, COMMANDERS } from '../../domain/access/roles.ts';
import { requireRoomToStart } from '../../domain/declaration/declare.ts';
import type { Entry } from '../../domain/downtime/events.ts';
import { emptyState, type State } from '../../domain/downtime/state.ts';
import { isLive } from '../../domain/lifecycle/state.ts';
import { entrySchema } from '../../domain/log/entry.ts';
import { fork } from '../../domain/log/state.ts';
import { conflict, invalidField, type Refusal } from '../../domain/problem.ts';
import { foldArchived } from '../../files/exports/fold-archived.ts';
import { LOG_FILE, RESTORE_BYTES, RESTORE_ENTRIES } from '../../files/exports/names.ts';
import { DOWNTIME, downtimeParams } from '../http/paths.ts';
import { route } from '../http/route.ts';

/** A request may start with the entry before its own, and an entry takes up to 400 KB. */
const MAX_BODY_BYTES = RESTORE_BYTES + 500_000;

const diverged = (downtimeId: string, seq: number): Refusal =>
  conflict(
    'log-diverged',
    `This stack's copy of ${downtimeId} and the archive's differ at entry ${seq}: each has been added to since. To bring the archive's cards across, import its cards.csv.`,
  );

const heldState = async (downtimeId: string): Promise<State> =>
  (await readEntry(downtimeId, 1)) ? loadDowntime(downtimeId) : emptyState();

async function requireSame(downtimeId: string, entries: readonly Entry[]): Promise<void> {
  const [first] = entries;
  if (!first) return;
  for await (const held of readEntries(downtimeId, first.seq - 1)) {
    const theirs = entries[held.seq - first.seq];
    if (!theirs) return;
    if (!isDeepStrictEqual(held, theirs)) throw diverged(downtimeId, held.seq);
  }
}

async function append(downtimeId: string, entries: readonly Entry[]): Promise<void> {
  const last = entries.at(-1);
  if (!last) return;
  await markRestored(downtimeId, last.seq);
  await unsettle(downtimeId, last.seq);
  for (const entry of entries) if (!(await appendEntry(downtimeId, entry))) await requireSame(downtimeId, [entry]);
}

/** Takes a number no lower than the downtime's own, so that no later one here has the same run numbers. */
async function list({ downtime }: State): Promise<void> {
  const downtimeId = downtime.id;
  for (const wait = backOff(); ; await wait()) {
    const registrations = await listRegistrations();
    if (registrations.some((each) => each.downtimeId === downtimeId)) return;
    const number = Math.max((registrations.at(-1)?.number ?? 0) + 1, downtime.number);
    if (await register({ number, downtimeId, commandId: `restored:${downtimeId}` })) return;
  }
}

export const restoreEntries = route({
  method: 'POST',
  path: `${DOWNTIME}/restored-entries`,
  operationId: 'restoreEntries',
  summary:
    "Restore a run of entries from an archive's log. Those that this stack holds must be the same. Nobody is paged.",
  roles: [...COMMANDERS, ...ADMINS],
  params: downtimeParams,
  body: z.strictObject({
    entries: z
      .array(entrySchema)
      .min(1)
      .max(RESTORE_ENTRIES)
      .describe('Starting with entry 1, or with one that is held'),
    checkOnly: z.boolean().default(false).describe('Compare, and write nothing'),
    last: z.boolean().default(false).describe('The log ends here. Only now does a new downtime appear in lists.'),
  }),
  maxBodyBytes: MAX_BODY_BYTES,
  response: z.object({ seq: z.int().describe('The last entry that this stack holds'), listed: z.boolean() }),
  async handle({ params: { downtimeId }, body, user }) {
    const entries = body.entries as Entry[];
    const start = entries[0]?.seq ?? 1;
    if (entries.some(({ seq }, index) => seq !== start + index))
      throw invalidField('entries', 'must be in order, with no gaps');
    const [held, registrations] = await Promise.all([heldState(downtimeId), listRegistrations()]);
    const { seq } = held;
    const listed = registrations.some((each) => each.downtimeId === downtimeId);
    if (start > Math.max(1, seq)) throw invalidField('entries', `must start at entry ${Math.max(1, seq)} or before`);
    const added = entries.filter((entry) => entry.seq > seq);
    await requireSame(downtimeId, entries);
    const after = foldArchived(fork(held), downtimeId, added);
    if (body.checkOnly) return { seq, listed };

    const listing = body.last && !listed;
    if (listing && isLive(after.phase)) requireRoomToStart(after.downtime, (await readDirectory()).open);
    if (listing || added.length > 0)
      await audit(user, { action: 'restore', what: LOG_FILE, downtimeId, from: seq || undefined });
    await append(downtimeId, added);
    if (listing) await list(after);
    return { seq: after.seq, listed: listed || listing };
  },
});
