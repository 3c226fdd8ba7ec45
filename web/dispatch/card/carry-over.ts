import { STAGE_WORDS, STAGES, type Stage } from '../../../functions/domain/cards/card.ts';
import type { CommandDraft } from '../../../functions/domain/downtime/commands.ts';
import type { State } from '../../../functions/domain/downtime/state.ts';
import { earlier } from '../../../functions/domain/time.ts';
import { readTypedTime } from '../../../functions/domain/typed-time/read.ts';
import { unitNamed } from '../../../functions/domain/units/call-signs.ts';
import { Unreadable } from '../../../functions/domain/unreadable.ts';
import type { Instant } from '../../../functions/domain/values.ts';
import { capitalized } from '../../ui/status-badge.tsx';
import type { Spec } from './specs.ts';

type Working = Exclude<Stage, 'available'>;
const WORKING = STAGES.filter((stage) => stage !== 'available');

export const CAD_RECEIVED: Spec = { name: 'receivedAt', label: 'Received in CAD', width: 4, kind: 'time' };
export const CAD_UNITS: Spec = { name: 'unitId', label: 'Units on it', width: 4 };
export const CAD_STATUS: Spec = {
  name: 'unitStatus',
  label: 'Their status',
  width: 4,
  options: WORKING.map((stage) => [stage, capitalized(STAGE_WORDS[stage])]),
};
export const CAD_SINCE: Spec = { name: 'unitSince', label: 'In that status since', width: 4, kind: 'time' };

/** A field of a carry-over that must be put right before it is saved. */
export class Unanswered extends Error {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message);
  }
}

export interface CarryOver {
  receivedAt: Instant;
  note?: string;
  units?: { ids: string[]; status: Working; since: Instant };
}

const NOT_KNOWN = /^(?:\?+|unk|unknown|not known)$/i;

/** `M4, E7`, `m4 e7` and `Medic 4` alike. */
function unitsIn(state: State, text: string): string[] {
  const ids = text
    .split(/[,;/&+]|\band\b/i)
    .map((part) => part.trim())
    .filter(Boolean)
    .flatMap((part) => {
      const words = part.split(/\s+/);
      const several = !unitNamed(state, part) && words.every((word) => /\d/.test(word) && /\D/.test(word));
      return (several ? words : [part]).map((name) => unitNamed(state, name) ?? name.toUpperCase());
    });
  return [...new Set(ids)];
}

/** What the monitor or the printout shows of a call that began in CAD (D1). Throws `Unanswered`. */
export function readCarryOver(typed: (name: string) => string, state: State, now: Instant): CarryOver {
  const timeIn = ({ name }: Spec): Instant => {
    try {
      const time = readTypedTime(typed(name), { zone: state.setup.zone, near: now, toward: 'past', now });
      if (time > now) throw new Unreadable('That is in the future.');
      return time;
    } catch (error) {
      throw error instanceof Unreadable ? new Unanswered(name, error.message) : error;
    }
  };
  if (!typed(CAD_RECEIVED.name))
    throw new Unanswered(CAD_RECEIVED.name, 'When did CAD receive it? Type ? if that is not known.');
  // A call that CAD had is at least as old as the outage.
  const call: CarryOver = NOT_KNOWN.test(typed(CAD_RECEIVED.name))
    ? {
        receivedAt: earlier(now, state.outages.at(-1)?.downAt),
        note: 'CAD’s received time was not known. The call came in before the time on this card.',
      }
    : { receivedAt: timeIn(CAD_RECEIVED) };

  const ids = unitsIn(state, typed(CAD_UNITS.name));
  const status = WORKING.find((stage) => stage === typed(CAD_STATUS.name));
  if (ids.length === 0) {
    if (status || typed(CAD_SINCE.name)) throw new Unanswered(CAD_UNITS.name, 'Which unit is in that status?');
    return call;
  }
  if (!status) throw new Unanswered(CAD_STATUS.name, `What is the status of ${ids.join(' and ')}?`);
  const since = typed(CAD_SINCE.name) ? timeIn(CAD_SINCE) : now;
  if (since >= call.receivedAt) return { ...call, units: { ids, status, since } };
  if (!call.note) throw new Unanswered(CAD_SINCE.name, 'That is before the call was received.');
  return { ...call, receivedAt: since, units: { ids, status, since } };
}

/** Puts a further unit on the card, with the one time that is known of it. The first goes on as the card is opened. */
export function joiningCommands(cardId: string, unitId: string, status: Working, at: Instant): CommandDraft[] {
  const assign: CommandDraft = { type: 'AssignUnit', cardId, unitId, at };
  if (status === 'dispatched') return [assign];
  return [
    assign,
    { type: 'SetUnitStatus', cardId, unitId, status, at },
    { type: 'CorrectTime', cardId, unitId, stage: 'dispatched', time: null, reason: 'It was dispatched in CAD' },
  ];
}
