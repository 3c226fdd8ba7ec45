import type { Answer } from './events.ts';
import { isAgainst, isFor, type Said } from './read-reply.ts';

/** The text of ours that a reply answers. */
export type Prompt =
  /** The page that is open. */
  | 'page'
  /** What we wrote back about that page, which names YES or NO as the way to answer or to change an answer. */
  | 'response'
  /** News that asks nothing. */
  | 'news'
  /** Something else that takes a yes or a no: a survey, a test, another page, or an update with a question in it. */
  | 'otherQuestion';

/** `ask` counts for nothing, and is put to both the sender and the supervisor. `noted` needs nothing of anyone. */
export type Verdict = Answer | 'repeated' | 'ask' | 'noted';

function firstAnswer({ gist }: Said, prompt: Prompt): boolean {
  if (gist === 'yes' || gist === 'no') return prompt !== 'otherQuestion';
  return prompt === 'page' || (gist === 'ack' && prompt === 'response');
}

/** It takes plainer words to undo an answer than to give one. */
function changeOfMind({ gist, thanks, quoted }: Said, prompt: Prompt, to: Answer): Verdict {
  const aboutThePage = prompt === 'page' || prompt === 'response';
  if (gist === 'ok') return prompt === 'page' && quoted !== undefined ? 'ask' : 'noted';
  if (gist === 'thumbsDown') return prompt === 'page' ? to : aboutThePage ? 'ask' : 'noted';
  return aboutThePage && (gist === 'yes' || (gist === 'no' && !thanks)) ? to : 'ask';
}

function sameAgain({ gist, thanks, quoted }: Said, prompt: Prompt): Verdict {
  if (gist === 'coming' || gist === 'notComing') return 'repeated';
  if (prompt === 'news' || prompt === 'otherQuestion' || thanks) return 'noted';
  // A thumbs-down on "You are marked as not available" may be disputing it.
  if (gist === 'thumbsDown' && prompt === 'response') return 'ask';
  return quoted === undefined ? 'repeated' : 'noted';
}

/** What a reply comes to for someone who is being paged, given the answer that they have on record. */
export function weigh(said: Said, prompt: Prompt, standing: Answer | undefined): Verdict {
  const { gist, delay } = said;
  if (gist === 'pleasantry') return standing ? 'noted' : 'ask';
  if (gist === 'reactionRemoved') return prompt === 'page' ? 'ask' : 'noted';
  if (gist === 'delay') {
    const corrects = standing === 'acknowledged' && (prompt === 'page' || prompt === 'response');
    return corrects ? 'acknowledged' : 'ask';
  }
  const answer = isFor(gist) ? 'acknowledged' : isAgainst(gist) ? 'declined' : undefined;
  if (!answer) return 'ask';
  if (answer === standing && !delay) return sameAgain(said, prompt);
  if (gist === 'coming' || gist === 'notComing') return answer;
  if (standing) return changeOfMind(said, prompt, answer);
  return firstAnswer(said, prompt) ? answer : 'ask';
}
