import { bulletinWords, type Occasion, situationOf } from '../paging/bulletin-text.ts';
import { rolesOf } from '../paging/call-out.ts';
import { callScript, howToAnswer } from '../paging/spoken.ts';
import type { UnsentMessage } from './unsent-messages.ts';

function newsOf({ content, person }: UnsentMessage, occasion: Occasion): string {
  if (content.about === 'bulletin') return `${bulletinWords(content.bulletin, occasion).text} You need not answer.`;
  const role =
    content.about === 'page' && content.callee.calledAs === 'escalation' && rolesOf(occasion.state, content.callee)[0];
  const why = role ? ` You are the alternate for ${role}.` : '';
  return `${situationOf(occasion)}${why} ${howToAnswer(person, occasion.agency)}`;
}

/** What a call says: what happened, and how to answer. */
export function composeCall(message: UnsentMessage, occasion: Occasion): string {
  const drill = occasion.state.downtime.drill ? 'This is only a drill. ' : '';
  return callScript(occasion.agency, drill + newsOf(message, occasion));
}
