import type { Agency } from '../agency/schema.ts';
import { isIncident } from '../cards/card.ts';
import { counted } from '../counting.ts';
import { terminalsThroughout } from '../lifecycle/scope.ts';
import { secondsIn } from '../lifecycle/stretches.ts';
import { formatDuration, localDate, localDateTime } from '../time.ts';
import type { Instant } from '../values.ts';
import type { State } from './model.ts';
import { type QuestionResult, surveyResults } from './results.ts';
import type { Action, Survey } from './state.ts';

// Comments, reasons, needs and actions are typed by people and may name a patient, so none is quoted here.

/** A message that the review wants one person to get. Paging sends each key once. */
export interface ReviewMessage {
  key: string;
  kind: 'survey' | 'reminder' | 'results' | 'action' | 'overdue';
  personId: string;
  subject: string;
  /** Paging adds the agency's name, DRILL and the link. Left out when the message is for email alone. */
  sms?: string;
  email: string;
  /** A personal survey link, or the console's page for this downtime's review. */
  link?: { to: 'survey'; expiresAt: Instant } | { to: 'review' };
}

export type Wording = Omit<ReviewMessage, 'key' | 'personId'>;

const TO_REVIEW = { to: 'review' } as const;

function nameOfDowntime(state: State): string {
  const { outages, downtime, setup } = state;
  return `CAD downtime${terminalsThroughout(state) ? ' (mobile terminals)' : ''} of ${localDate(outages[0]?.downAt ?? downtime.declaredAt, setup.zone)}`;
}

export function invitation(state: State, survey: Survey, kind: 'survey' | 'reminder'): Wording {
  const downtime = nameOfDowntime(state);
  const closes = localDateTime(survey.closesAt, state.setup.zone).slice(0, 16);
  const lead = kind === 'reminder' ? 'Reminder: ' : '';
  const naming = survey.anonymous
    ? 'It is anonymous: commanders see who has answered, but not who said what.'
    : 'Your name is shown with your answers.';
  return {
    kind,
    subject: `${lead}Survey on the ${downtime}`,
    sms: `${lead}Please answer the survey on the ${downtime}.`,
    email: `Please answer the after-action survey on the ${downtime}. It closes at ${closes}.\n\n${naming} The link is yours alone, so do not forward it.`,
    link: { to: 'survey', expiresAt: survey.closesAt },
  };
}

function scoreLine(result: QuestionResult, index: number, { survey }: Agency): string {
  const { kind, score, answers } = result;
  const standard = survey.questions.some(({ text }) => text === result.text);
  const asked = `${index + 1}. ${standard ? result.text : '(A question written for this survey)'}`;
  if (kind === 'text') return `${asked} Comments: ${answers}, in the report.`;
  if (score === undefined) return `${asked} No answers.`;
  return `${asked} ${kind === 'scale' ? `${score.toFixed(1)} out of 5` : `${score}% yes`}, from ${answers}.`;
}

export function results(state: State, agency: Agency, now: Instant): Wording {
  const downtime = nameOfDowntime(state);
  const { waiver, answered, asked, simulated, withheld, questions } = surveyResults(state);
  const turnout = waiver ? 'The survey was waived.' : `${answered} of ${asked} answered the survey.`;
  const lines = [
    `The after-action report on the ${downtime} is ready.`,
    '',
    `${terminalsThroughout(state) ? 'Mobile terminals' : 'CAD'} down: ${formatDuration(secondsIn('down', state, now))}`,
    `Hybrid time: ${formatDuration(secondsIn('hybrid', state, now))}`,
    `Incidents: ${state.cards.values().filter(isIncident).length}`,
    '',
    turnout,
    ...(simulated > 0 ? [`Simulated answers: ${simulated}.`] : []),
    ...(withheld > 0 ? [`Withheld to keep them anonymous: ${withheld}.`] : []),
    ...(answered > withheld ? questions.map((each, index) => scoreLine(each, index, agency)) : []),
    '',
    'Next, go through the needs analysis and approve the improvement plan.',
  ];
  return {
    kind: 'results',
    subject: `After-action results for the ${downtime}`,
    sms: `The report on the ${downtime} is ready. ${turnout}`,
    email: lines.join('\n'),
    link: TO_REVIEW,
  };
}

const WAITING_FOR = { survey: 'send or waive its survey', plan: 'approve its improvement plan' };

export function nudge(state: State, what: keyof typeof WAITING_FOR): Wording {
  const words = `The ${nameOfDowntime(state)} needs a commander to ${WAITING_FOR[what]}.`;
  return {
    kind: 'overdue',
    subject: `The review of the ${nameOfDowntime(state)} is waiting`,
    sms: words,
    email: `${words} It stays open until then.`,
    link: TO_REVIEW,
  };
}

export function assignment(state: State, actions: readonly Action[]): Wording {
  const words = `You own ${counted(actions.length, 'action')} in the plan for the ${nameOfDowntime(state)}.`;
  return {
    kind: 'action',
    subject: `Your actions from the ${nameOfDowntime(state)}`,
    sms: words,
    email: [words, '', ...actions.map(({ number, dueDate }) => `Action ${number} is due on ${dueDate}.`)].join('\n'),
    link: TO_REVIEW,
  };
}

export function overdue(state: State, { people }: Agency, actions: readonly Action[]): Wording {
  const words = `Overdue: ${counted(actions.length, 'action')} from the ${nameOfDowntime(state)}.`;
  const lines = actions.map(({ number, dueDate, ownerId }) => {
    const owner = people.find(({ id }) => id === ownerId);
    return `Action ${number} was due on ${dueDate}.${owner ? ` Owner: ${owner.name}.` : ''}`;
  });
  return {
    kind: 'overdue',
    subject: `Overdue actions from the ${nameOfDowntime(state)}`,
    sms: words,
    email: [words, '', ...lines, '', 'Mark each as done, or have a commander move its date or drop it.'].join('\n'),
    link: TO_REVIEW,
  };
}
