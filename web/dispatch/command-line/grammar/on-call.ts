import { isTransport } from '../../../../functions/domain/cards/card.ts';
import type { Run } from '../../../../functions/domain/units/lookup.ts';
import { runWords, type Step } from '../reading.ts';
import { type Clause, Question } from './clause.ts';
import { fieldsSteps, type Leg, patientCountSteps, takeRemarks, takeResponseFields } from './details.ts';
import { cardsAtPlace, takeDisposition, takeHospital, takePlace } from './names.ts';
import { milestoneStep, type Report, remarkSteps, reportWords, statusStep } from './report.ts';

// What a unit reports while it is on a call, and stays on it.

type OnCall = Report & { run: Run };

function detailSteps({ clause, unitId, run, at }: OnCall, leg: Leg, more = {}): Step[] {
  const fields = { ...takeResponseFields(clause, leg, run.response.fields), ...more };
  return [...fieldsSteps(unitId, run.card, fields, at), ...patientCountSteps(clause, run.card, leg, at)];
}

/** A crew that gives the address of another call may be on that one. */
export function requireOwnAddress({ clause, unitId, run }: OnCall): void {
  const cards = cardsAtPlace(clause);
  const [other] = cards;
  if (!other || cards.some(({ id }) => id === run.card.id)) return;
  throw new Question(
    `${unitId} is on ${runWords(run.card)}, but that is the address of run ${other.runNumber}.`,
    [other, run.card].map(({ runNumber }) => clause.adding(`run ${runNumber}`)),
  );
}

function enRoute(report: OnCall): Step[] {
  const { clause } = report;
  const respondingFrom = takePlace(clause, ['from']);
  clause.take('scene');
  const details = detailSteps(report, 'responding', respondingFrom ? { respondingFrom } : {});
  return [statusStep(report, 'enRoute', { text: takeRemarks(clause, { places: true }) }), ...details];
}

/** A transport's code comes only at the hospital. Before then, "critical" is how the patient is. */
export function settleConditions(clause: Clause): void {
  const { patient } = clause.context.agency.codes;
  for (const term of clause.all('disposition')) {
    if (patient.some(({ code }) => term.codes.includes(code))) clause.settle([term], { kind: 'remark' });
  }
}

/** A crew may say how the call ended as it arrives. */
function takeEarlyOutcome({ clause }: OnCall): string | undefined {
  settleConditions(clause);
  return takeDisposition(clause, false);
}

function onScene(report: OnCall): Step[] {
  const { clause } = report;
  clause.take('scene');
  const disposition = takeEarlyOutcome(report);
  const details = detailSteps(report, 'onScene');
  return [statusStep(report, 'onScene', { disposition, text: takeRemarks(clause, { places: true }) }), ...details];
}

function milestone(report: OnCall, reached: 'staged' | 'atPatient'): Step[] {
  const { clause } = report;
  const disposition = reached === 'atPatient' ? takeEarlyOutcome(report) : undefined;
  const details = detailSteps(report, reached === 'staged' ? 'responding' : 'onScene', disposition && { disposition });
  return [milestoneStep(report, reached), ...details, ...remarkSteps(report, takeRemarks(clause, { places: true }))];
}

/** On the way to a hospital, "priority 1" grades the transport at some agencies and the call at others. */
function askAboutPriority({ clause }: OnCall): void {
  const term = clause.find('priority');
  if (!term) return;
  const lines = [`"${term.text}"`, `code ${term.typed}`].map((words) => clause.reworded(term, words));
  throw new Question(`Is “${term.text}” a note, or the transport code?`, lines);
}

function takeWayToHospital(report: OnCall): string | undefined {
  const { clause } = report;
  askAboutPriority(report);
  clause.take('scene');
  clause.take('anyHospital');
  for (const term of [...clause.all('hospital'), ...clause.all('place')]) {
    if (clause.linkTo(term) === 'from') clause.settle([clause.before(term) ?? term, term], { kind: 'remark' });
  }
  return takeHospital(clause);
}

function transporting(report: OnCall): Step[] {
  const { clause, unitId, run, said } = report;
  const destination = takeWayToHospital(report);
  const bound = isTransport(run.response) ? run.response.fields.destination : undefined;
  if (destination && bound && destination !== bound && !clause.take('correction')) {
    const lines = [clause.reworded(said, 'divert'), clause.adding('correction')];
    throw new Question(`${unitId} is transporting to ${bound}. Is it diverted, or was that a mistake?`, lines);
  }
  const outcome = takeEarlyOutcome(report);
  if (outcome) throw new Question(`${outcome} is for a call with no transport.`, [clause.asMessage]);
  const details = detailSteps(report, 'transporting');
  return [statusStep(report, 'transporting', { destination, text: takeRemarks(clause) }), ...details];
}

function atHospital(report: OnCall): Step[] {
  const { clause } = report;
  const [destination, disposition] = [takeWayToHospital(report), takeDisposition(clause, true)];
  const details = detailSteps(report, 'delivered');
  return [statusStep(report, 'atHospital', { destination, disposition, text: takeRemarks(clause) }), ...details];
}

function divert(report: OnCall): Step[] {
  const { clause, unitId, run, said, at } = report;
  const destination = takeWayToHospital(report);
  if (!destination) {
    if (clause.find('unknown')) return [];
    const others = clause.context.agency.hospitals.filter(({ name }) => name !== run.response.fields.destination);
    throw new Question(
      'Add the hospital, or the run.',
      others.map(({ id }) => clause.adding(id)),
    );
  }
  if (!isTransport(run.response) && !run.response.times.atHospital)
    throw new Question(`${unitId} is not transporting yet.`, [clause.reworded(said, 'tx')]);
  const command = { type: 'DivertTransport', unitId, cardId: run.card.id, destination, at } as const;
  return [
    { says: reportWords(report, `diverted to ${destination}`), command },
    ...detailSteps(report, 'transporting'),
    ...remarkSteps(report, takeRemarks(clause)),
  ];
}

export const ON_CALL = {
  enRoute,
  onScene,
  staged: (report: OnCall) => milestone(report, 'staged'),
  atPatient: (report: OnCall) => milestone(report, 'atPatient'),
  transporting,
  atHospital,
  divert,
} satisfies Record<string, (report: OnCall) => Step[]>;

export const isOnCall = (action: string): action is keyof typeof ON_CALL => Object.hasOwn(ON_CALL, action);
