import distance from 'damerau-levenshtein';
import type { Entry } from './lexicon.ts';
import { keyOfPhrase } from './tokens.ts';

const MOST_OFFERED = 3;

/** One slip in a short word, two in a long one. Two letters that have changed places are one slip. */
const slipsAllowed = ({ length }: string): number => (length < 2 ? 0 : length < 7 ? 1 : 2);

/** The entries that the words might be a slip for, or the start of. The nearest comes first, one for each meaning. */
export function nearMatches(typed: string, entries: Iterable<[key: string, entry: Entry]>): Entry[] {
  const word = keyOfPhrase(typed);
  const allowed = slipsAllowed(word);
  const scored = [...entries].flatMap(([key, entry]) => {
    const slips = Math.abs(key.length - word.length) > allowed ? allowed + 1 : distance(word, key).steps;
    // Two letters are one slip from too much, unless they are the same two.
    const close = slips <= allowed && (word.length > 2 || key.length > 2 || [...key].reverse().join('') === word);
    // With two slips and another first letter it is another word: "released" is not "deceased".
    if (close && (slips < 2 || key[0] === word[0])) return [{ entry, slips }];
    return key.startsWith(word) ? [{ entry, slips: allowed + key.length }] : [];
  });
  const byMeaning = new Map<string, Entry>();
  for (const { entry } of scored.sort((a, b) => a.slips - b.slips)) {
    const meaning = JSON.stringify(entry.meaning);
    if (!byMeaning.has(meaning)) byMeaning.set(meaning, entry);
  }
  return [...byMeaning.values()].slice(0, MOST_OFFERED);
}
