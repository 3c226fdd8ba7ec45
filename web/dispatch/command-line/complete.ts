import { isTransport } from '../../../functions/domain/cards/card.ts';
import { sortOpenCards } from '../../../functions/domain/cards/views.ts';
import { openMaydays } from '../../../functions/domain/radio/state.ts';
import { STATUS_WORDS, STATUSES } from '../../../functions/domain/units/events.ts';
import { currentRun } from '../../../functions/domain/units/lookup.ts';
import { onDutyUnits } from '../../../functions/domain/units/state.ts';
import type { Term } from './grammar/meaning.ts';
import { termsOf } from './grammar/terms.ts';
import type { LineContext } from './reading.ts';
import { dispositionsOf, STATUS_CODES } from './vocabulary.ts';

export interface Completion {
  word: string;
  hint?: string;
  /** The whole line, once it is accepted. */
  line: string;
}
type Option = Omit<Completion, 'line'>;

const options = (hints: Record<string, string>): Option[] =>
  Object.entries(hints).map(([word, hint]) => ({ word, hint }));

const REPORTS = STATUSES.filter((status) => status !== 'dispatched').map((status) => ({
  word: status === 'offDuty' ? 'OFF DUTY' : STATUS_CODES[status],
  hint: status === 'offDuty' ? '' : STATUS_WORDS[status],
}));
const ON_A_CARD = options({
  OK: 'heard from',
  STAGED: '',
  'AT PATIENT': '',
  DIVERT: 'to a hospital',
  DISREGARD: 'off its call',
  NOTE: 'on its card',
  DISPO: 'disposition',
  CODE: 'response or transport',
  MILEAGE: '',
});
const ANY_UNIT = options({
  D: 'dispatch',
  RC: 'roll call',
  'IN QUARTERS': '',
  POST: 'moving to',
  ONSITE: 'new card',
  MSG: 'radio log',
  MAYDAY: 'alarm',
});
const IN_HYBRID = options({ 'TO CAD': '', 'ON PAPER': '' });
const CARD = options({
  NOTE: 'add',
  PRIORITY: '',
  HAZARD: 'add',
  POLICE: 'make card',
  CLOSE: 'the card',
  CANCEL: 'the call',
});
const DESK = options({
  UNDO: 'the last entry',
  SWAP: 'two units',
  FIND: 'a card',
  LOG: 'radio traffic',
  ROLLCALL: 'start',
  LAST: 'run number in CAD',
  ADD: 'a unit',
  MAYDAY: 'alarm',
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

const ownWords = ({ agency }: LineContext): Option[] =>
  agency.radioWords?.map(({ say, means }) => ({ word: say.toUpperCase(), hint: means })) ?? [];

function afterCard(last: Term, count: number, context: LineContext): Option[] {
  if (last.kind === 'action') return last.action === 'close' ? codesOf(context) : unitsOf(context);
  return count === 1 && (last.kind === 'number' || last.kind === 'run') ? [...CARD, ...unitsOf(context)] : [];
}

/** What may follow these whole words. */
function following(head: string, context: LineContext): Option[] {
  const { state, agency, shown } = context;
  const terms = termsOf(head, context).filter(({ kind }) => kind !== 'filler' && kind !== 'link');
  const last = terms.at(-1);
  if (!last) return head ? [] : [...unitsOf(context), ...DESK, ...(shown ? CARD : []), ...runsOf(context)];
  if (/\bpri(ority)?$/i.test(head) && last.kind === 'unknown')
    return agency.codes.priorities.map(({ code, label }) => ({ word: code, hint: label }));
  if (last.kind === 'mayday') return openMaydays(state).length > 0 ? options({ CLEAR: 'the alarm' }) : [];
  const unit = terms.findLast((term) => term.kind === 'unit');
  if (!unit) return afterCard(last, terms.length, context);
  const actions = terms.flatMap((term) => (term.kind === 'action' ? term.action : []));
  if (actions.includes('swap')) return terms.length < 3 ? unitsOf(context) : [];
  const run = currentRun(state, unit.unitId);
  if (last.kind === 'rollCall') return REPORTS;
  if (last === unit && actions.length === 0) {
    const verbs = run ? [...REPORTS, ...ON_A_CARD, ...ANY_UNIT] : [...ANY_UNIT, ...REPORTS];
    return [...(state.phase === 'hybrid' ? IN_HYBRID : []), ...verbs, ...ownWords(context)];
  }
  if (last !== unit && last.kind !== 'action') return [];
  const action = actions.at(-1);
  if (action === 'transporting' || action === 'atHospital' || action === 'divert')
    return agency.hospitals.map(({ id, name }) => ({ word: id.toUpperCase(), hint: name }));
  if (action === 'disposition' || (action === 'available' && run))
    return codesOf(context, run && isTransport(run.response));
  return action === 'dispatch' ? runsOf(context) : [];
}

/** Ways to finish the line's last word. A call sign or a code may be several words long. */
export function completions(line: string, context: LineContext): Completion[] {
  const words = line.trimStart().split(/\s+/);
  for (let kept = Math.max(0, words.length - 3); kept < words.length; kept += 1) {
    const head = words.slice(0, kept);
    const typed = words.slice(kept).join(' ').toUpperCase();
    const found = following(head.join(' '), context).filter(({ word }) => word.toUpperCase().startsWith(typed));
    if (found.length === 0) continue;
    return found
      .toSorted((a, b) => Number(b.word === typed) - Number(a.word === typed))
      .map((option) => ({ ...option, line: `${[...head, option.word].join(' ')} ` }));
  }
  return [];
}
