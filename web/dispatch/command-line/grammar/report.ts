import { isTransport, reachedScene, stageOf } from '../../../../functions/domain/cards/card.ts';
import { MILESTONE_WORDS } from '../../../../functions/domain/cards/milestones.ts';
import { STATUS_WORDS, type Status } from '../../../../functions/domain/units/events.ts';
import { callsOf, type Run } from '../../../../functions/domain/units/lookup.ts';
import type { Instant } from '../../../../functions/domain/values.ts';
import { atWords, notBefore, runWords, type Step } from '../reading.ts';
import { noteStep } from './card-steps.ts';
import type { Clause } from './clause.ts';
import type { Leg } from './details.ts';
import type { TermOf } from './meaning.ts';

/** One unit's part of a clause, once its action, its run and its time are known. */
export interface Report {
  clause: Clause;
  unitId: string;
  /** The words for the action. */
  said: TermOf<'action'>;
  run?: Run;
  at?: Instant;
}

export interface Details {
  location?: string;
  destination?: string;
  disposition?: string;
  text?: string;
}

export function legOf({ response }: Run): Leg {
  if (response.times.atHospital || (response.times.available && isTransport(response))) return 'delivered';
  return isTransport(response) ? 'transporting' : reachedScene(response) ? 'onScene' : 'responding';
}

export function timeOf(clause: Clause, unitId: string, run: Run | undefined, typed?: Instant): Instant | undefined {
  const previous = run ? run.response.times[stageOf(run.response)] : clause.context.state.units.get(unitId)?.since;
  return notBefore(typed, previous ?? run?.card.receivedAt);
}

export function reportWords({ clause, unitId, run, at }: Report, what: string, details: Details = {}): string {
  const { disposition, text } = details;
  const parts = [`${unitId} ${what}${atWords(at, clause.context)}`, disposition && `disposition ${disposition}`];
  return [...parts, text && `“${text}”`, run && runWords(run.card)].filter(Boolean).join(', ');
}

/** The card is named, so that the entry lands there however late it is sent. On two calls, the rules ask which. */
function cardIdOf({ clause, unitId, run }: Report): string | undefined {
  const named = clause.terms.some(({ kind }) => kind === 'run');
  return named || callsOf(clause.context.state, unitId).length < 2 ? run?.card.id : undefined;
}

export function statusStep(report: Report, status: Status, details: Details = {}): Step {
  const { unitId, at } = report;
  const place = details.destination ?? details.location;
  const link = status === 'transporting' || status === 'enRoute' ? ' to' : status === 'atHospital' ? ',' : ' at';
  return {
    says: reportWords(report, STATUS_WORDS[status] + (place ? `${link} ${place}` : ''), details),
    command: { type: 'SetUnitStatus', unitId, status, cardId: cardIdOf(report), at, ...details },
  };
}

export function milestoneStep(
  report: Report,
  milestone: 'staged' | 'atPatient' | 'inQuarters',
  disposition?: string,
): Step {
  const { unitId, at } = report;
  const what = `${milestone === 'inQuarters' ? 'available ' : ''}${MILESTONE_WORDS[milestone]}`;
  return {
    says: reportWords(report, what, { disposition }),
    command: { type: 'ReportMilestone', unitId, milestone, cardId: cardIdOf(report), disposition, at },
  };
}

export const radioStep = (unitId: string | undefined, text: string, at: Instant | undefined, when = ''): Step => ({
  says: `Radio log${when}: ${unitId ? `${unitId} ` : ''}“${text}”`,
  command: { type: 'LogRadioMessage', unitId, text, at },
});

/** What was said besides the report goes on the unit's card, or in the radio log if it has none. */
export function remarkSteps({ unitId, run, at }: Omit<Report, 'said'>, text: string | undefined): Step[] {
  if (!text) return [];
  return [run ? noteStep(run.card, `${unitId}: ${text}`, at) : radioStep(unitId, text, at)];
}
