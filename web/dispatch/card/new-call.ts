import { batch } from '@preact/signals';
import type { CardFields } from '../../../functions/domain/cards/fields.ts';
import { cardFieldsSchema } from '../../../functions/domain/cards/schema.ts';
import { isLive } from '../../../functions/domain/lifecycle/state.ts';
import type { Problem } from '../../../functions/domain/problem.ts';
import { unitNamed } from '../../../functions/domain/units/call-signs.ts';
import { Unreadable } from '../../../functions/domain/unreadable.ts';
import { applyPatch } from '../../../functions/domain/values.ts';
import { exactNow } from '../../session/clock.ts';
import { newId } from '../../session/ids.ts';
import { agency, me, operator } from '../../session/session.ts';
import { navigate } from '../../shell/page.ts';
import { type DowntimeLog, send } from '../../sync/index.ts';
import { HELD } from '../../sync/queue.ts';
import { confirmAction } from '../../ui/index.ts';
import { board, chosenBoard, type Draft, desk, draft, drafts, showCard, shownCardId, visiting } from '../desk.ts';
import { inTurn, outcome } from '../send-entry.ts';
import {
  CAD_RECEIVED,
  CAD_SINCE,
  CAD_STATUS,
  CAD_UNITS,
  type CarryOver,
  joiningCommands,
  readCarryOver,
  Unanswered,
} from './carry-over.ts';
import { patchFor } from './field-values.ts';
import { CAD_NUMBER, CALL_TAKER, callSpecs, type Spec, type Value } from './specs.ts';
import { dropTyping, hasTyping, keyOf, setTyped, settle, typedText, typing, valueIn } from './typing.ts';

export const RECEIVED: Spec = { name: 'receivedAt', label: 'Received', width: 4, kind: 'time' };
/** For a call from a pre-numbered pad. */
export const RUN_NUMBER: Spec = { name: 'runNumber', label: 'Run number', width: 4 };
export const UNIT: Spec = { name: 'unitId', label: 'Unit', width: 4 };

interface Read {
  spec: Spec;
  text: string;
  value: Value;
}

const fieldsFrom = (read: readonly Read[]): CardFields =>
  read.reduce((fields, { spec, value }) => applyPatch(fields, patchFor(spec, value)), {});

/** What a call has before anything is typed. Someone else took one that comes from CAD. */
export function fieldsAtStart({ origin }: Draft): CardFields {
  const name = operator.value || me.value?.username;
  return { callTakerId: name, ...(origin !== 'carriedOver' && { takenBy: name }) };
}

/** A field that cannot be read is left out, and never holds up the call. It shows its error once the card is saved. */
function readable({ id, receivedAt }: Draft, specs: readonly Spec[]): Read[] {
  return specs.flatMap((spec) => {
    const { name } = spec;
    const text = typing.peek()[keyOf(id, name)]?.text ?? '';
    try {
      const value = valueIn(spec, text, receivedAt);
      const fits =
        !(name in cardFieldsSchema.shape) || cardFieldsSchema.safeParse(fieldsFrom([{ spec, text, value }])).success;
      return value !== undefined && fits ? { spec, text, value } : [];
    } catch (error) {
      if (error instanceof Unreadable) return [];
      throw error;
    }
  });
}

/** Shows the error under the field, and gives the field's name. */
function complain(cardId: string, name: string, error: string): string {
  const key = keyOf(cardId, name);
  setTyped(key, { text: typing.peek()[key]?.text ?? '', error });
  return name;
}

function complainOfRefusal(cardId: string, problem: Problem | undefined): string {
  const address = typedText(cardId, 'location');
  if (!problem) return 'location';
  if (address.length > 500) return complain(cardId, 'location', 'Keep the address to 500 characters.');
  const empty = !address && problem.errors?.[0]?.field === 'fields.location';
  return complain(cardId, 'location', empty ? 'Type an address, or what happened.' : problem.detail);
}

async function addOtherUnits(
  cardId: string,
  { ids, status, since }: NonNullable<CarryOver['units']>,
  to: DowntimeLog,
): Promise<void> {
  for (const unitId of ids.slice(1)) {
    for (const command of joiningCommands(cardId, unitId, status, since)) {
      // A unit that is only queued for the call is not on it.
      const { ok } = await send(command, { to });
      if (
        !ok ||
        !to.state
          .peek()
          ?.cards.get(cardId)
          ?.responses.some((each) => each.unitId === unitId)
      )
        break;
    }
  }
}

async function save(call: Draft, to: DowntimeLog): Promise<string | undefined> {
  const [settings, state] = [agency.peek(), to.state.peek()];
  if (!settings || !state) return 'location';
  const { id, origin } = call;
  const carried =
    origin === 'carriedOver' ? readCarryOver((name) => typedText(id, name), state, exactNow()) : undefined;
  const head = readable(call, carried ? [] : [RECEIVED, RUN_NUMBER, UNIT]).filter(
    ({ spec, value }) => spec !== RECEIVED || String(value) <= exactNow(),
  );
  const body = readable(call, [CALL_TAKER, CAD_NUMBER, ...callSpecs(settings)]);
  const typed = (spec: Spec): string | undefined => head.find((each) => each.spec === spec)?.value?.toString();
  const unit = typed(UNIT);
  const units = carried?.units;
  const sent = await send(
    {
      type: 'OpenCard',
      origin,
      fields: { ...fieldsAtStart(call), ...fieldsFrom(body) },
      receivedAt: carried?.receivedAt ?? typed(RECEIVED) ?? call.receivedAt,
      runNumber: typed(RUN_NUMBER),
      note: carried?.note,
      unitId: unit && (unitNamed(state, unit) ?? unit),
      ...(units && { unitId: units.ids[0], unitStatus: units.status, at: units.since }),
    },
    { id, to, quiet: true },
  );
  if (!sent.ok) return complainOfRefusal(id, sent.problem);
  batch(() => {
    for (const { spec, text, value } of [...head, ...body]) settle(keyOf(id, spec.name), text, value);
    for (const { name } of carried ? [CAD_RECEIVED, CAD_UNITS, CAD_STATUS, CAD_SINCE] : [])
      setTyped(keyOf(id, name), undefined);
    if (to.id === HELD) chosenBoard.value = 'held';
    drafts.value = drafts.peek().filter((each) => each.id !== id);
    outcome.value = { says: 'Call saved. F2 starts the next, and Esc comes to this line.' };
  });
  if (units) await addOtherUnits(id, units, to);
  return undefined;
}

/** Puts the call that is being typed on the board. If it cannot, it gives the name of the field to go back to. */
export function saveDraft(call: Draft): Promise<string | undefined> {
  const log = desk.peek();
  return inTurn(async () => {
    try {
      return drafts.peek().includes(call) ? await save(call, log) : undefined;
    } catch (error) {
      if (error instanceof Unanswered) return complain(call.id, error.field, error.message);
      throw error;
    }
  });
}

/** A real call has no place in a downtime that is over, or in a drill that has not begun. It is held for the next one. */
function placeFor(origin: Draft['origin']): string {
  const shown = board.peek();
  const ahead = shown?.phase === 'planned' && (origin === 'carriedOver' || !shown.downtime.drill);
  return shown && (isLive(shown.phase) || ahead) ? desk.peek().id : HELD;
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
