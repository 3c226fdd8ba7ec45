import { reachedScene } from '../../../../functions/domain/cards/card.ts';
import type { Run } from '../../../../functions/domain/units/lookup.ts';
import { type Clause, Question } from './clause.ts';
import type { Action, Term, TermOf } from './meaning.ts';

// A status word may be said of something else, of later, or as leave to go in. Its neighbors show which.

const ARRIVING: Action[] = ['onScene', 'arrived', 'atPatient', 'atHospital'];
const CANCELING: Action[] = ['cancel', 'disregard'];
const ENDING: Action[] = ['available', 'inQuarters', 'outOfService', ...CANCELING];

/** What has a status of its own, besides the unit. */
const OTHERS = /^(radio|ems|units|als|bls|first)$/i;

/** The words on one side of the term, nearest first, as far as a pause or a call sign. */
function beside({ terms }: Clause, term: Term, step: 1 | -1): Term[] {
  const found: Term[] = [];
  for (let index = terms.indexOf(term); ; index += step) {
    const [here, next] = [terms[index], terms[index + step]];
    if (!next || next.kind === 'unit' || (step > 0 ? next : here)?.afterPause) return found;
    found.push(next);
  }
}

const firstWord = (terms: Term[]): Term | undefined =>
  terms.find(({ kind, text }) => kind !== 'filler' || OTHERS.test(text));

/** "Radio out of service", "the scene is now clear" and "cancel the trauma alert". */
function isOfSomethingElse(clause: Clause, term: TermOf<'action'>): boolean {
  const { action, text } = term;
  if (!ENDING.includes(action) && !ARRIVING.includes(action)) return false;
  const [subject, object] = [firstWord(beside(clause, term, -1)), firstWord(beside(clause, term, 1))];
  const afterSign = subject && clause.terms.some(({ kind, to }) => kind === 'unit' && to <= subject.from);
  if (afterSign && OTHERS.test(subject.text) && !(subject.kind === 'first' && ARRIVING.includes(action))) return true;
  if (subject?.kind === 'scene' && /^cl/i.test(text)) return true;
  if (!object || !/^(cancel|disregard)(l?ing)?$/i.test(text)) return false;
  return OTHERS.test(object.text) || (object.kind === 'remark' && !/^(by|per|for) /i.test(object.text));
}

/** "Going to clear" and "arriving, ETA 2". */
function isOfLater(clause: Clause, term: TermOf<'action'>): boolean {
  const before = beside(clause, term, -1).slice(0, 2).reverse();
  if (/(going to|will advise)$/i.test(before.map(({ text }) => text).join(' '))) return true;
  const hasEta = clause.find('remark', ({ text }) => /\beta\b|\b(out|away)$/i.test(text));
  return !!hasEta && (ARRIVING.includes(term.action) || term.action === 'available');
}

/** "Clear to transport", and from a crew that is not there yet, "cleared to the scene" and "cleared by PD". */
function isLeave(clause: Clause, term: TermOf<'action'>, run: Run): boolean {
  if (term.action !== 'available' || !/^cl/i.test(term.text)) return false;
  const after = beside(clause, term, 1);
  const lead = after[0]?.text ?? '';
  if (/^(to|for)$/i.test(lead) && firstWord(after.slice(1))?.kind === 'action') return true;
  if (reachedScene(run.response) || clause.find('disposition') || clause.action(...CANCELING)) return false;
  return /^(by|to) /i.test(lead) || !!clause.find('scene', (scene) => clause.linkTo(scene) === 'to');
}

/** Asks about a status word that may not be this unit's, here and now. */
export function requireOwnStatus(clause: Clause, unitId: string, run: Run | undefined): void {
  for (const term of clause.all('action')) {
    const inHouse = term.action === 'inQuarters' && /house$/i.test(term.text) && run && !run.response.times.atHospital;
    if (inHouse || isOfSomethingElse(clause, term) || isOfLater(clause, term) || (run && isLeave(clause, term, run)))
      throw new Question(`Is “${term.text}” ${unitId}'s own status, as of now?`, [
        clause.asMessage,
        `${unitId} ${term.text}`,
      ]);
  }
}
