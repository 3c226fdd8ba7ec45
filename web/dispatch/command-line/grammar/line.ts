import { activeResponses } from '../../../../functions/domain/cards/card.ts';
import { currentRun } from '../../../../functions/domain/units/lookup.ts';
import { rollCallOf } from '../../../../functions/domain/units/roll-call.ts';
import { type LineContext, type Reading, runWords, type Step } from '../reading.ts';
import { cardNumbered } from '../vocabulary.ts';
import { readCardClause } from './card-steps.ts';
import { Clause, Question, quoted } from './clause.ts';
import { deskLine } from './desk-line.ts';
import { Fleet } from './fleet.ts';
import { requireAllTaken, requireKnown, respellings } from './leftovers.ts';
import { maydaySteps } from './mayday.ts';
import type { Term } from './meaning.ts';
import { settleNumbers, takeTime } from './numbers.ts';
import { joined } from './places.ts';
import { termsOf } from './terms.ts';
import { unitSteps } from './unit-steps.ts';

const isIdle = ({ kind }: Term): boolean => kind === 'filler' || kind === 'link';

/** In "on scene with E7" and "canceled by E7", the second unit is spoken of, and reports nothing. */
function settleMentions(clause: Clause): void {
  if (clause.action('swap')) return;
  for (const term of clause.all('unit').slice(1)) {
    const word = clause.terms[clause.terms.indexOf(term) - 1];
    if (word && /^(with|w\/)$/i.test(word.text)) clause.settle([word, term], { kind: 'with', party: term.unitId });
    else if (word && /^(by|per|for|assisting)$/i.test(word.text)) clause.settle([word, term], { kind: 'remark' });
  }
}

/** "Bayside is on divert" and "Bayside is diverting" name the one hospital that the unit is not going to. */
function settleClosedHospitals(clause: Clause): void {
  for (const term of clause.rest) {
    const hospital = clause.before(term);
    const named = hospital?.kind === 'hospital' && !term.afterPause && clause.linkTo(hospital) !== 'from';
    const words = named ? clause.terms.slice(clause.terms.indexOf(hospital), clause.terms.indexOf(term) + 1) : [term];
    const diverting = named && /^diver(ting|ted|sion)$/i.test(term.text) && !clause.linkTo(hospital);
    if (term.kind === 'onDivert' || diverting) clause.settle(words, { kind: 'remark' });
  }
}

/** `M4 ER, M5 OS` is two clauses. `M4 and M5 ER` and `ER M4 M5` are one. */
function clausesOf(terms: readonly Term[]): Term[][] {
  const clauses: Term[][] = [[]];
  for (const term of terms) {
    const last = clauses.at(-1) as Term[];
    const afterUnits = last.slice(last.findLastIndex(({ kind }) => kind === 'unit') + 1);
    const reported = afterUnits.length < last.length && afterUnits.some((each) => !isIdle(each));
    if (term.kind === 'unit' && reported) clauses.push([term]);
    else last.push(term);
  }
  return clauses;
}

const unitsOf = (clause: Clause): string[] => {
  const terms = clause.all('unit');
  clause.use(...terms);
  return [...new Set(terms.map(({ unitId }) => unitId))];
};

function swapSteps(clause: Clause): Step[] {
  const { state } = clause.context;
  const unitIds = unitsOf(clause);
  // Crews also switch radios, rigs and partners, and none of that moves a call.
  const other = clause.terms.find(
    ({ kind, text }) => kind === 'filler' && !/^(is|are|now|the|please|will|with)$/i.test(text),
  );
  if (other) throw new Question(`Are they swapping calls, or “${other.text}”?`, [`swap ${unitIds.join(' ')}`]);
  clause.takeAction('swap');
  clause.take('unknown', ({ text }) => /^(calls|runs|assignments)$/i.test(text));
  settleNumbers(clause);
  const at = takeTime(clause);
  requireAllTaken(clause);
  if (unitIds.length !== 2) throw new Question('Name the two units: SWAP M4 M5.');
  const cards = unitIds.map((id) => currentRun(state, id)?.card);
  if (!cards[0] && !cards[1]) throw new Question(`Neither ${unitIds.join(' nor ')} is on a call.`);
  const moves = unitIds.map((id, index) => {
    const card = cards[1 - index];
    return card ? `${id} to ${runWords(card)}` : `${id} available`;
  });
  const cardIds = cards.flatMap((card) => card?.id ?? []);
  return [{ says: `Swap: ${moves.join(', ')}`, command: { type: 'SwapUnits', unitIds, cardIds, at } }];
}

