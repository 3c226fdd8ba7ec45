import { activeResponses, isTransport, stageOf } from '../../../../functions/domain/cards/card.ts';
import { isInService, STATUS_WORDS } from '../../../../functions/domain/units/events.ts';
import type { Step } from '../reading.ts';
import { takeCancelCode } from './card-steps.ts';
import { type Clause, Question } from './clause.ts';
import { fieldsSteps, takeRemarks, takeResponseFields } from './details.ts';
import { requireKnown } from './leftovers.ts';
import { codesFor } from './lexicon.ts';
import type { Term } from './meaning.ts';
import { takeDisposition, takePlace } from './names.ts';
import { legOf, milestoneStep, type Report, remarkSteps, reportWords, statusStep } from './report.ts';

// What takes a unit off its call, and what it reports while it has none.

/** How the call ended. With no call, the words are left over, and so asked about. */
function takeEnding({ clause, unitId, run, at }: Report): { disposition?: string; details: Step[] } {
  if (!run) return { details: [] };
  const transported = isTransport(run.response);
  const disposition = clause.action('cancel') ? takeCancelCode(clause) : takeDisposition(clause, transported);
  const fields = takeResponseFields(clause, transported ? 'delivered' : legOf(run), run.response.fields);
  return { disposition, details: fieldsSteps(unitId, run.card, fields, at) };
}

/** Where the unit is. "Clear to Station 4" says where it is going, which is only a remark. */
function takeWhere({ clause, run }: Report): string | undefined {
  const named = takePlace(clause, [undefined, 'at', 'from']);
  const [scene, hospital] = [clause.take('scene'), clause.take('anyHospital')];
  if (scene) return named ?? run?.card.fields.location?.slice(0, 200) ?? 'scene';
  return named ?? (hospital && (run?.response.fields.destination ?? 'hospital'));
}

function available(report: Report): Step[] {
  const { disposition, details } = takeEnding(report);
  const location = takeWhere(report);
  const text = takeRemarks(report.clause, {
    places: !report.clause.find('place', (term) => !report.clause.linkTo(term)),
  });
  return [statusStep(report, 'available', { location, disposition, text }), ...details];
}

function inQuarters(report: Report): Step[] {
  const { clause, unitId, run, said } = report;
  const unit = clause.context.state.units.get(unitId);
  const saidFree = clause.terms.some((term) => term.kind === 'action' && term.action === 'available');
  const stage = run && stageOf(run.response);
  const unfinished = stage === 'dispatched' || stage === 'enRoute' || stage === 'transporting';
  const away = !run && unit && !isInService(unit.status) ? unit.status : undefined;
  if (!saidFree && (unfinished || away)) {
    const where =
      run && stage ? `${STATUS_WORDS[stage]} on run ${run.card.runNumber}` : STATUS_WORDS[away ?? 'available'];
    throw new Question(`${unitId} is ${where}. Is it available?`, [
      clause.reworded(said, `available ${said.text}`),
      clause.asMessage,
    ]);
  }
  // In another unit's quarters, it is simply available there.
  const home = clause.take('place', ({ place }) => place.toUpperCase() === unit?.station?.toUpperCase());
  if (!home && clause.find('place')) return available(report);
  const { disposition, details } = takeEnding(report);
  return [milestoneStep(report, 'inQuarters', disposition), ...details, ...remarkSteps(report, takeRemarks(clause))];
}

/** Whatever follows "out of service" is the reason, once any time and place are taken from it. */
export function settleReason(clause: Clause, said: Term): void {
  const after = clause.rest.filter(({ from }) => from >= said.to);
  const isTime = (term: Term): boolean =>
    ['time', 'ago'].includes(term.kind) || (term.kind === 'number' && term.digits.length === 4);
  const isWhy = (term: Term): boolean =>
    !isTime(term) &&
    !['filler', 'link', 'place', 'hospital', 'anyHospital', 'scene', 'rollCall', 'run'].includes(term.kind);
  const start = after.findIndex(isWhy);
  if (start < 0) return;
  const last = after.at(-1) as Term;
  const reason = after.slice(
    start,
    isTime(last) ? after.findLastIndex((term) => term !== last && term.kind !== 'link') + 1 : undefined,
  );
  const [from, to] = [clause.terms.indexOf(reason[0] as Term), clause.terms.indexOf(reason.at(-1) as Term)];
  if (reason.length > 1 || !['text', 'quoted'].includes(reason[0]?.kind ?? ''))
    clause.settle(clause.terms.slice(from, to + 1), { kind: 'remark' });
}

function standDown(report: Report, status: 'outOfService' | 'offDuty'): Step[] {
  const location = takeWhere(report);
  return [statusStep(report, status, { location, text: takeRemarks(report.clause, { places: true }) })];
}

function disregard(report: Report): Step[] {
  const { clause, unitId, run, at } = report;
  if (!run) throw new Question(`${unitId} is on no card.`, [clause.asMessage]);
  if (isTransport(run.response)) {
    const lines = [clause.asMessage, 'undo', clause.reworded(report.said, 'available')];
    throw new Question(`${unitId} has already left the scene with a patient. What is to be disregarded?`, lines);
  }
  const [code, another] = codesFor(clause.context.agency, 'canceled');
  const disposition = takeDisposition(clause, false) ?? (another ? undefined : code);
  const command = { type: 'DisregardUnit', unitId, cardId: run.card.id, disposition, at } as const;
  return [
    { says: reportWords(report, 'disregarded, and available'), command },
    ...remarkSteps(report, takeRemarks(clause, { places: true })),
  ];
}

/** With another unit on the call, only this one is canceled. With none, the call may or may not be over. */
function cancel(report: Report): Step[] {
  const { clause, unitId, run, said } = report;
  if (!run || activeResponses(run.card).some((response) => response.unitId !== unitId)) return disregard(report);
  requireKnown(clause);
  const lines = [`available ${said.text}`, 'disregard'].map((words) => clause.reworded(said, words));
  throw new Question(`Is run ${run.card.runNumber} canceled, or only ${unitId}? No other unit is on it.`, lines);
}

function post(report: Report): Step[] {
  const { clause, unitId, run } = report;
  if (run) throw new Question(`${unitId} is on run ${run.card.runNumber}. Clear it first: ${unitId} AV.`);
  const location = takePlace(clause);
  if (!location && report.said.action === 'post' && !clause.find('unknown'))
    throw new Question('Add the post that it is moving to.');
  return [statusStep(report, 'enRoute', { location, text: takeRemarks(clause, { places: true }) })];
}

export const OFF_CALL = {
  available,
  inQuarters,
  outOfService: (report: Report) => standDown(report, 'outOfService'),
  offDuty: (report: Report) => standDown(report, 'offDuty'),
  disregard,
  cancel,
  post,
} satisfies Record<string, (report: Report) => Step[]>;

export const isOffCall = (action: string): action is keyof typeof OFF_CALL => Object.hasOwn(OFF_CALL, action);
