import type { Answers, Comment, RespondentRole, ReviewEvent } from './events.ts';
import type { State } from './model.ts';
import type { Survey } from './state.ts';
import { FEWEST_ANONYMOUS_ANSWERS } from './survey.ts';
import { type Ballot, ballotsOf, commentsIn, rolesAmong, tallyOf } from './tally.ts';

/** In a role of two, each would learn the other's answers. */
const FEWEST_IN_A_ROLE = 3;

/** At three bytes a character, this many still fit in one entry of the log. */
const CHARACTERS_PER_ENTRY = 50_000;

/** Joins the smallest groups until each is big enough. Hiding one would not do: the total would give it away. */
function groupsOf(ballots: readonly Ballot[]): RespondentRole[][] {
  const sizeOf = (roles: RespondentRole[]): number => ballots.filter(({ role }) => roles.includes(role)).length;
  let groups = rolesAmong(ballots).map((role) => [role]);
  for (;;) {
    const [smallest, next, ...rest] = groups.toSorted((a, b) => sizeOf(a) - sizeOf(b));
    if (!smallest || !next || sizeOf(smallest) >= FEWEST_IN_A_ROLE) return groups;
    groups = [...rest, rolesAmong(ballots).filter((role) => smallest.includes(role) || next.includes(role))];
  }
}

function entryOf(comments: readonly Comment[]): Comment[] {
  let characters = 0;
  return comments.filter((comment) => {
    characters += JSON.stringify(comment).length;
    return characters <= CHARACTERS_PER_ENTRY;
  });
}

/**
 * The next step in moving an anonymous survey's answers into the log: comments first, then the counts. Comments go in
 * the order of their text, so that nothing ties one to a person, a role, a time or the same person's other answers.
 */
export function poolAnswers(state: State, survey: Survey, sealed: ReadonlyMap<string, Answers>): ReviewEvent {
  const ballots = ballotsOf(state, sealed);
  if (ballots.length < FEWEST_ANONYMOUS_ANSWERS) return { type: 'SurveyCompiled', tallies: [] };
  const keyOf = ({ questionId, text }: Comment): string => `${questionId} ${text}`;
  const waiting = ballots
    .flatMap(commentsIn)
    .sort((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)))
    .slice(state.pooledComments.length);
  if (waiting.length > 0) return { type: 'SurveyCommentsPooled', comments: entryOf(waiting) };
  return {
    type: 'SurveyCompiled',
    tallies: groupsOf(ballots).map((roles) => tallyOf(roles, ballots, survey.questions)),
  };
}