/** These leave no sign that the unit was heard, so a roll call that waits for it is answered besides. */
const UNHEARD = ['EditResponse', 'EditCard', 'AddNote', 'RequestPolice'];

function withAnswer(steps: Step[], unitId: string, { state }: LineContext): Step[] {
  const unheard = steps.length > 0 && steps.every(({ command }) => UNHEARD.includes(command.type));
  if (!unheard || !rollCallOf(state)?.unanswered.includes(unitId)) return steps;
  return [...steps, { says: `${unitId} answers roll call`, command: { type: 'AnswerRollCall', unitId } }];
}

function clauseSteps(line: string, terms: readonly Term[], context: LineContext): [unitId: string, steps: Step[]][] {
  const unitIds = unitsOf(new Clause(line, terms, context));
  const read = unitIds.map((unitId): [string, Step[]] => {
    const clause = new Clause(line, terms, context);
    unitsOf(clause);
    return [unitId, withAnswer(unitSteps(clause, unitId), unitId, context)];
  });
  const commands = read.flatMap(([, steps]) => steps.map(({ command }) => command));
  if (unitIds.length > 1 && commands.some(({ type }) => type === 'OpenCard'))
    throw new Question('A new card starts with one unit. Add the others to its run number.');
  if (
    unitIds.length > 1 &&
    commands.some((each) => each.type === 'EditResponse' && /Mileage/.test(Object.keys(each.fields).join()))
  )
    throw new Question("A mileage is one unit's. Type a line for each.");
  return read;
}

/** What is said of a call by two of its units is recorded once. */
const once = (steps: Step[]): Step[] => [
  ...new Map(steps.map((step) => [JSON.stringify(step.command), step])).values(),
];

function aboutUnits(line: string, terms: readonly Term[], context: LineContext): Reading {
  const read = clausesOf(terms).flatMap((clause) => clauseSteps(line, clause, context));
  const [silent] = read.find(([, steps]) => steps.length === 0) ?? [];
  if (silent && read.length === 1) return { kind: 'unit', unitId: silent, says: `Show what ${silent} can do next` };
  if (silent)
    throw new Question(`Add a status or a run number for ${silent}.`, [new Clause(line, terms, context).asMessage]);
  const [twice] = read.find(([unitId], index) => read.findIndex(([other]) => other === unitId) < index) ?? [];
  if (twice) throw new Question(`${twice} is named twice. Type a line for each report.`);
  return { kind: 'steps', steps: once(read.flatMap(([, steps]) => steps)) };
}

/** Words after a run's number that change nothing on it can still go on its card, or be meant of its units. */
function linesForRun(clause: Clause): string[] {
  const [first, ...more] = clause.terms;
  const isRun =
    first && more.length > 0 && (first.kind === 'run' || (first.kind === 'number' && first.text.length > 2));
  const card = isRun && cardNumbered(clause.context.state, first.kind === 'run' ? first.typed : first.text);
  if (!card) return [];
  const words = joined(clause.line, more).text;
  const units = activeResponses(card).map(({ unitId }) => unitId);
  const reported = more.every((term) => isIdle(term) || term.kind === 'action');
  const reports = reported ? [...new Set([units.join(' '), ...units])].filter(Boolean) : [];
  return [
    ...reports.map((each) => `${each} ${words}`),
    ...['note', 'hazard'].map((verb) => `${first.text} ${verb} ${quoted(words)}`),
  ];
}

