import { momentOf } from '../../functions/domain/calendar.ts';
import { counted } from '../../functions/domain/counting.ts';
import type { Report } from '../../functions/domain/report/report.ts';
import type { ReviewProgress } from '../../functions/domain/review/progress.ts';
import { isOpenAction } from '../../functions/domain/review/state.ts';
import type { Tone } from '../ui/index.ts';
import type { Send } from './command.ts';

export const TABS = { report: 'Report', survey: 'Survey', plan: 'Needs and plan' };
export type Tab = keyof typeof TABS;

export interface ReviewProps {
  review: ReviewProgress;
  report: Report;
  send: Send;
}

interface Step {
  words: string;
  tone: Tone;
  /** Where a commander takes it. */
  tab?: Tab;
}

const PHASE_STEPS = {
  planned: 'This downtime has not started. Its survey can be prepared now.',
  down: 'The outage is not over, so the report is interim. The review begins once operations are normal.',
  hybrid: 'This is hybrid time, so the report is interim. The review begins once operations are normal.',
  closed: 'This downtime is closed: its plan was approved, and no action is open.',
  cancelled: 'This was a false alarm, which has no survey or plan.',
  calledOff: 'This downtime was called off, so it has no survey or plan.',
};

/** Where the review stands, and what moves it on. */
export function nextStep({ phase, survey, actions, planApproved }: ReviewProgress, { downtime }: Report): Step {
  if (phase !== 'review') return { words: PHASE_STEPS[phase], tone: phase === 'closed' ? 'ok' : 'neutral' };
  if (survey.sendsAt) {
    const words = `The survey goes out by itself on ${momentOf(survey.sendsAt, downtime.zone)}. Until then a commander can change it, send it or waive it.`;
    return { words, tone: 'info', tab: 'survey' };
  }
  if (survey.status === 'draft')
    return { words: 'A commander must send the survey or waive it.', tone: 'warn', tab: 'survey' };
  if (survey.status === 'open') {
    const answered = survey.recipients.filter((each) => each.answered).length;
    return { words: `The survey is open, and ${answered} of ${survey.recipients.length} have answered.`, tone: 'info' };
  }
  if (!planApproved)
    return { words: 'A commander must go through the needs and approve the plan.', tone: 'warn', tab: 'plan' };
  const open = actions.filter(isOpenAction);
  const overdue = open.filter((each) => each.overdue).length;
  if (open.length === 0) return { words: 'No action is open. The downtime is closing.', tone: 'ok' };
  const words = `${counted(open.length, 'action is', 'actions are')} open${overdue > 0 ? `, with ${overdue} overdue` : ''}. The downtime closes when none is.`;
  return { words, tone: overdue > 0 ? 'danger' : 'info', tab: 'plan' };
}
