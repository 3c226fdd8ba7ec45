import { batch } from '@preact/signals';
import { cardFieldsSchema } from '../../../functions/domain/cards/schema.ts';
import { isLive } from '../../../functions/domain/lifecycle/state.ts';
import { exactNow } from '../../session/clock.ts';
import { newId } from '../../session/ids.ts';
import { agency } from '../../session/session.ts';
import { navigate } from '../../shell/page.ts';
import { type DowntimeLog, send } from '../../sync/index.ts';
import { HELD } from '../../sync/queue.ts';
import { confirmAction } from '../../ui/index.ts';
import { Unclear, unitNamed } from '../command-line/vocabulary.ts';
import { board, chosenBoard, type Draft, desk, draft, drafts, showCard, shownCardId, visiting } from '../desk.ts';
import { inTurn, outcome } from '../send-entry.ts';
import { CAD_NUMBER, CALL_TAKER, callSpecs, type Spec, type Value } from './specs.ts';
import { dropTyping, hasTyping, keyOf, setTyped, settle, typing, valueIn } from './typing.ts';

export const RECEIVED: Spec = { name: 'receivedAt', label: 'Received', width: 4, kind: 'time' };
/** For a call from a pre-numbered pad. */
export const RUN_NUMBER: Spec = { name: 'runNumber', label: 'Run number', width: 4 };
export const UNIT: Spec = { name: 'unitId', label: 'Unit', width: 4 };

interface Read {
  name: string;
  text: string;
  value: Value;
}

/** A field that cannot be read is left out, and never holds up the call. It shows its error once the card is saved. */
function readable({ id, receivedAt }: Draft, specs: readonly Spec[]): Read[] {
  return specs.flatMap((spec) => {
    const { name } = spec;
    const text = typing.peek()[keyOf(id, name)]?.text ?? '';
    try {
      const value = valueIn(spec, text, receivedAt);
      const fits = !(name in cardFieldsSchema.shape) || cardFieldsSchema.safeParse({ [name]: value }).success;
      return value !== undefined && fits ? { name, text, value } : [];
    } catch (error) {
      if (error instanceof Unclear) return [];
      throw error;
    }
  });
}

async function save(call: Draft, to: DowntimeLog): Promise<boolean> {
  const [settings, state] = [agency.peek(), to.state.peek()];
  if (!settings || !state) return false;
  const { id, origin } = call;
  const read = readable(call, [RECEIVED, RUN_NUMBER, UNIT, CALL_TAKER, CAD_NUMBER, ...callSpecs(settings)]).filter(
    ({ name, value }) => name !== RECEIVED.name || String(value) <= exactNow(),
  );
  const {
    receivedAt = call.receivedAt,
    unitId,
    runNumber,
    ...fields
  } = Object.fromEntries(read.map(({ name, value }) => [name, value]));
  const sent = await send(
    {
      type: 'OpenCard',
      ...{ origin, fields, receivedAt: String(receivedAt), runNumber: runNumber?.toString() },
      unitId: unitId === undefined ? undefined : (unitNamed(state, String(unitId)) ?? String(unitId)),
    },
    { id, to, quiet: true },
  );
  if (!sent.ok) {
    const key = keyOf(id, 'location');
    const text = typing.peek()[key]?.text ?? '';
    const empty = !text.trim() && sent.problem?.errors?.[0]?.field === 'fields.location';
    const error = empty ? 'Type an address, or what happened.' : sent.problem?.detail;
    if (error) setTyped(key, { text, error: text.length > 500 ? 'Keep the address to 500 characters.' : error });
    return false;
  }
  batch(() => {
    for (const { name, text, value } of read) settle(keyOf(id, name), text, value);
    if (to.id === HELD) chosenBoard.value = 'held';
    drafts.value = drafts.peek().filter((each) => each.id !== id);
    outcome.value = { says: 'Call saved. F2 starts the next, and Esc comes to this line.' };
  });
  return true;
}

/** Puts the call that is being typed on the board. */
export function saveDraft(call: Draft): Promise<boolean> {
  const log = desk.peek();
  return inTurn(async () => !drafts.peek().includes(call) || save(call, log));
}

/** A real call has no place in a downtime that is planned or over. It is held for the next one. */
function placeFor(origin: Draft['origin']): string {
  const phase = board.peek()?.phase;
  return phase && (isLive(phase) || (phase === 'planned' && origin === 'carriedOver')) ? desk.peek().id : HELD;
}

/**
 * The call's time is the moment of the key, and its form is there for the very next one.
 * A call that was half typed stays on the board as unsaved.
 */
export function startCall(origin: Draft['origin'] = 'call', { real = false, unitId = '' } = {}): void {
  if (visiting.peek()) navigate('/dispatch', { replace: true });
  batch(() => {
    visiting.value = undefined;
    showCard(undefined);
    const id = newId();
    const downtimeId = real ? HELD : placeFor(origin);
    const drill = downtimeId !== HELD && board.peek()?.downtime.drill === true;
    const started = { id, origin, receivedAt: exactNow(), downtimeId, drill };
    drafts.value = [...drafts.peek(), started];
    if (unitId) setTyped(keyOf(id, UNIT.name), { text: unitId });
    showCard(id);
  });
}

export async function discardDraft(): Promise<void> {
  const call = draft.peek();
  if (!call) return;
  const detail = 'It has not been saved, and no other desk has seen it.';
  if (hasTyping(call.id) && !(await confirmAction('Discard this call?', detail, 'Discard', 'danger'))) return;
  batch(() => {
    dropTyping(call.id);
    drafts.value = drafts.peek().filter(({ id }) => id !== call.id);
    if (shownCardId.peek() === call.id) showCard(undefined);
  });
}
