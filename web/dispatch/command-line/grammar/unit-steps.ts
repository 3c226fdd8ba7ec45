import { type Card, isTransport, reachedScene } from '../../../../functions/domain/cards/card.ts';
import { openCards } from '../../../../functions/domain/cards/state.ts';
import type { State } from '../../../../functions/domain/downtime/state.ts';
import { activeRuns, currentRun, type Run, runsOn } from '../../../../functions/domain/units/lookup.ts';
import type { Instant } from '../../../../functions/domain/values.ts';
import { atWords, dispatchStep, notBefore, runWords, type Step } from '../reading.ts';
import { settleAction } from './action.ts';
import { callSteps } from './card-steps.ts';
import { type Clause, Question, quoted } from './clause.ts';
import { fieldsSteps, patientCountSteps, takeRemarks, takeResponseFields } from './details.ts';
import { requireOwnStatus } from './hearsay.ts';
import { requireAllTaken, requireKnown, type Vacancy } from './leftovers.ts';
import type { Action, TermOf } from './meaning.ts';
import { settleDispositionStart, settleHospitalStart, settleNamedPlace, takeDisposition, takePlace } from './names.ts';
import { askAboutMissingCard, onSiteSteps, partialCardSteps } from './new-card.ts';
import { settleNumbers, takeCard, takeTime } from './numbers.ts';
import { isOffCall, OFF_CALL, settleReason } from './off-call.ts';
import { isOnCall, ON_CALL, requireOwnAddress, settleConditions } from './on-call.ts';
import { legOf, type Report, radioStep, remarkSteps, timeOf } from './report.ts';

const TO_HOSPITAL: (Action | undefined)[] = ['transporting', 'atHospital', 'divert'];
const CLEARING: (Action | undefined)[] = ['available', 'inQuarters', 'disregard'];
const PLACED: (Action | undefined)[] = ['available', 'post', 'onSite', 'onScene', 'staged', 'atPatient'];

/** Dispositions and mileage are often given just after the unit has cleared. */
const latestRun = (state: State, unitId: string): Run | undefined =>
  currentRun(state, unitId) ?? runsOn(openCards(state), unitId).at(-1);

/** "Not available", "available soon" and "available?" are not "available". */
function requirePlainStatement(
  clause: Clause,
  said: TermOf<'action'> | undefined,
  unitId: string,
  onCall: boolean,
): void {
  const doubt = clause.rest.find(({ kind }) => ['not', 'notYet', 'question', 'takeBack'].includes(kind));
  const opening = clause.terms[0];
  const asked = opening?.kind === 'filler' && /^(is|are|has|was)$/i.test(opening.text) ? opening : undefined;
  // In a reason, "no" is only a word: out of service, no oxygen.
  const inReason =
    said && doubt && doubt.from > said.from && (said.action === 'outOfService' || said.action === 'offDuty');
  const term =
    asked ??
    (inReason && (doubt.kind === 'not' || (doubt.kind === 'notYet' && !onCall && !/^in /i.test(doubt.text)))
      ? undefined
      : doubt);
  if (!term) return;
  if (term.kind === 'takeBack')
    throw new Question('Take back the last entry, or cancel the unit?', ['undo', clause.reworded(term, 'disregard')]);
  const unavailable = term.kind === 'not' && (said?.action === 'available' || /unavail/i.test(term.text));
  const lines = [clause.asMessage, ...(unavailable ? [`${unitId} out of service`] : [])];
  const why = term === asked || term.kind === 'question' ? 'That is a question' : `The line says “${term.text}”`;
  throw new Question(
    `${why}, so it changes no status.`,
    term.kind === 'question' || asked ? [unitId, ...lines] : lines,
  );
}

/** A breakdown is a reason for going out of service. Whether the unit does is for the dispatcher to say. */
function settleBreakdown(clause: Clause, unitId: string): void {
  for (const term of clause.all('breakdown')) {
    if (clause.action('outOfService', 'offDuty')) clause.settle([term], { kind: 'remark' });
    else {
      const out = clause.action('out');
      const line = out ? clause.reworded(out, 'oos') : clause.reworded(term, `oos ${term.text}`);
      throw new Question(`Is ${unitId} out of service?`, [line, clause.reworded(term, quoted(term.text))]);
    }
  }
}

/** Gives its meaning to every word that has one only beside this action. */
function settleWords(
  clause: Clause,
  said: TermOf<'action'> | undefined,
  run: Run | undefined,
  answering: boolean,
): void {
  const action = said?.action;
  const transported = run && isTransport(run.response);
  if (said && (action === 'outOfService' || action === 'offDuty')) settleReason(clause, said);
  if (TO_HOSPITAL.includes(action)) settleHospitalStart(clause);
  if ((run && CLEARING.includes(action)) || clause.action('disposition')) settleDispositionStart(clause, transported);
  if (PLACED.includes(action) || (answering && !TO_HOSPITAL.includes(action))) settleNamedPlace(clause);
  const mileage = TO_HOSPITAL.includes(action) || (transported && CLEARING.includes(action));
  const divertsToRun = action === 'divert' && !clause.find('hospital');
  settleNumbers(clause, { needsRun: action === 'dispatch' || divertsToRun || (!action && !answering), mileage });
}

