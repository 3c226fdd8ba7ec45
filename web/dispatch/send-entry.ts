import { computed, signal } from '@preact/signals';
import type { CommandDraft } from '../../functions/domain/downtime/commands.ts';
import type { Change } from '../../functions/domain/downtime/events.ts';
import { agency } from '../session/session.ts';
import { current, type DowntimeLog, online, refused, type Sent, send, unsent } from '../sync/index.ts';
import { isHeld } from '../sync/queue.ts';
import { discard, type SendOptions, sender } from '../sync/send.ts';
import type { Step } from './command-line/reading.ts';
import { type Applied, standingOf, type Tick, tickOf } from './command-line/tick.ts';
import { type Before, boardBefore, undoCommands } from './command-line/undo.ts';
import { Unclear } from './command-line/vocabulary.ts';
import { desk, realOutage } from './desk.ts';

let turn: Promise<unknown> = Promise.resolve();

/** A fast typist gets ahead of the browser's storage. Each entry waits for the last, and so sees its effect. */
export function inTurn<Value>(work: () => Promise<Value>): Promise<Value> {
  const result = turn.then(work);
  turn = result.catch(() => undefined);
  return result;
}

export const sendHere = (command: CommandDraft, options?: SendOptions): Promise<Sent> =>
  send(command, { to: desk.peek(), ...options });

/** One typed line or click. */
interface Done {
  says: string;
  log: DowntimeLog;
  entry: (Applied & { before: Before })[];
}

const UNDO_DEPTH = 20;
const done = signal<readonly Done[]>([]);

/** The last entry, or words about something else. `undoneBy` has the ids of the commands that took the entry back. */
export const outcome = signal<
  { says: string; failed?: boolean } | { of: Done; notDone?: string; undoneBy?: string[] } | undefined
>(undefined);

export const lastDone = (): Done | undefined => done.value.findLast(({ log }) => log === desk.value);

const ENTRIES_SEARCHED = 500;

/** The server may have decided differently, as when another desk entered the same status first. */
function asRecorded({ log, entry }: Done): Done['entry'] {
  const recorded = log.entries.value.slice(-ENTRIES_SEARCHED).flatMap(({ changes }) => changes);
  return entry.map((applied) => ({
    ...applied,
    change: recorded.findLast(({ commandId }) => commandId === applied.change.commandId) ?? applied.change,
  }));
}

/** Says what the board holds, and goes on doing so while the entry waits in the queue and the server decides. */
export const tick = computed((): Tick | undefined => {
  const last = outcome.value;
  if (!last || 'says' in last) return last && { tone: last.failed ? 'failed' : 'done', says: last.says };
  const { log, entry } = last.of;
  const [state, settings] = [log.state.value, agency.value];
  if (!state || !settings) return undefined;
  const board = { state, agency: settings };
  const ids = last.undoneBy ?? entry.map(({ change }) => change.commandId);
  const isOurs = ({ command }: { command: { id: string } }): boolean => ids.includes(command.id);
  const problem = refused.value.find(isOurs)?.problem;
  if (problem) return { tone: 'failed', says: `Not recorded: ${problem.detail}` };
  const held: Tick = last.undoneBy
    ? { tone: 'done', says: `Undone. ${standingOf(entry, board) || last.of.says}` }
    : tickOf(asRecorded(last.of), board);
  if (last.notDone) return { tone: 'failed', says: `Only part was done. Not done: ${last.notDone} ${held.says}` };
  if (!unsent.value.some(isOurs) || held.tone === 'unchanged') return held;
  const why = isHeld(log.id) ? 'Held at this desk only. ' : online.value ? '' : 'Offline: at this desk only. ';
  return { tone: 'unsent', says: why + held.says };
});

/** A mayday goes where every desk is looking, even from a desk that is showing another downtime. */
const logFor = (steps: readonly Step[]): DowntimeLog =>
  (steps[0]?.command.type === 'RaiseMayday' && realOutage.peek() && current.peek()) || desk.peek();

/** What a line says of a unit on a run does not hold once that run has only been queued for it. */
const isQueued = (command: CommandDraft, { events }: Change): boolean =>
  events.some((event) => event.type === 'CallQueued' && 'unitId' in command && command.unitId === event.unitId);

/**
 * Sends the steps in order, as one entry for undo. Resolves to the result of the last one tried, and `partly` where
 * that failed after others had been done.
 */
export async function sendSteps(steps: readonly Step[], options?: SendOptions): Promise<Sent & { partly?: boolean }> {
  const log = logFor(steps);
  const entry: Done['entry'] = [];
  const said: string[] = [];
  let sent: Sent = { ok: false };
  let notDone: string | undefined;
  for (const [index, { says, command }] of steps.entries()) {
    if (entry.some(({ change }) => isQueued(command, change))) continue;
    const shown = log.state.peek();
    const before = shown && boardBefore(shown);
    sent = await send(command, { to: log, ...options });
    if (!sent.ok || !sent.change || !before) {
      const left = steps.slice(index).map((step) => step.says);
      notDone = `${left.join('; ')}. ${sent.problem?.detail ?? ''}`.trim();
      break;
    }
    entry.push({ command, change: sent.change, before });
    said.push(says);
  }
  if (entry.length === 0) return sent;
  const made = { says: said.join('; '), log, entry };
  outcome.value = { of: made, notDone };
  done.value = [...done.peek().slice(1 - UNDO_DEPTH), made];
  return { ...sent, partly: notDone !== undefined };
}

/** For a button: what it does can be undone like a typed line. */
export const sendUndoable = (step: Step): Promise<Sent> => inTurn(() => sendSteps([step]));

/** Resolves to the ids of the commands that took it back. */
async function takeBack(last: Done): Promise<string[]> {
  const { log } = last;
  const ids = last.entry.map(({ change }) => change.commandId);
  const neverRecorded = refused.peek().filter(({ command }) => ids.includes(command.id));
  const recorded = asRecorded(last).filter(
    ({ change }) => !neverRecorded.some(({ command }) => command.id === change.commandId),
  );
  const shown = log.state.peek();
  if (!shown) throw new Unclear('The board has not loaded yet.');
  const commands = undoCommands(recorded, shown, sender());
  if (commands.length + neverRecorded.length === 0) throw new Unclear('That entry changed nothing.');
  for (const item of neverRecorded) await discard(item);
  const undoneBy: string[] = [];
  for (const command of commands) {
    const sent = await send(command, { to: log, quiet: true });
    if (!sent.ok) throw new Unclear(`It may be partly undone, so check the card. ${sent.problem?.detail ?? ''}`);
    undoneBy.push(sent.id);
  }
  return undoneBy;
}

export async function undo(): Promise<void> {
  const last = lastDone();
  try {
    if (!last) throw new Unclear('There is nothing to undo.');
    done.value = done.peek().filter((each) => each !== last);
    outcome.value = { of: last, undoneBy: await takeBack(last) };
  } catch (error) {
    if (!(error instanceof Unclear)) throw error;
    outcome.value = { says: last ? `Not undone: ${last.says}. ${error.message}` : error.message, failed: true };
  }
}
