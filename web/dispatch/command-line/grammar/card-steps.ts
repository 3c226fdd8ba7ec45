import type { Card } from '../../../../functions/domain/cards/card.ts';
import { joinHazards } from '../../../../functions/domain/cards/hazards.ts';
import { moreUrgent } from '../../../../functions/domain/cards/urgency.ts';
import type { Instant } from '../../../../functions/domain/values.ts';
import { runWords, type Step } from '../reading.ts';
import { matching } from '../vocabulary.ts';
import { type Clause, Question, quoted } from './clause.ts';
import { takeRemarks } from './details.ts';
import { requireAllTaken, requireKnown } from './leftovers.ts';
import { codesFor } from './lexicon.ts';
import { settleDispositionStart, takeDisposition } from './names.ts';
import { settleNumbers, takeCard, takeTime } from './numbers.ts';

function prioritySteps(clause: Clause, card: Card, at?: Instant): Step[] {
  const term = clause.take('priority');
  if (!term) return [];
  const { state, agency } = clause.context;
  const known = agency.codes.priorities.map(({ code, label }) => ({ value: code, names: [code, label] }));
  const [match, another] = matching(known, term.typed);
  const isWhole = match?.names.some((name) => name.toUpperCase() === term.typed);
  if (known.length > 0 && (!match || another || (!isWhole && term.typed.length < 3))) {
    const lines = known.map(({ value }) => clause.reworded(term, `priority ${value}`));
    throw new Question(`The priorities are ${known.map(({ value }) => value).join(', ')}.`, lines);
  }
  const priority = match?.value ?? term.typed;
  const held = card.fields.priority;
  const way = moreUrgent(state, held, priority) === priority ? 'up' : 'down';
  if (term.way && held && held !== priority && term.way !== way) {
    const line = clause.reworded(term, `priority ${priority}`);
    throw new Question(`Run ${card.runNumber} is priority ${held}, so that would ${way}grade it.`, [line]);
  }
  // From a crew, "priority 3" may grade the patient, and no call is downgraded on a guess.
  if (!term.way && held && held !== priority && way === 'down' && clause.terms.some(({ kind }) => kind === 'unit')) {
    const lines = [quoted(term.text), `downgrade to priority ${priority}`].map((words) => clause.reworded(term, words));
    throw new Question(`Run ${card.runNumber} is priority ${held}. Is “${term.text}” a note, or a downgrade?`, lines);
  }
  return [
    {
      says: `Priority ${priority} for ${runWords(card)}`,
      command: { type: 'EditCard', cardId: card.id, fields: { priority }, at },
    },
  ];
}

function hazardSteps(clause: Clause, card: Card, at?: Instant): Step[] {
  const term = clause.take('text', ({ verb }) => verb === 'hazard');
  if (!term) return [];
  if (!term.words) throw new Question('Add the hazard.');
  const hazard = joinHazards(card.fields.hazard, term.words);
  return [
    {
      says: `Hazard on ${runWords(card)}: “${hazard}”`,
      command: { type: 'EditCard', cardId: card.id, fields: { hazard }, at },
    },
  ];
}

const policeStep = (card: Card, reason?: string, at?: Instant): Step => ({
  says: `Make a police card for ${runWords(card)}${reason ? `: “${reason}”` : ''}`,
  command: { type: 'RequestPolice', cardId: card.id, reason, at },
});

/** What a line says of the call itself, whether it names the run or a unit that is on it. */
export function callSteps(clause: Clause, card: Card, at?: Instant): Step[] {
  const police = clause.takeAction('police') ? [policeStep(card, undefined, at)] : [];
  return [...prioritySteps(clause, card, at), ...hazardSteps(clause, card, at), ...police];
}

export const noteStep = (card: Card, text: string, at?: Instant): Step => ({
  says: `Note on ${runWords(card)}: “${text}”`,
  command: { type: 'AddNote', cardId: card.id, text, at },
});

/** The agency's code for a canceled call, where it has just one. */
export function takeCancelCode(clause: Clause): string | undefined {
  const term = clause.action('cancel');
  if (term) clause.settle([term], { kind: 'disposition', codes: codesFor(clause.context.agency, 'canceled') });
  return takeDisposition(clause, false);
}

function closeSteps(clause: Clause, card: Card, at?: Instant): Step[] {
  const disregard = clause.action('disregard');
  if (disregard)
    throw new Question(`Is run ${card.runNumber} canceled? To disregard one unit, name it.`, [
      clause.reworded(disregard, 'cancel'),
    ]);
  const canceled = clause.action('cancel');
  if (!canceled && !clause.action('close')) return [];
  const disposition = canceled ? takeCancelCode(clause) : takeDisposition(clause);
  clause.takeAction('close');
  return [
    {
      says: `Close ${runWords(card)}${disposition ? `, disposition ${disposition}` : ''}`,
      command: { type: 'CloseCard', cardId: card.id, disposition, at },
    },
  ];
}

/** The card that a clause with no unit is about, and what it does to it. With no steps, it only asks to see it. */
export function readCardClause(clause: Clause): { card: Card; steps: Step[] } {
  const police = clause.action('police');
  const [first] = clause.all('number');
  if (
    first &&
    !clause.find('run') &&
    first === clause.rest.find(({ kind }) => !['filler', 'link', 'action', 'priority'].includes(kind))
  )
    clause.settle([first], { kind: 'run', typed: first.digits });
  const card = takeCard(clause) ?? clause.context.shown;
  if (!card) {
    requireKnown(clause);
    throw new Question(`Start with the run number: 1043 ${clause.line.toUpperCase()}.`);
  }
  const reason = police && clause.rest.filter(({ from, kind }) => from > police.from && kind !== 'time');
  if (reason?.length) {
    clause.use(...reason, ...(police ? [police] : []));
    const step = policeStep(card, clause.line.slice(reason[0]?.from, reason.at(-1)?.to), takeTime(clause));
    requireAllTaken(clause);
    return { card, steps: [step] };
  }
  const closing = clause.action('close') !== undefined;
  if (closing) settleDispositionStart(clause);
  settleNumbers(clause);
  const at = takeTime(clause);
  const patientCount = clause.take('patients')?.count;
  const steps = callSteps(clause, card, at);
  if (patientCount !== undefined) {
    const command = { type: 'EditCard', cardId: card.id, fields: { patientCount }, at } as const;
    steps.push({ says: `Patient count ${patientCount} for ${runWords(card)}`, command });
  }
  const ending = closeSteps(clause, card, at);
  const note = takeRemarks(clause);
  requireAllTaken(clause, closing ? ['disposition'] : []);
  if (at && steps.length + ending.length === 0 && !note) throw new Question('Add what happened at that time.');
  return { card, steps: [...steps, ...(note ? [noteStep(card, note, at)] : []), ...ending] };
}
