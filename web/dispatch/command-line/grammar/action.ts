import { isTransport, reachedScene } from '../../../../functions/domain/cards/card.ts';
import type { Run } from '../../../../functions/domain/units/lookup.ts';
import { type Clause, Question } from './clause.ts';
import { requireOwnStatus } from './hearsay.ts';
import type { Action, Term, TermOf } from './meaning.ts';
import { settleHospitalStart } from './names.ts';

/** Actions that are said in one breath. The first of each includes the others. */
const INCLUDES: [Action, Action[]][] = [
  ['toCad', ['post']],
  ['toPaper', ['post']],
  ['divert', ['transporting', 'enRoute', 'leaving']],
  ['transporting', ['enRoute', 'leaving']],
  ['onSite', ['onScene', 'arrived', 'out']],
  ['atPatient', ['onScene', 'arrived', 'out']],
  ['staged', ['arrived', 'out', 'onScene']],
  ['offDuty', ['outOfService', 'off', 'out']],
  ['outOfService', ['out']],
  ['disregard', ['available', 'cancel']],
  ['inQuarters', ['available', 'arrived']],
  ['post', ['enRoute']],
  ['available', ['leaving']],
  ['atHospital', ['arrived', 'out', 'off']],
  ['onScene', ['arrived', 'out', 'off']],
  ['enRoute', ['dispatch']],
];

function ask(clause: Clause, term: Term, message: string, ...meanings: string[]): never {
  throw new Question(message, [...meanings.map((words) => clause.reworded(term, words)), clause.asMessage]);
}

const become = (clause: Clause, term: Term, action: Action): void => clause.settle([term], { kind: 'action', action });

const isBackdated = ({ rest }: Clause): boolean => rest.some(({ kind }) => ['time', 'ago', 'number'].includes(kind));

const namesHospital = (clause: Clause): boolean =>
  clause.rest.some(
    (term) => (term.kind === 'hospital' || term.kind === 'anyHospital') && clause.linkTo(term) !== 'from',
  );

/** Drops the words that only open a transmission, and reads "at the hospital" after "available" as where. */
function settleBystanders(clause: Clause, run: Run | undefined): void {
  const others = (term: Term): TermOf<'action'>[] => clause.all('action').filter((each) => each !== term);
  for (const term of clause.all('action')) {
    const { action, text } = term;
    const rest = others(term).map((each) => each.action);
    const idle = rest.includes('outOfService') || rest.includes('offDuty');
    const free = idle || rest.includes('available');
    const reached = !run || (action === 'atHospital' ? isTransport(run.response) : reachedScene(run.response));
    const addressed = /^dispatch$/i.test(text) && (rest.length > 0 || !!clause.find('text')) && !clause.find('run');
    const before = clause.before(term);
    const namesWard =
      /^er$/i.test(text) && before?.kind === 'hospital' && (rest.length > 0 || clause.linkTo(before) === 'at');
    if (addressed || namesWard || (action === 'ok' && rest.length > 0)) clause.settle([term], { kind: 'filler' });
    else if (action === 'onScene' && free && reached) clause.settle([term], { kind: 'scene' });
    else if (action === 'atHospital' && free && reached) clause.settle([term], { kind: 'anyHospital' });
    else if (action === 'inQuarters' && idle) clause.settle([term], { kind: 'remark' });
    else if (action === 'returning' && (rest.length > 0 || !run)) clause.settle([term], { kind: 'remark' });
  }
}

/** "Out", "off" and "arrived" mean what the unit's last status and the place make them mean, or they are asked about. */
function arrival(clause: Clause, term: TermOf<'action'>, unitId: string, run: Run | undefined): Action {
  const { action } = term;
  const carrying = run !== undefined && isTransport(run.response);
  if (carrying) settleHospitalStart(clause);
  const atHospital = namesHospital(clause);
  const placed = atHospital || !!clause.find('scene') || clause.linkTo(clause.find('place') ?? term) === 'at';
  if (action === 'off' && !run && !placed) return 'offDuty';
  if ((action === 'out' || action === 'off') && (!placed || !run)) {
    const away = action === 'out' ? 'out of service' : 'off duty';
    const meanings = run ? [carrying ? 'at hospital' : 'on scene', away] : [away, 'available'];
    ask(clause, term, `“${term.text}” could mean ${meanings.join(' or ')}.`, ...meanings);
  }
  if (carrying && (atHospital || (action === 'arrived' && !clause.find('scene')))) return 'atHospital';
  if (carrying && !isBackdated(clause))
    ask(clause, term, `${unitId} is transporting. Has it reached the hospital?`, 'at hospital');
  if (atHospital && action !== 'onScene') {
    // With no card, it is a unit that roll call has found.
    if (!run || reachedScene(run.response)) return 'atHospital';
    ask(clause, term, `${unitId} is not transporting. Is the hospital its scene?`, 'on scene', 'at hospital');
  }
  if (!run && action === 'arrived' && clause.find('place', ({ spelledOut }) => !spelledOut))
    ask(clause, term, `${unitId} is on no card. Has it reached its post?`, 'available');
  return 'onScene';
}

