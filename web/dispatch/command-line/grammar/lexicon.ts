import type { Agency } from '../../../../functions/domain/agency/schema.ts';
import { dispositionsOf, hospitalsOf } from '../vocabulary.ts';
import type { Meaning } from './meaning.ts';
import { patternsAt } from './patterns.ts';
import { listOf, OUTCOMES, PHRASES } from './phrases.ts';
import { keyOfPhrase, tokenize } from './tokens.ts';

export interface Entry {
  /** As it would be typed. */
  phrase: string;
  meaning: Meaning;
}

/** Every phrase that one agency's command line knows, by its key. */
export interface Lexicon {
  /** The agency's `radioWords`, which go before any other meaning. */
  own: Map<string, Entry>;
  common: Map<string, Entry>;
  /** Kept apart as well, because a code such as TX may also be a status. */
  dispositions: Map<string, Entry>;
}

/** These alone name no hospital. */
const GENERIC = /^(HOSPITAL|HOSP|MEDICAL|MED|CENTER|CENTRE|CTR|HEALTH|CAMPUS|ST|SAINT|OF|THE|AND|AT|ER|ED|\d+|.)$/;

/** Every run of words in a name, such as `Bayside` and `Bayside Medical`, with and without "Hospital" after it. */
function partsOf(name: string): string[] {
  const tokens = tokenize(name);
  return tokens.flatMap((_, from) =>
    tokens.slice(from).flatMap((_, more) => {
      const part = tokens.slice(from, from + more + 1);
      const words = part.map(({ text }) => text).join(' ');
      const spellings = [words, words.replace(/^st\b/i, 'Saint'), words.replace(/^saint\b/i, 'St')];
      return part.every(({ key }) => GENERIC.test(key)) ? [] : spellings.flatMap((each) => [each, `${each} Hospital`]);
    }),
  );
}

function grouped(pairs: [phrase: string, value: string][], meaning: (values: string[]) => Meaning): Map<string, Entry> {
  const values = new Map<string, [string, Set<string>]>();
  for (const [phrase, value] of pairs) {
    const key = keyOfPhrase(phrase);
    values.set(key, [phrase, (values.get(key)?.[1] ?? new Set<string>()).add(value)]);
  }
  return new Map([...values].map(([key, [phrase, all]]) => [key, { phrase, meaning: meaning([...all]) }]));
}

const keyed = (entries: [string, Meaning][]): [string, Entry][] =>
  entries.map(([phrase, meaning]) => [keyOfPhrase(phrase), { phrase, meaning }]);

const builtIn = keyed(PHRASES);

/** The agency's codes for an outcome. A code that says so itself goes before one whose label mentions it. */
export function codesFor({ codes }: Agency, outcome: keyof typeof OUTCOMES): string[] {
  const { listedAs } = OUTCOMES[outcome];
  const byCode = codes.dryRun.filter(({ code }) => listedAs.test(code));
  return (byCode.length > 0 ? byCode : codes.dryRun.filter(({ label }) => listedAs.test(label))).map(
    ({ code }) => code,
  );
}

function dispositionEntries(agency: Agency): Map<string, Entry> {
  const meaning = (codes: string[]): Meaning => ({ kind: 'disposition', codes });
  const listed = dispositionsOf(agency);
  const spoken = Object.entries(OUTCOMES).flatMap(([outcome, { said }]) => {
    const codes = codesFor(agency, outcome as keyof typeof OUTCOMES);
    return listOf(said).map((phrase): [string, Meaning] => [phrase, meaning(codes)]);
  });
  return new Map([
    ...keyed(spoken),
    ...grouped(
      listed.map(({ names, value }) => [names[1] ?? value, value]),
      meaning,
    ),
    ...keyed(listed.map(({ value }) => [value, meaning([value])])),
  ]);
}

function build(agency: Agency): Lexicon {
  const hospitals = (spellings: (name: string) => string[]): Map<string, Entry> =>
    grouped(
      hospitalsOf(agency).flatMap(({ value, names }) =>
        names.flatMap(spellings).map((phrase): [string, string] => [phrase, value]),
      ),
      (names) => ({ kind: 'hospital', names }),
    );
  const stations = keyed(
    agency.lineup.flatMap(({ station }): [string, Meaning][] =>
      station && /\p{L}/u.test(station) ? [[station, { kind: 'place', place: station }]] : [],
    ),
  );
  const dispositions = dispositionEntries(agency);
  const named = hospitals((name) => [name]);
  const isWeak = ([, { meaning }]: [string, Entry]): boolean => meaning.kind === 'filler' || meaning.kind === 'remark';
  // Of two meanings for one phrase, the later stands.
  const common = new Map([
    ...hospitals(partsOf),
    ...builtIn.filter(isWeak),
    ...stations,
    ...[...dispositions].filter(([key]) => !/^(\d+|.)$/.test(key)),
    ...named,
    ...builtIn.filter((entry) => !isWeak(entry)),
  ]);
  const meaningOf = (means: string): Meaning | undefined => {
    const key = keyOfPhrase(means);
    const unit = agency.lineup.find(({ id }) => keyOfPhrase(id) === key);
    if (unit) return { kind: 'unit', unitId: unit.id };
    return (
      (common.get(key) ?? dispositions.get(key))?.meaning ?? patternsAt([means.toUpperCase()], () => means)[0]?.[1]
    );
  };
  const own = (agency.radioWords ?? []).flatMap(({ say, means }): [string, Meaning][] => {
    const meaning = meaningOf(means);
    return meaning ? [[say, meaning]] : [];
  });
  return { own: new Map(keyed(own)), common, dispositions };
}

const built = new WeakMap<Agency, Lexicon>();

export function lexiconOf(agency: Agency): Lexicon {
  const lexicon = built.get(agency) ?? build(agency);
  built.set(agency, lexicon);
  return lexicon;
}
