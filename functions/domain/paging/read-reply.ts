import type { Reading } from './events.ts';

/** Any of these, sent alone, cuts a phone off from the account's texts. None may ever be a command. */
const OPT_OUT = /^(stop|stopall|cancel|end|quit|remove|unsubscribe|opt ?out|td|arret)$/;

/** How phones send a reaction to a number that takes only texts: the reaction, then the page in quotes. */
const REACTION = /^\s*(?:(liked)|(?:reacted\s+)?(\S+)\s+to)\s+["“”].*["“”][\s\p{Cf}]*$/isu;

const MINUTES = '(?:in |about |eta )*\\d{1,3} ?(?:m|mins?|minutes?|h|hrs?|hours?)(?: out| away)?';

const phrases = (...patterns: string[]): RegExp => new RegExp(`^(?:${patterns.join('|')})(?: |$)`);

/** Tried in this order, so that "no problem" is not a no, and "10 4" is not a number of minutes. */
const VOCABULARY: [RegExp, 'acknowledged' | 'declined' | undefined][] = [
  [phrases(MINUTES, 'eta \\d{1,4}(?: \\d\\d)?', 'in \\d{1,2}'), undefined],
  [
    phrases(
      'ack(?:d|ed|nowledged?)?',
      'ok(?:ay)?|kk?|y(?:es|ep|eah|up)?|1|10 ?4|no problem',
      '(?:copy|roger)(?: that)?|got it|received|confirm(?:ed)?|affirm(?:ative)?|understood|will do|wilco',
      'on (?:my|the) way(?: in)?|omw|otw|on it|[ei]n ?route|responding|(?:coming|heading)(?: in)?|(?:ill )?be (?:right )?there',
    ),
    'acknowledged',
  ],
  [
    phrases(
      'not (?:available|able|coming|responding)|unavailable|declined?|negative|no(?: can do)?|nope|n',
      '(?:cant|can ?not|unable)(?: to)?(?: (?:make it|come|respond|attend|get there)(?: in)?)?',
    ),
    'declined',
  ],
  [phrases('thank you|thanks|thx|ty|sorry|sir|maam|i am|im|i|now|and|today|tonight'), undefined],
];

function plainWords(written: string): string {
  const reaction = REACTION.exec(written);
  return (reaction ? (reaction[1] ? 'yes' : (reaction[2] ?? '')) : written)
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}|\p{Cf}|\p{Emoji_Modifier}|['‘’`]/gu, '')
    .replace(/[👍👌✅✔]/gu, ' yes ')
    .replace(/[👎❌]/gu, ' no ')
    .replace(/[\s.,;:!~"“”()\-–—]+/g, ' ')
    .trim();
}

/**
 * A reply counts only if every word of it is understood and they all point one way. "ok but not until 9" and
 * "yes?" go to the supervisor, because a wrong guess stops the search for someone who will come.
 */
export function readReply(written: string): Reading {
  let rest = plainWords(written);
  if (OPT_OUT.test(rest)) return 'optOut';
  const meanings = new Set<Reading>();
  while (rest) {
    const [pattern, meaning] = VOCABULARY.find(([each]) => each.test(rest)) ?? [];
    if (!pattern) return 'unclear';
    if (meaning) meanings.add(meaning);
    rest = rest.replace(pattern, '');
  }
  const [only = 'unclear', other] = meanings;
  return other ? 'unclear' : only;
}
