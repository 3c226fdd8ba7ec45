import type { Content } from './contents.ts';
import { headingKey, plainWords, Vocabulary } from './heading-vocabulary.ts';

export { headingKey };

/** How one column is known. */
export interface ColumnSpec {
  /**
   * What it is called, best first. A heading has all the words of one of these, in any order. One that ends in `?`
   * could mean something else, so it takes no unknown word and its cells must bear it out. One that ends in `!` must be
   * the whole heading. One with `~` is taken only if the sheet has no other, not even an empty one.
   */
  names: readonly string[];
  /** Words that may come with the name. `+final` makes a heading the better choice, and `-initial` or `--initial` the worse. */
  with?: string;
  holds?: Content;
  /** The columns that take any further headings of this kind, by their numbers or from left to right. */
  further?: readonly string[];
  /** Only a heading that ends in a number is a further one. Any other is a rival. */
  numbered?: true;
}

/** One kind of sheet. */
export interface Layout<Column extends string = string> {
  /** A plain list is a column's names. Every column also goes by its own. */
  columns: Record<Column, ColumnSpec | readonly string[]>;
  required: readonly NoInfer<Column>[];
  /** These have first pick of the headings. By default, the required ones. */
  leading?: readonly NoInfer<Column>[];
  /** Words that any heading may have. */
  with?: string;
  /** Words that make a heading something that is not read. */
  without?: string;
}

/** From a column's name to the sheet's heading for it. Null leaves the column out. */
export type ColumnMap = Readonly<Record<string, string | null>>;

export const listed = (names: string): string[] => names.trim().split(/,\s+/);

export function specOf(layout: Layout, column: string): ColumnSpec {
  const spec = layout.columns[column] ?? [];
  return 'names' in spec ? spec : { names: spec };
}

/** A column that a heading could name. */
export interface Naming {
  column: string;
  score: number;
  /** The words alone do not settle it. */
  weak: boolean;
  /** It has words that mean nothing here. */
  guessed: boolean;
}

interface Name {
  key: string;
  words: string[];
  mark: string;
  cost: number;
}

const SMALL_WORDS = 'the of and at by for on to in x';
const LEANING: Record<string, number> = { '+': 5, '-': -6, '--': -12 };
const [RANK_COST, WORD_COST, GUESS_COST, LAST_RESORT_COST] = [0.1, 0.01, 20, 100];
const MOST_UNKNOWN_WORDS = 2;
const LONGEST_HEADING = 100;

const weightsOf = (words: string): [string, number][] =>
  words
    .split(/\s+/)
    .flatMap((word) =>
      plainWords(word).map((each): [string, number] => [each, LEANING[word.replace(/\w+/, '')] ?? -WORD_COST]),
    );

/** What the headings of one kind of sheet can mean. */
export class Dictionary {
  private readonly columns: { column: string; names: Name[]; weights: Map<string, number>; holds?: Content }[];
  private readonly meanings = new Map<string, Naming[]>();
  readonly vocabulary: Vocabulary;

  constructor(layout: Layout) {
    const further = Object.keys(layout.columns).flatMap((column) => specOf(layout, column).further ?? []);
    this.columns = Object.keys(layout.columns)
      .filter((column) => !further.includes(column))
      .map((column) => {
        const { names, holds, with: words = '' } = specOf(layout, column);
        const isListed = names.some((name) => headingKey(name) === headingKey(column));
        return {
          column,
          holds,
          names: (isListed ? names : [column, ...names]).map((name, rank) => ({
            cost: rank * RANK_COST + (name.includes('~') ? LAST_RESORT_COST : 0),
            key: headingKey(name),
            words: plainWords(name),
            mark: /[?!]$/.exec(name)?.[0] ?? '',
          })),
          weights: new Map(weightsOf(`${SMALL_WORDS} ${layout.with ?? ''} ${holds?.with ?? ''} ${words}`)),
        };
      });
    this.vocabulary = new Vocabulary([
      ...this.columns.flatMap(({ names, weights }) => [...names.flatMap(({ words }) => words), ...weights.keys()]),
      ...plainWords(layout.without ?? ''),
    ]);
  }

  /** The columns that a heading could name, going by its words alone. */
  namingsOf(heading: string): Naming[] {
    let namings = this.meanings.get(heading);
    if (!namings) {
      namings =
        heading.length <= LONGEST_HEADING && /\p{L}|#/u.test(heading) && !/\d:\d\d:/.test(heading)
          ? this.lookUp(heading)
          : [];
      this.meanings.set(heading, namings);
    }
    return namings;
  }

  private lookUp(heading: string): Naming[] {
    const [key, words] = [headingKey(heading), this.vocabulary.wordsOf(heading)];
    return this.columns.flatMap(({ column, names, weights, holds }) => {
      const namings = names.flatMap((name): Naming[] => {
        const whole = name.key === key;
        if (!whole && !name.words.every((word) => words.includes(word))) return [];
        const others = whole ? [] : words.filter((word) => !name.words.includes(word) && !/^\d+$/.test(word));
        const unknown = others.filter((word) => !weights.has(word));
        // The last word says what a thing is: a `Medical Priority` is a priority, and a `Priority Zone` is not.
        const last = words.findLastIndex((word) => name.words.includes(word));
        const qualifies = (word: string): boolean =>
          !this.vocabulary.has(word) && (holds?.distinctive === true || words.lastIndexOf(word) < last);
        const guessed = unknown.length > 0;
        if (name.mark === '!' && others.length > 0) return [];
        if (guessed && (!holds || name.mark || unknown.length > MOST_UNKNOWN_WORDS || !unknown.every(qualifies)))
          return [];
        const leaning = others.reduce((sum, word) => sum + (weights.get(word) ?? -GUESS_COST), 0);
        return [{ column, score: leaning - name.cost, weak: guessed || name.mark !== '', guessed }];
      });
      return namings.sort((a, b) => b.score - a.score).slice(0, 1);
    });
  }
}
