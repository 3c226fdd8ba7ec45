import { type Occasion, storyOf, when } from './bulletin-text.ts';
import { type Callee, calleeOf, openOutage } from './call-out.ts';
import type { Response } from './events.ts';
import { standingOf } from './standing.ts';

// What is texted back to someone who wrote. `promptQuoted` knows these by their words when a reaction quotes one.

export const NO_DOWNTIME = 'Status. No CAD downtime is declared or planned.';

const LONGEST_UPDATE_QUOTED = 160;
const LONGEST_NAME = 40;

function brief(text: string, longest: number): string {
  const characters = [...text];
  return characters.length > longest ? `${characters.slice(0, longest - 3).join('')}...` : text;
}

function ownAnswer(callee: Callee | undefined): string {
  if (!callee || callee.answer?.answer === 'acknowledged') return '';
  return callee.answer ? 'You are marked as not available.' : 'Can you respond? Reply YES or NO.';
}

function statusText(callee: Callee | undefined, occasion: Occasion): string {
  const { update, tacChannel, inCharge } = standingOf(occasion.state);
  const [leader] = inCharge;
  const latest = update && !update.overtaken && brief(update.text, LONGEST_UPDATE_QUOTED);
  return [
    'Status.',
    storyOf(occasion),
    tacChannel && `TAC channel: ${brief(tacChannel, LONGEST_NAME)}.`,
    leader && `In charge: ${brief(leader.name, LONGEST_NAME)}.`,
    latest && `Update ${when(update.at, occasion)}: ${latest}${/[.!?]$/.test(latest) ? '' : '.'}`,
    ownAnswer(callee),
  ]
    .filter(Boolean)
    .join(' ');
}

function thanks(callee: Callee | undefined, occasion: Occasion): string {
  const { expectedAt, delayed } = callee?.answer ?? {};
  const expected = expectedAt ? `, and expected at ${when(expectedAt, occasion)}` : '';
  const more = delayed ? 'We will also look for someone who can come sooner.' : 'Text STATUS for the latest.';
  return `Thank you. You are marked as reached${expected}. ${storyOf(occasion)} ${more}`;
}

export function responseText(response: Response, personId: string, occasion: Occasion): string {
  const { state } = occasion;
  const callee = calleeOf(state, openOutage(state), personId);
  // Someone who heard by radio can reply before any text has gone to them.
  const news = state.recipients.get(personId)?.lastText ? '' : ` ${storyOf(occasion)}`;
  const passedOn = 'Your reply has gone to the supervisor as written.';
  switch (response) {
    case 'status':
      return statusText(callee, occasion);
    case 'acknowledged':
      return thanks(callee, occasion);
    case 'declined':
      return `You are marked as not available. Reply YES if that changes.${news}`;
    case 'repeated':
      return `We already have that answer from you. Nothing more is needed.${news}`;
    case 'unclear':
      return `${passedOn} It did not count as an answer. Can you respond? Reply YES or NO.${news}`;
    case 'stillAcknowledged':
      return `${passedOn} You are still marked as responding. Reply NO if you cannot.${news}`;
    case 'stillDeclined':
      return `${passedOn} You are still marked as not available. Reply YES if you can respond.${news}`;
    case 'survey':
      return 'A text does not answer the survey. Please open the link that came with it.';
    case 'late':
      return `No page is waiting for your answer. ${storyOf(occasion)}`;
  }
}
