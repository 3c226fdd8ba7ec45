import { isTransport } from '../../../functions/domain/cards/card.ts';
import { sortOpenCards } from '../../../functions/domain/cards/views.ts';
import { STATUS_WORDS } from '../../../functions/domain/units/events.ts';
import { currentRun } from '../../../functions/domain/units/lookup.ts';
import { onDutyUnits } from '../../../functions/domain/units/state.ts';
import type { LineContext } from './reading.ts';
import { dispositionsOf, leadingStatus, leadingUnits, STATUS_CODES, STATUS_VERBS } from './vocabulary.ts';

export interface Completion {
  word: string;
  hint?: string;
  /** The whole line, once it is accepted. */
  line: string;
}
type Option = Omit<Completion, 'line'>;

const options = (hints: Record<string, string>): Option[] =>
  Object.entries(hints).map(([word, hint]) => ({ word, hint }));

const STATUSES = STATUS_VERBS.map(([status]) => ({ word: STATUS_CODES[status], hint: STATUS_WORDS[status] }));
const ON_A_CARD = options({ OK: 'heard from', NOTE: 'on its card', DISPO: 'disposition', CODE: 'response code' });
const ANY_UNIT = options({
  D: 'dispatch',
  RC: 'roll call',
  POST: 'moving to',
  ONSITE: 'new card',
  MSG: 'radio log',
});
const CARD = options({ NOTE: 'add', PRI: 'priority', HAZARD: 'add', POLICE: 'make card', CLOSE: 'the card' });
const DESK = options({
  UNDO: 'the last entry',
  FIND: 'a card',
  LOG: 'radio traffic',
  ROLLCALL: 'start',
  LAST: 'run number in CAD',
  ADD: 'a unit',
  HELP: 'all commands',
});

const unitsOf = ({ state }: LineContext): Option[] => onDutyUnits(state).map(({ id }) => ({ word: id }));

function runsOf({ state }: LineContext): Option[] {
  const { waiting, active, toClose } = sortOpenCards(state);
  return [...waiting, ...active, ...toClose].map(({ runNumber, fields }) => ({
    word: runNumber,
    hint: fields.location,
  }));
}

const codesOf = ({ agency }: LineContext, transported?: boolean): Option[] =>
  dispositionsOf(agency, transported).map(({ value }) => ({ word: value }));

/** What may follow these whole words. */
function following(words: string[], context: LineContext): Option[] {
  if (words.length === 0) return [...unitsOf(context), ...DESK, ...(context.shown ? CARD : []), ...runsOf(context)];
  const [[unitId], rest] = leadingUnits(context.state, words);
  const last = words.at(-1)?.toUpperCase();
  if (!unitId) {
    if (last === 'CLOSE' && words.length <= 2) return codesOf(context);
    return words.length === 1 && /\d$/.test(last ?? '') ? [...CARD, ...unitsOf(context)] : [];
  }
  const run = currentRun(context.state, unitId);
  if (rest.length === 0) return run ? [...STATUSES, ...ON_A_CARD, ...ANY_UNIT] : [...ANY_UNIT, ...STATUSES];
  if (rest.length > 1) return [];
  const status = leadingStatus(rest)?.[0];
  if (status === 'transporting' || status === 'atHospital')
    return context.agency.hospitals.map(({ id, name }) => ({ word: id.toUpperCase(), hint: name }));
  if (last === 'DISPO' || (status === 'available' && run)) return codesOf(context, run && isTransport(run.response));
  return last === 'D' ? runsOf(context) : [];
}

/** Ways to finish the line's last word. A call sign or a code may be several words long. */
export function completions(line: string, context: LineContext): Completion[] {
  const words = line.trimStart().split(/\s+/);
  for (let kept = Math.max(0, words.length - 3); kept < words.length; kept += 1) {
    const head = words.slice(0, kept);
    const typed = words.slice(kept).join(' ').toUpperCase();
    const found = following(head, context).filter(({ word }) => word.toUpperCase().startsWith(typed));
    if (found.length === 0) continue;
    return found
      .toSorted((a, b) => Number(b.word === typed) - Number(a.word === typed))
      .map((option) => ({ ...option, line: `${[...head, option.word].join(' ')} ` }));
  }
  return [];
}
