import { randomUUID } from 'node:crypto';
import { type Author, SYSTEM, type User } from '../domain/access/roles.ts';
import type { Agency } from '../domain/agency/schema.ts';
import type { Change, EventBody } from '../domain/downtime/events.ts';
import { execute, type Result } from '../domain/downtime/execute.ts';
import { emptyState, fold, type State } from '../domain/downtime/state.ts';
import { isLive } from '../domain/lifecycle/state.ts';
import { LOG_FORMAT } from '../domain/log/entry.ts';
import { fork } from '../domain/log/state.ts';
import { notFound, Refusal } from '../domain/problem.ts';
import type { Instant } from '../domain/values.ts';
import { now } from './aws.ts';
import { readCheckpoint } from './checkpoints.ts';
import { appendEntry, readEntries } from './log.ts';
import { backOff } from './race.ts';
import { unsettle } from './registry.ts';

/** Besides those under way, which are never let go: reading a long log again would stall the floor. */
const DOWNTIMES_KEPT = 32;

/** An entry is closed once it holds this much, and one command may add as much again: an item takes 400 KB. */
const ENTRY_BYTES = 100_000;
const CHANGE_BYTES = 280_000;

/** A warm container's copy of one downtime, and the turn that whoever wants it next must wait for. */
interface Copy {
  state?: State;
  turn: Promise<unknown>;
}

const copies = new Map<string, Copy>();

export class UnreadableLog extends Error {
  override name = 'UnreadableLog';
}

async function catchUp(downtimeId: string, state: State): Promise<void> {
  for await (const entry of readEntries(downtimeId, state.seq)) {
    try {
      fold(state, [entry]);
    } catch (cause) {
      // Half an entry may have been folded in.
      copies.delete(downtimeId);
      throw new UnreadableLog(`Entry ${entry.seq} cannot be read.`, { cause });
    }
  }
}

async function coldState(downtimeId: string): Promise<State> {
  const state = (await readCheckpoint(downtimeId)) ?? emptyState();
  await catchUp(downtimeId, state);
  if (state.seq === 0) throw notFound('downtimeId', `There is no downtime ${downtimeId}.`);
  return state;
}

/** Work on one downtime takes turns within a container, so that it never races itself. */
function withCopy<Value>(downtimeId: string, work: (state: State, fresh: boolean) => Promise<Value>): Promise<Value> {
  const copy = copies.get(downtimeId) ?? { turn: Promise.resolve() };
  copies.delete(downtimeId);
  copies.set(downtimeId, copy);
  for (const [id, { state }] of [...copies].slice(0, -DOWNTIMES_KEPT)) {
    if (state && !isLive(state.phase)) copies.delete(id);
  }
  const result = copy.turn.then(async () => {
    const fresh = !copy.state;
    copy.state ??= await coldState(downtimeId);
    return work(copy.state, fresh);
  });
  copy.turn = result.catch(() => {
    if (!copy.state) copies.delete(downtimeId);
  });
  return result;
}

/** The downtime as it is now. The object is the container's own copy: read it, and never change it. */
export function loadDowntime(downtimeId: string): Promise<State> {
  return withCopy(downtimeId, async (state, fresh) => {
    if (!fresh) await catchUp(downtimeId, state);
    return state;
  });
}

interface Decision<Value> {
  changes: Change[];
  value: Value;
}

/**
 * Decides on the warm copy and puts the next entry. Winning the put proves that the copy was current, so the
 * usual write is one call. A loser reads the tail and decides again, and so does a decision that writes nothing.
 */
function commit<Value>(
  downtimeId: string,
  decide: (state: State, at: Instant) => Decision<Value>,
): Promise<Decision<Value>> {
  return withCopy(downtimeId, async (state, loaded) => {
    const wait = backOff();
    for (let fresh = loaded; ; fresh = true) {
      const recordedAt = now();
      const decision = decide(state, recordedAt);
      if (decision.changes.length === 0 && fresh) return decision;
      if (decision.changes.length > 0) {
        if (!isLive(state.phase)) await unsettle(downtimeId, state.seq + 1);
        const entry = await appendEntry(downtimeId, {
          v: LOG_FORMAT,
          seq: state.seq + 1,
          recordedAt,
          changes: decision.changes,
        });
        if (entry) {
          fold(state, [entry]);
          return decision;
        }
        await wait();
      }
      await catchUp(downtimeId, state);
    }
  });
}

const sizeOf = (change: Change): number => Buffer.byteLength(JSON.stringify(change));

/** Decides as many of the commands as fit in one entry. */
function decideSome(
  state: State,
  commands: readonly unknown[],
  sender: Parameters<typeof execute>[2],
): Decision<Result[]> {
  const draft = fork(state);
  const decision: Decision<Result[]> = { changes: [], value: [] };
  let bytes = 0;
  for (const command of commands) {
    const { result, change } = execute(draft, command, sender);
    const size = change ? sizeOf(change) : 0;
    if (size > CHANGE_BYTES) {
      const { problem } = new Refusal(
        413,
        'command-too-large',
        `One command may record at most ${CHANGE_BYTES} bytes. Split it.`,
      );
      // The draft has it folded in, so the rest are decided afresh.
      decision.value.push({ id: result.id, outcome: 'refused', problem });
      break;
    }
    decision.value.push(result);
    if (change) decision.changes.push(change);
    bytes += size;
    if (bytes > ENTRY_BYTES) break;
  }
  return decision;
}

/** Applies commands in order, each once. A refused command does not stop the ones after it. */
export async function executeCommands(
  downtimeId: string,
  commands: readonly unknown[],
  user: User,
  agency: Agency,
): Promise<{ results: Result[]; events: EventBody[] }> {
  const results: Result[] = [];
  const events: EventBody[] = [];
  while (results.length < commands.length) {
    const rest = commands.slice(results.length);
    const { changes, value } = await commit(downtimeId, (state, at) =>
      decideSome(state, rest, { user, agency, now: at }),
    );
    results.push(...value);
    events.push(...changes.flatMap((change) => change.events));
  }
  return { results, events };
}

/**
 * Records what the workflow, a link or a reply has to say. `decide` may run several times, and must give no events
 * when the state shows that they are already recorded. It may throw a `Refusal`. Resolves to the state afterward.
 */
export async function recordEvents(
  downtimeId: string,
  decide: (state: State, at: Instant) => EventBody[],
  by: Author = SYSTEM,
): Promise<State> {
  const commandId = randomUUID();
  const { value } = await commit<{ state: State; refusal?: Refusal }>(downtimeId, (state, at) => {
    try {
      const events = state.receipts.has(commandId) ? [] : decide(state, at);
      return { changes: events.length > 0 ? [{ commandId, by, at, events }] : [], value: { state } };
    } catch (error) {
      if (error instanceof Refusal) return { changes: [], value: { state, refusal: error } };
      throw error;
    }
  });
  if (value.refusal) throw value.refusal;
  return value.state;
}