function vacanciesFor(action: Action | undefined, run: Run | undefined, answering: boolean): Vacancy[] {
  if (TO_HOSPITAL.includes(action)) return ['hospital'];
  if (action === 'disposition') return ['disposition'];
  if (action === 'available') return run ? ['place', 'disposition'] : ['place'];
  return !run && (answering || PLACED.includes(action) || action === 'enRoute') ? ['place'] : [];
}

function assignStep(clause: Clause, unitId: string, card: Card, typed?: Instant, from?: Run): Step {
  const at = notBefore(typed, card.receivedAt);
  const { says, command } = dispatchStep(unitId, card);
  const diverting = from && !isTransport(from.response) && { whenBusy: 'divert', fromCardId: from.card.id };
  return {
    says: `${says}${atWords(at, clause.context)}${diverting ? `, diverted from run ${from.card.runNumber}` : ''}`,
    command: { ...command, at, ...diverting } as Step['command'],
  };
}

/** The run that the unit will be on once it has been dispatched. */
const runToBe = (card: Card, unitId: string): Run => ({
  card,
  response: { id: '', unitId, als: false, times: {}, fields: {} },
});

/** A line with no status: a code, a mileage, a disposition, a count of patients, a remark or a request. */
function detailsOnly(report: Omit<Report, 'said'>, heard: boolean): Step[] {
  const { clause, unitId, run, at } = report;
  const latest = run ?? latestRun(clause.context.state, unitId);
  const steps: Step[] = [];
  if (latest) {
    const { card, response } = latest;
    const searching = clause.find('disposition', ({ text }) => /^unable to locate$/i.test(text));
    if (searching && run && !reachedScene(response) && !clause.action('disposition'))
      throw new Question(`Is ${unitId} still looking, or is the call over?`, [
        clause.asMessage,
        clause.reworded(searching, `available ${searching.text}`),
      ]);
    const leg = legOf(latest);
    if (leg !== 'delivered' && !clause.action('disposition')) settleConditions(clause);
    const disposition = takeDisposition(clause, isTransport(response));
    const fields = { ...takeResponseFields(clause, leg, response.fields), ...(disposition && { disposition }) };
    const edits = [...fieldsSteps(unitId, card, fields, at), ...patientCountSteps(clause, card, leg, at)];
    steps.push(...edits.map((step) => ({ ...step, says: `${unitId} ${step.says}, ${runWords(card)}` })));
    if (clause.action('disposition') && !clause.find('unknown')) throw new Question('Add the disposition code.');
  } else if (
    clause.rest.some(({ kind }) => ['disposition', 'code', 'mileage'].includes(kind)) ||
    clause.action('disposition')
  ) {
    throw new Question(`${unitId} is on no open card.`, [clause.asMessage]);
  }
  const verb = clause.find('text')?.verb;
  const text = takeRemarks(clause);
  const when = atWords(at, clause.context);
  if (heard) return [radioStep(unitId, text ? `OK, ${text}` : 'OK', at, when), ...steps];
  if (!text) return steps;
  if (verb === 'message' || !run) return [...steps, radioStep(unitId, text, at, when)];
  // The crew was heard, which only the radio log records, and what it said belongs on its card.
  return [...steps, ...remarkSteps(report, text), ...(verb === 'note' ? [] : [radioStep(unitId, text, at, when)])];
}

function rollCallSteps({ clause, unitId, run, at }: Omit<Report, 'said'>): Step[] {
  const location = run ? undefined : takePlace(clause);
  const says = [`${unitId} answers roll call`, location].filter(Boolean).join(', ');
  return [{ says, command: { type: 'AnswerRollCall', unitId, location, at } }];
}

/** The run that a report is about: the one named, the one that the unit is on, or the one that it was on at that time. */
function runFor(
  state: State,
  unitId: string,
  card: Card | undefined,
  at: Instant | undefined,
  onCall: boolean,
): Run | undefined {
  if (card)
    return (
      activeRuns(state, unitId).find((run) => run.card.id === card.id) ??
      ((at && runsOn([card], unitId).at(-1)) || undefined)
    );
  const latest = latestRun(state, unitId);
  const cleared = latest?.response.times.available;
  return !cleared || (onCall && at && at <= cleared) ? latest : undefined;
}

