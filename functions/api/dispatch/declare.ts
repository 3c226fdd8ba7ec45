import { createHash, randomUUID } from 'node:crypto';
import { readAgency } from '../../adapters/agency.ts';
import { now } from '../../adapters/aws.ts';
import { readDirectory } from '../../adapters/directory.ts';
import { executeCommands, loadDowntime } from '../../adapters/downtimes.ts';
import { appendEntry } from '../../adapters/log.ts';
import { backOff } from '../../adapters/race.ts';
import { register } from '../../adapters/registry.ts';
import { authorOf, requireRole, SUPERVISORS, type User } from '../../domain/access/roles.ts';
import type { Agency } from '../../domain/agency/schema.ts';
import { type Declaration, downtimeMissed, downtimeToJoin, openingEvents } from '../../domain/declaration/declare.ts';
import { unitsStillOut } from '../../domain/declaration/still-out.ts';
import type { Summary } from '../../domain/declaration/summary.ts';
import { digestOf, idFor } from '../../domain/log/digest.ts';
import { LOG_FORMAT } from '../../domain/log/entry.ts';
import { Refusal } from '../../domain/problem.ts';
import { earlier, localDate, requireNotFuture } from '../../domain/time.ts';

type Identified = Declaration & { id: string };

export interface Declared {
  downtimeId: string;
  joined: boolean;
}

const asCommand = (declaration: Identified): object => ({ ...declaration, type: 'JoinDeclaration', late: false });

/**
 * The log's first entry is written before the number is taken, so a listed downtime always has a log.
 * A loser's entry is never listed, and nothing reads it.
 */
async function create(
  declaration: Identified,
  number: number,
  open: readonly Summary[],
  user: User,
  agency: Agency,
): Promise<string | undefined> {
  const recordedAt = now();
  if (declaration.at && !declaration.late) requireNotFuture('at', declaration.at, recordedAt);
  const at = earlier(recordedAt, declaration.at);
  // The suffix keeps a standby laptop's downtimes apart from the cloud's.
  const suffix = createHash('sha256').update(`${agency.name}/${number}/${declaration.id}`).digest('hex').slice(0, 6);
  const downtimeId = `${localDate(at, agency.zone).replaceAll('-', '')}-${suffix}`;
  const by = authorOf(user, requireRole(user, SUPERVISORS, 'Declaring'), declaration.operator);
  const real = declaration.kind === 'unplanned' && !declaration.drill;
  const others = await Promise.all(
    open.filter(({ openCards }) => real && openCards > 0).map(({ id }) => loadDowntime(id)),
  );
  const events = [...openingEvents(declaration, downtimeId, number, agency), ...unitsStillOut(others, recordedAt)];
  const change = { commandId: declaration.id, by, at, events, digest: digestOf(asCommand(declaration)) };
  await appendEntry(downtimeId, { v: LOG_FORMAT, seq: 1, recordedAt, changes: [change] });
  return (await register({ number, downtimeId, commandId: declaration.id })) ? downtimeId : undefined;
}

/** False if the downtime ended a moment ago, so that the declaration needs one of its own. */
async function join(downtimeId: string, declaration: Identified, user: User, agency: Agency): Promise<boolean> {
  const { results } = await executeCommands(downtimeId, [asCommand(declaration)], user, agency);
  const [result] = results;
  if (result?.outcome !== 'refused') return true;
  if (result.problem.code === 'wrong-phase') return false;
  throw Refusal.of(result.problem);
}

/** A declaration that is sent again is at most a few downtimes old, and reading every open log would hold up a page. */
const LATEST_ASKED = 3;

async function joinedEarlier(commandId: string, open: readonly Summary[]): Promise<string | undefined> {
  for (const [index, { id, endedAt }] of open.entries()) {
    if ((!endedAt || index < LATEST_ASKED) && (await loadDowntime(id)).receipts.has(commandId)) return id;
  }
  return undefined;
}

export async function declare(sent: Declaration, user: User): Promise<Declared> {
  let declaration = { ...sent, id: sent.id ?? randomUUID() };
  const wait = backOff();
  for (;;) {
    const [agency, { registrations, open, summaries }] = await Promise.all([readAgency(), readDirectory()]);
    const own = registrations.find(({ commandId }) => commandId === declaration.id);
    const usedIn = own?.downtimeId ?? (await joinedEarlier(declaration.id, open));
    if (usedIn) {
      const { receipts } = await loadDowntime(usedIn);
      const id = idFor(declaration, digestOf(asCommand(declaration)), receipts.get(declaration.id));
      if (id === declaration.id) return { downtimeId: usedIn, joined: !own };
      declaration = { ...declaration, id };
      continue;
    }
    const missed = downtimeMissed(declaration, summaries);
    if (missed) return { downtimeId: missed.id, joined: true };

    const running = downtimeToJoin(declaration, open);
    if (running) {
      if (await join(running.id, declaration, user, agency)) return { downtimeId: running.id, joined: true };
    } else {
      const downtimeId = await create(declaration, (registrations.at(-1)?.number ?? 0) + 1, open, user, agency);
      if (downtimeId) return { downtimeId, joined: false };
    }
    await wait();
  }
}
