import type { Card, Stage } from '../../../../functions/domain/cards/card.ts';
import { sortOpenCards } from '../../../../functions/domain/cards/views.ts';
import { STATUS_WORDS } from '../../../../functions/domain/units/events.ts';
import { atWords, fieldsWords, type Step } from '../reading.ts';
import { Question } from './clause.ts';
import { type Leg, takeRemarks, takeResponseFields } from './details.ts';
import type { Term } from './meaning.ts';
import { cardsAtPlace, takeHospital, takePlace } from './names.ts';
import type { ON_CALL } from './on-call.ts';
import { milestoneStep, type Report } from './report.ts';

// A unit that is on a call for which there is no card.

export function onSiteSteps({ clause, unitId, at }: Report): Step[] {
  const location = takePlace(clause);
  // Beside a place, the other words say what the crew has found. Alone, they might be either.
  const isFinding = ({ kind }: Term): boolean => kind === 'unknown' || kind === 'number';
  for (const term of location ? clause.rest.filter(isFinding) : []) clause.settle([term], { kind: 'remark' });
  const patientCount = clause.take('patients')?.count;
  const said = clause.rest.filter(({ kind }) => kind === 'remark');
  const remarks = takeRemarks(clause);
  const description = said.reduce(
    (text, term, index) => (index > 0 && !term.afterPause ? text?.replace(`, ${term.text}`, ` ${term.text}`) : text),
    remarks,
  );
  const where = location ? ` at ${location}` : '';
  return [
    {
      says: `New card: ${unitId} has an on-site${where}${atWords(at, clause.context)}${description ? `, “${description}”` : ''}`,
      command: { type: 'OpenCard', origin: 'onSite', unitId, fields: { location, description, patientCount }, at },
    },
  ];
}

type Found = Exclude<keyof typeof ON_CALL, 'divert'> | 'dispatched';

const FOUND: Record<Found, [Exclude<Stage, 'available'>, Leg]> = {
  dispatched: ['dispatched', 'responding'],
  enRoute: ['enRoute', 'responding'],
  staged: ['enRoute', 'responding'],
  onScene: ['onScene', 'onScene'],
  atPatient: ['onScene', 'onScene'],
  transporting: ['transporting', 'transporting'],
  atHospital: ['atHospital', 'delivered'],
};

/** A card with only what the crew has just said. Its earlier times went down with CAD, and are not made up. */
export function partialCardSteps(report: Report, found: Found): Step[] {
  const { clause, unitId, at } = report;
  const [unitStatus, leg] = FOUND[found];
  const carrying = leg === 'transporting' || leg === 'delivered';
  clause.take(carrying ? 'anyHospital' : 'scene');
  const destination = carrying ? takeHospital(clause) : undefined;
  const location = takePlace(clause, carrying ? ['from'] : undefined);
  const details = takeResponseFields(clause, leg);
  const patientCount = clause.take('patients')?.count;
  const note = takeRemarks(clause, { places: true });
  const parts = [
    `${unitId} ${STATUS_WORDS[unitStatus]}`,
    location,
    destination,
    fieldsWords(details),
    note && `“${note}”`,
  ];
  const unitFields = { ...details, ...(destination && { destination }) };
  const card = { origin: 'carriedOver', fields: { location, patientCount }, note } as const;
  return [
    {
      says: `New partial card: ${parts.filter(Boolean).join(', ')}${atWords(at, clause.context)}`,
      command: { type: 'OpenCard', ...card, unitId, unitStatus, unitFields, anyway: true, at },
    },
    ...(found === 'staged' || found === 'atPatient' ? [milestoneStep(report, found)] : []),
  ];
}

const RUNS_OFFERED = 2;

export function askAboutMissingCard({ clause, unitId, said }: Report): never {
  const waiting = sortOpenCards(clause.context.state).waiting.slice(0, RUNS_OFFERED);
  const onRun = ({ runNumber }: Card): string => clause.adding(`run ${runNumber}`);
  // With an address, a call that waits somewhere else is the least likely answer.
  const placed = clause.find('place', ({ spelledOut }) => !!spelledOut);
  throw new Question(`${unitId} is on no card. Which call is it on?`, [
    ...(placed ? cardsAtPlace(clause) : waiting).map(onRun),
    clause.adding('on a call'),
    ...(said.action === 'onScene' ? [clause.reworded(said, 'onsite')] : []),
    ...(said.action === 'enRoute' ? [clause.reworded(said, 'post')] : []),
    ...waiting.map(onRun),
  ]);
}