function actionSteps(report: Report, named: Card | undefined, answering: boolean): Step[] {
  const { clause, unitId, said, run, at } = report;
  const { action } = said;
  const { state, shown } = clause.context;
  if (action === 'dispatch' || (action === 'divert' && named && !run)) {
    const card = named ?? (/^dispatch$/i.test(said.text) && clause.terms[0] === said ? undefined : shown);
    if (!card) {
      requireKnown(clause);
      throw new Question(`Add the run number: ${unitId} D 1043.`);
    }
    const sent = { ...report, run: runToBe(card, unitId) };
    const from = action === 'divert' ? currentRun(state, unitId) : undefined;
    const fields = fieldsSteps(unitId, card, takeResponseFields(clause, 'responding'), at);
    return [assignStep(clause, unitId, card, at, from), ...fields, ...remarkSteps(sent, takeRemarks(clause))];
  }
  if (isOnCall(action)) {
    const onCall = clause.take('onCall');
    if (run && !named) requireOwnAddress({ ...report, run });
    if (run) return ON_CALL[action]({ ...report, run });
    if (named)
      return [assignStep(clause, unitId, named, at), ...ON_CALL[action]({ ...report, run: runToBe(named, unitId) })];
    const toAddress =
      clause.find('place', ({ spelledOut }) => !!spelledOut) ?? clause.find('scene') ?? clause.find('code');
    if (action === 'enRoute' && !onCall && !toAddress && (!answering || clause.find('place')))
      return OFF_CALL.post(report);
    if (action !== 'divert' && (onCall || (answering && action !== 'enRoute'))) return partialCardSteps(report, action);
    requireKnown(clause, vacanciesFor(action, run, answering));
    return askAboutMissingCard(report);
  }
  if (named && !run) throw new Question(`${unitId} is not on run ${named.runNumber}.`, [clause.asMessage]);
  if (isOffCall(action)) return OFF_CALL[action](report);
  if (action === 'onSite') return onSiteSteps(report);
  if (action === 'toCad' || action === 'toPaper') {
    const mode = action === 'toCad' ? 'cad' : 'paper';
    const says = `${unitId} ${mode === 'cad' ? 'moves to CAD' : 'goes back on paper'}${atWords(at, clause.context)}`;
    return [{ says, command: { type: 'MoveUnits', unitIds: [unitId], mode, at } }];
  }
  if (action === 'close')
    throw new Question('Close a card by its run number, or make the unit available.', [
      clause.reworded(said, 'available'),
    ]);
  return detailsOnly(report, action === 'ok');
}

/** Everything that a clause says of one of its units. With no steps, it only names the unit. */
export function unitSteps(clause: Clause, unitId: string): Step[] {
  const { state } = clause.context;
  const current = currentRun(state, unitId);
  const answering = clause.all('rollCall').length > 0;
  clause.use(...clause.all('rollCall'));
  requirePlainStatement(clause, clause.action('outOfService', 'offDuty', 'available'), unitId, current !== undefined);
  if (clause.find('tenCode') && !clause.action('available', 'disposition', 'outOfService')) requireKnown(clause);
  if (clause.action('police') && clause.action('cancel', 'disregard'))
    throw new Question(`Are the police canceled, or is ${unitId}?`, [clause.asMessage, `${unitId} disregard`]);
  settleBreakdown(clause, unitId);
  requireOwnStatus(clause, unitId, current);
  let said = settleAction(clause, unitId, current);
  settleWords(clause, said, current, answering);
  const named = takeCard(clause);
  const typed = takeTime(clause);
  const run = runFor(state, unitId, named, typed, isOnCall(said?.action ?? ''));
  const report = { clause, unitId, run, at: timeOf(clause, unitId, run, typed) };
  const implied = clause.terms.find(({ kind }) => kind === 'run' || kind === 'onCall');
  const bare = !clause.rest.some(({ kind }) => kind !== 'filler' && kind !== 'link');
  if (!said && implied && named && (!run || bare)) said = { ...implied, kind: 'action', action: 'dispatch' };
  if (said && said.action !== 'disposition') clause.use(said);

  const steps: Step[] = [];
  if (said) steps.push(...actionSteps({ ...report, said }, named, answering));
  else if (implied && !run && clause.take('onCall'))
    steps.push(
      ...partialCardSteps({ ...report, said: { ...implied, kind: 'action', action: 'dispatch' } }, 'dispatched'),
    );
  const card = named ?? run?.card;
  if (card) steps.push(...callSteps(clause, card, report.at));
  if (answering) steps.push(...rollCallSteps(report));
  if (!said) {
    for (const term of clause.all('onCall')) clause.settle([term], { kind: 'remark' });
    steps.push(...detailsOnly(report, false));
    const hospital = clause.find('hospital');
    if (hospital && !clause.find('unknown'))
      throw new Question(
        `What is ${unitId} doing at or for ${hospital.text}?`,
        ['tx', 'ah', 'available'].map((word) => clause.adding(word)),
      );
  }
  if (steps.length > 0) clause.take('correction');
  requireAllTaken(clause, vacanciesFor(said?.action, run, answering));
  if (steps.length === 0 && typed) throw new Question(`Add what ${unitId} did at that time.`);
  return steps;
}
