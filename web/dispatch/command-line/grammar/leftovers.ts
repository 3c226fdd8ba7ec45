import { callSignKey } from '../../../../functions/domain/units/call-signs.ts';
import { type Clause, Question, quoted } from './clause.ts';
import { Fleet } from './fleet.ts';
import { type Entry, lexiconOf } from './lexicon.ts';
import type { Meaning, Term } from './meaning.ts';
import { nearMatches } from './near.ts';
import { USUAL_TEN_CODES } from './phrases.ts';
import { joined } from './places.ts';
import { keyOfPhrase } from './tokens.ts';

/** Filler words and the like are never worth offering. */
const OFFERED: Meaning['kind'][] = ['action', 'hospital', 'disposition', 'place', 'mayday', 'rollCall', 'scene'];

/** Words that start a phrase with a number in it. */
const MARKERS = ['priority', 'mileage', 'code', 'patient', 'station', 'note'];

export function entriesOf(clause: Clause, kinds: Meaning['kind'][]): [string, Entry][] {
  const { own, common } = lexiconOf(clause.context.agency);
  return [...own, ...common].filter(([, { meaning }]) => kinds.includes(meaning.kind));
}

export function respellings(clause: Clause, term: Term, likeliest: readonly Vacancy[] = []): string[] {
  const index = clause.terms.indexOf(term);
  const [previous, next] = [clause.terms[index - 1], clause.terms[index + 1]];
  const fleet = new Fleet(clause.context.state);
  const asEntry = (phrase: string): [string, Entry] => [
    callSignKey(phrase),
    { phrase, meaning: { kind: 'unit', unitId: phrase } },
  ];
  const known = [...entriesOf(clause, OFFERED), ...MARKERS.map(asEntry)];
  // The slip may be in one word of two, as in "on sceen" or "medci 4".
  const spans = [[previous, term], [term, next], [term]]
    .filter((terms) => terms.every((each) => each !== undefined && each.kind !== 'unit'))
    .map((terms) => joined(clause.line, terms as Term[]));
  const sameNumber: string[] = [];
  const near = spans.flatMap((span) => {
    const key = keyOfPhrase(span.text);
    const isSign = /^\D+\d+$/.test(key);
    const whole = span.text === term.text;
    const units = isSign
      ? [...fleet.called(key), ...nearMatches(key, fleet.ids.map(asEntry)).map(({ phrase }) => phrase)]
      : [];
    const words = [entriesOf(clause, [...likeliest]), known]
      .flatMap((entries) => nearMatches(span.text, entries))
      .filter(({ phrase }) => whole || phrase.includes(' '));
    if (isSign && !whole)
      sameNumber.push(...fleet.numbered(key.replace(/^\D+/, '')).map((id) => clause.reworded(span, id)));
    return [...units, ...words.map(({ phrase }) => phrase)].map((each) => clause.reworded(span, each));
  });
  const unglued = term.text.replace(/^(\p{L}+\d+)(?=\p{L})|^(\p{L}{2,})(?=\d{4}$)/u, '$& ');
  return [...(unglued === term.text ? [] : [clause.reworded(term, unglued)]), ...near, ...sameNumber];
}

function askAboutTenCode(clause: Clause, term: Term): never {
  const usual = USUAL_TEN_CODES.get(keyOfPhrase(term.text));
  throw new Question(`${term.text} is not among your agency's radio words, and 10-codes differ. Type what it means.`, [
    ...(usual ? [clause.reworded(term, usual)] : []),
    clause.asMessage,
  ]);
}

const isLoose = ({ kind }: Term): boolean => kind === 'unknown' || kind === 'number';
const isIdle = ({ kind }: Term): boolean => kind === 'filler' || kind === 'link';

/** The term, and the words beside it that belong with it. */
function stretchAround(clause: Clause, term: Term, belongs: (term: Term) => boolean): Term[] {
  const { terms } = clause;
  let [from, to] = [terms.indexOf(term), terms.indexOf(term)];
  const joins = (each?: Term): boolean => each !== undefined && belongs(each);
  while (!terms[from]?.afterPause && joins(terms[from - 1]) && !isIdle(terms[from - 1] as Term)) from -= 1;
  while (!terms[to + 1]?.afterPause && joins(terms[to + 1])) to += 1;
  const stretch = terms.slice(from, to + 1);
  return stretch.slice(0, stretch.findLastIndex((each) => each === term || !isIdle(each)) + 1);
}

/** What the words could stand for if the dispatcher says so. */
export type Vacancy = 'hospital' | 'place' | 'disposition';

function askAboutUnknown(clause: Clause, term: Term, vacancies: readonly Vacancy[]): never {
  const rest = new Set(clause.rest);
  const words = joined(
    clause.line,
    stretchAround(clause, term, (each) => rest.has(each) && (isLoose(each) || isIdle(each))),
  );
  const name = joined(
    clause.line,
    stretchAround(
      clause,
      term,
      (each) =>
        (rest.has(each) && (isLoose(each) || isIdle(each))) || each.kind === 'hospital' || each.kind === 'anyHospital',
    ),
  );
  const marked = { hospital: 'to', place: 'at', disposition: 'dispo' };
  const named = vacancies.map((vacancy) => {
    const marker = vacancy !== 'disposition' && clause.linkTo(name) === marked[vacancy] ? '' : `${marked[vacancy]} `;
    return clause.reworded(name, marker + quoted(name.text));
  });
  const noted = clause.reworded(words, quoted(words.text));
  // "Cancel the engine" cancels someone else, and words after a hospital's name are more likely about the patient.
  const cancels = clause.terms.some((each) => each.kind === 'action' && ['cancel', 'disregard'].includes(each.action));
  const likeliest = cancels ? [clause.asMessage] : name.from < words.from ? [noted] : [];
  const lines = [...respellings(clause, term, vacancies), ...likeliest, ...named, noted, clause.asMessage];
  throw new Question(`“${words.text}” is not understood.`, lines);
}

/** Asks about the first word that has no meaning at all. */
export function requireKnown(clause: Clause, vacancies: readonly Vacancy[] = []): void {
  const tenCode = clause.find('tenCode');
  if (tenCode) askAboutTenCode(clause, tenCode);
  const unknown = clause.find('unknown');
  if (unknown) askAboutUnknown(clause, unknown, vacancies);
}

/** The word is known, but the line has no use for it. */
export class Misfit extends Question {}

/** Asks about the first word that the reading has made no use of. */
export function requireAllTaken(clause: Clause, vacancies: readonly Vacancy[] = []): void {
  requireKnown(clause, vacancies);
  const spare = clause.rest.find((term) => !isIdle(term));
  if (!spare) return;
  throw new Misfit(`“${spare.text}” does not go with the rest of the line.`, [
    clause.reworded(spare, quoted(spare.text)),
    clause.asMessage,
  ]);
}
