import { signal } from '@preact/signals';
import type { CommandDraft } from '../../functions/domain/downtime/commands.ts';
import type { Change } from '../../functions/domain/downtime/events.ts';
import { type DowntimeLog, refused, type Sent, send } from '../sync/index.ts';
import { discard, type SendOptions } from '../sync/send.ts';
import type { Step } from './command-line/reading.ts';
import { type Before, boardBefore, compensate } from './command-line/undo.ts';
import { Unclear } from './command-line/vocabulary.ts';
import { desk } from './desk.ts';

let turn: Promise<unknown> = Promise.resolve();

/** A fast typist gets ahead of the browser's storage. Each entry waits for the last, and so sees its effect. */
export function inTurn<Value>(work: () => Promise<Value>): Promise<Value> {
  const result = turn.then(work);
  turn = result.catch(() => undefined);
  return result;
}

export const sendHere = (command: CommandDraft, options?: SendOptions): Promise<Sent> =>
  send(command, { to: desk.peek(), ...options });

interface Done {
  says: string;
  log: DowntimeLog;
  changes: { change: Change; before: Before }[];
}

const UNDO_DEPTH = 20;
const done = signal<readonly Done[]>([]);

/** What the command line says about the last entry. */
export const outcome = signal<{ says: string; failed?: boolean } | undefined>(undefined);

export const lastDone = (): Done | undefined => done.value.findLast(({ log }) => log === desk.value);

/** What happened, which after a question may not be what was asked for. */
function report({ says, command }: Step, { events }: Change): string {
  if (events[0]?.type === 'NothingChanged') return `Already recorded: ${says}`;
  if (events[0]?.type === 'CallQueued' && command.type === 'AssignUnit') return `Queued for ${command.unitId}`;
  const flag = events.find((event) => event.type === 'FlagRaised');
  return flag ? `${says}. Flagged: ${flag.message}` : says;
}

/** Sends the steps in order, as one entry for undo. Resolves to the result of the last one tried. */
export async function sendSteps(steps: readonly Step[], options?: SendOptions): Promise<Sent> {
  const log = desk.peek();
  const changes: Done['changes'] = [];
  const said: string[] = [];
  let sent: Sent = { ok: false };
  for (const step of steps) {
    const shown = log.state.peek();
    const before = shown && boardBefore(shown);
    sent = await send(step.command, { to: log, ...options });
    if (!sent.ok || !sent.change || !before) break;
    changes.push({ change: sent.change, before });
    said.push(report(step, sent.change));
  }
  if (said.length > 0) {
    outcome.value = { says: said.join('; ') };
    done.value = [...done.peek().slice(1 - UNDO_DEPTH), { says: said.join('; '), log, changes }];
  }
  return sent;
}

/** For a button: what it does can be undone like a typed line. */
export const sendUndoable = (step: Step): Promise<Sent> => inTurn(() => sendSteps([step]));

/** The server may have decided differently, as when another desk entered the same status first. */
function asRecorded(log: DowntimeLog, change: Change): Change {
  const isIt = ({ commandId }: Change): boolean => commandId === change.commandId;
  return (
    log.entries
      .peek()
      .findLast(({ changes }) => changes.some(isIt))
      ?.changes.find(isIt) ?? change
  );
}

async function takeBack({ log, changes }: Done): Promise<void> {
  for (const { change, before } of changes.toReversed()) {
    const neverRecorded = refused.peek().find(({ command }) => command.id === change.commandId);
    const shown = log.state.peek();
    if (neverRecorded) await discard(neverRecorded);
    else if (shown) {
      for (const command of compensate(asRecorded(log, change), before, shown)) {
        const sent = await send(command, { to: log, quiet: true });
        if (!sent.ok) throw new Unclear(sent.problem?.detail ?? 'It was only partly undone. Check the card.');
      }
    }
  }
}

export async function undo(): Promise<void> {
  const last = lastDone();
  try {
    if (!last) throw new Unclear('There is nothing to undo.');
    done.value = done.peek().filter((each) => each !== last);
    await takeBack(last);
    outcome.value = { says: `Undone: ${last.says}` };
  } catch (error) {
    if (!(error instanceof Unclear)) throw error;
    outcome.value = { says: error.message, failed: true };
  }
}