/** From the scene, "en route to General" is a transport. */
function departure(clause: Clause, term: TermOf<'action'>, unitId: string, run: Run | undefined): Action {
  const onScene = run !== undefined && reachedScene(run.response);
  if (onScene) settleHospitalStart(clause);
  const toHospital = namesHospital(clause);
  const leaving = term.action === 'leaving';
  if (toHospital && onScene && !run.response.times.atHospital && !(leaving && isTransport(run.response)))
    return 'transporting';
  if (leaving) ask(clause, term, `Is ${unitId} leaving with a patient, or available?`, 'transporting', 'available');
  if (toHospital && run && !onScene)
    ask(clause, term, `${unitId} is not on scene yet. Has it a patient aboard?`, 'transporting');
  if (onScene && !isBackdated(clause) && !clause.find('run'))
    ask(clause, term, `${unitId} has already reached run ${run.card.runNumber}.`, 'transporting', 'available');
  return 'enRoute';
}

/** "Off scene" and "out of General" are the opposite of "off at the scene" and "out at General". */
function isAway(clause: Clause, term: TermOf<'action'>): boolean {
  const next = clause.terms[clause.terms.indexOf(term) + 1];
  if (term.action === 'off' && /^(scene|the)$/i.test(next?.text ?? '') && clause.find('scene')) return true;
  return (term.action === 'out' || term.action === 'off') && /^(of|from)$/i.test(next?.text ?? '');
}

/** Some words for "available" are also said by a crew that is keeping its call. */
function requireFinished(clause: Clause, term: TermOf<'action'>, unitId: string, { card, response }: Run): void {
  if (clause.find('disposition') || clause.action('cancel')) return;
  const unsure = (...meanings: string[]): never =>
    ask(clause, term, `${unitId} is on run ${card.runNumber}. Has it finished with it?`, ...meanings);
  if (clause.all('action').some((each) => each !== term && each.action === 'available')) return;
  if (/air$/i.test(term.text)) unsure(...(reachedScene(response) ? [] : ['en route']), 'available');
  if (!/^cl/i.test(term.text)) return;
  if (!response.times.atHospital && clause.find('hospital', (each) => clause.linkTo(each) === 'to'))
    unsure('transporting', 'available');
  const acknowledges = clause.terms.some(({ text }) => /^(cop(y|ies)|10-4|roger|received)\b/i.test(text));
  if (acknowledges && !reachedScene(response)) unsure('ok', 'available');
}

function byPosition(clause: Clause, term: TermOf<'action'>, unitId: string, run: Run | undefined): Action {
  const { action, text } = term;
  if (run && isAway(clause, term)) return departure(clause, { ...term, action: 'leaving' }, unitId, run);
  if (run && action === 'available') requireFinished(clause, term, unitId, run);
  if (['arrived', 'out', 'off', 'onScene'].includes(action)) return arrival(clause, term, unitId, run);
  if (action === 'enRoute' || action === 'leaving') return departure(clause, term, unitId, run);
  if (action === 'returning')
    ask(clause, term, `${unitId} is on run ${run?.card.runNumber}. Is it available?`, `available ${text}`);
  return action;
}

/** The one thing that the clause reports of this unit, if it reports any. Its term is left for the reader to take. */
export function settleAction(clause: Clause, unitId: string, run: Run | undefined): TermOf<'action'> | undefined {
  settleBystanders(clause, run);
  for (const [action, included] of INCLUDES) if (clause.action(action)) clause.takeAction(...included);
  const main = (): TermOf<'action'>[] => {
    const actions = clause.all('action').filter(({ action }) => action !== 'police');
    const extra = (action: Action): boolean =>
      action === 'disposition' || (action === 'cancel' && !!clause.action('available', 'inQuarters'));
    const reported = actions.filter(({ action }) => !extra(action));
    return reported.length > 0 ? reported : actions;
  };
  const [first, ...more] = main();
  if (!first) {
    // "M4 hospital", "M4 scene" and, while it transports, "M4 at General".
    const carrying = run !== undefined && isTransport(run.response);
    const noun =
      clause.find('anyHospital', (term) => !clause.linkTo(term) && !/^to/i.test(term.text)) ??
      clause.find('scene', (term) => !clause.linkTo(term));
    const at = carrying ? clause.find('hospital', (term) => clause.linkTo(term) === 'at') : undefined;
    // In "call the hospital", "destination Bayside" and "scene is all clear", the noun is no status.
    const alone = !clause.rest.some(({ kind }) => ['filler', 'hospital', 'remark'].includes(kind));
    const word = (alone && !/^dest/i.test(noun?.text ?? '') ? noun : undefined) ?? (at && clause.before(at));
    if (!word || /^near$/i.test(word.text)) return undefined;
    become(clause, word, word.kind === 'scene' ? 'onScene' : 'atHospital');
    requireOwnStatus(clause, unitId, run);
    return main()[0];
  }
  const other = more.find(({ action }) => action !== first.action);
  if (other) {
    throw new Question(`Is it “${first.text}” or “${other.text}”? Type one status at a time.`, [
      clause.reworded(other, ''),
      clause.reworded(first, ''),
      clause.asMessage,
    ]);
  }
  const action = byPosition(clause, first, unitId, run);
  clause.use(...more);
  become(clause, first, action);
  return main()[0];
}
