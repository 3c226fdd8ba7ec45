import { reportOf } from '../../functions/domain/report/report.ts';
import { answerSurvey } from '../../functions/domain/review/answers.ts';
import { pendingReview } from '../../functions/domain/review/pending-review.ts';
import { exampleAgency, Floor } from '../support/floor.ts';

export const DAY = 86_400;
export const SUPERVISOR_IDS = ['ems01', 'ems02', 'ems03', 'ems04', 'ech10', 'relief'];
export const NO_HISTORY = { earlier: [], digests: new Map(), openActions: [] };

export const reportOn = (floor: Floor, history = NO_HISTORY) => reportOf(floor.state, history, floor.now);

function endOutage(floor: Floor, hybridSeconds = 300) {
  floor.send({ type: 'RestoreCad' });
  floor.pass(hybridSeconds);
  floor.send({ type: 'MoveUnits', unitIds: floor.state.units.keys(), anyway: true });
  return floor;
}

/** A downtime whose operations went back to normal at 03:15 in New York, on March 14, 2026. */
export function floorInReview(survey = {}, declaration = {}) {
  const agency = exampleAgency();
  const floor = new Floor(declaration, { ...agency, survey: { ...agency.survey, ...survey } });
  floor.pass(600);
  return endOutage(floor);
}

/** Records what the review owes, as the workflow would, and gives the last duty that had anything in it. */
export function advance(floor: Floor, sealed?) {
  for (;;) {
    const duty = pendingReview(floor.state, floor.agency, floor.now, sealed);
    if (duty.events.length > 0) floor.record(duty.events);
    if (duty.events.length === 0 || floor.state.phase === 'closed') return duty;
  }
}

export function answer(floor: Floor, personId, answers, simulated?) {
  const events = answerSurvey(floor.state, { personId, answers, simulated }, floor.now);
  if (events.length > 0) floor.record(events, { id: personId, role: 'recipient' });
}

/** The token in each person's latest survey email, by person. */
export function surveyTokens(messages, { people }) {
  const tokens = messages.flatMap(({ channel, to, body }) => {
    const token = channel === 'email' && body.match(/\/s\/(\w+)/)?.[1];
    return token ? [[people.find(({ email }) => email === to).id, token]] : [];
  });
  return Object.fromEntries(tokens);
}