/** A status with no call sign, or with one that is not on the board. */
function askWhichUnit(clause: Clause): never {
  const { state, shown } = clause.context;
  const forRun = linesForRun(clause);
  if (forRun.length > 0) throw new Question("Is that a unit's status, or a note on the card?", forRun);
  const [first, second] = clause.rest.filter((term) => !isIdle(term) && term.kind !== 'action');
  const isSign = first?.kind === 'unknown' && (/\d/.test(first.text) || second?.kind === 'number');
  if (first && (isSign || first.kind === 'number' || first.kind === 'run')) {
    const sign = joined(clause.line, /\d/.test(first.text) || !second ? [first] : [first, second]);
    const numbered = new Fleet(state).numbered(sign.text).map((id) => clause.reworded(sign, id));
    throw new Question(`${sign.text.toUpperCase()} is not a unit on duty. Type ? for help.`, [
      ...numbered,
      ...(isSign ? [...respellings(clause, first), `add ${sign.text}`] : []),
    ]);
  }
  requireKnown(clause);
  const units = shown ? activeResponses(shown).map(({ unitId }) => unitId) : [];
  throw new Question(
    'Which unit? Add its call sign.',
    first?.kind === 'remark' ? [clause.asMessage] : units.map((unitId) => `${unitId} ${clause.line}`),
  );
}

function aboutCard(clause: Clause): Reading {
  const ofCard = ['police', 'close', 'cancel'];
  const numbered = clause.rest.some(({ kind }) => kind === 'run' || kind === 'number');
  const isReport = clause
    .all('action')
    .some(({ action }) => !ofCard.includes(action) && !(action === 'disregard' && numbered));
  const first = clause.rest.find((term) => !isIdle(term));
  const opensCard =
    first &&
    (['run', 'number', 'priority'].includes(first.kind) ||
      (first.kind === 'action' && (first.action !== 'cancel' || numbered)) ||
      (first.kind === 'text' && (first.verb === 'note' || first.verb === 'hazard')));
  if (first?.kind === 'text' && !opensCard) throw new Question('Which unit? Add its call sign.', [clause.asMessage]);
  if (!opensCard || (isReport && !clause.action('police'))) askWhichUnit(clause);
  const doubt = clause.rest.find(({ kind }) => kind === 'not' || kind === 'notYet' || kind === 'question');
  if (doubt && !clause.action('police'))
    throw new Question(`The line says “${doubt.text}”, so it changes nothing.`, [
      ...linesForRun(clause),
      clause.asMessage,
    ]);
  const { card, steps } = readCardClause(clause);
  return steps.length > 0
    ? { kind: 'steps', steps }
    : { kind: 'card', cardId: card.id, says: `Show ${runWords(card)}` };
}

/** Reads a line, or throws the question that it raises. */
export function readLine(line: string, context: LineContext): Reading {
  const terms = termsOf(line, context);
  const desk = terms[0]?.kind === 'unit' ? undefined : deskLine(line, context);
  if (desk) return desk;
  const mayday = maydaySteps(line, terms, context);
  if (mayday) return { kind: 'steps', steps: mayday };
  // "Upgrade 1043 to priority 1" has the run between its two halves.
  const regraded = /^((?:up|down)grade) (?:run |call )?(\S*\d) (.+)$/i.exec(line);
  if (regraded) return readLine(`${regraded[2]} ${regraded[1]} ${regraded[3]}`, context);
  const whole = new Clause(line, terms, context);
  settleMentions(whole);
  settleClosedHospitals(whole);
  if (whole.action('swap')) return { kind: 'steps', steps: swapSteps(whole) };
  return whole.find('unit') ? aboutUnits(line, whole.terms, context) : aboutCard(whole);
}
