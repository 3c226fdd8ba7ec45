import { type Card, isUnfinished } from '../../../../functions/domain/cards/card.ts';
import { cardsLike } from '../../../../functions/domain/cards/duplicates.ts';
import { openCards } from '../../../../functions/domain/cards/state.ts';
import { dispositionsOf, hospitalsOf, matching, type Named } from '../vocabulary.ts';
import { type Clause, Question, quoted } from './clause.ts';
import { entriesOf } from './leftovers.ts';
import type { Term, TermOf } from './meaning.ts';
import { nearMatches } from './near.ts';
import { keyOfPhrase } from './tokens.ts';

/** With fewer letters, the start of a name is offered and not assumed. */
const SHORTEST_START = 3;

const startedBy = (known: readonly Named[], { text }: Term): string[] =>
  text.length < SHORTEST_START ? [] : [...new Set(matching(known, text).map(({ value }) => value))];

/** Reads `gen` as General, where a hospital is expected. */
export function settleHospitalStart(clause: Clause): void {
  for (const term of clause.find('hospital') ? [] : clause.all('unknown')) {
    const names = startedBy(hospitalsOf(clause.context.agency), term).filter(() => !/^(hos|med|cen)/i.test(term.text));
    if (names.length > 0) clause.settle([term], { kind: 'hospital', names });
  }
}

/** Reads `ref` as REFUSAL, and a code such as `12` or `T` as itself, where a disposition is expected. */
export function settleDispositionStart(clause: Clause, transported?: boolean): void {
  const { agency } = clause.context;
  for (const term of clause.rest) {
    if (clause.find('disposition')) return;
    if (term.kind !== 'unknown' && term.kind !== 'number' && term.kind !== 'tenCode') continue;
    const exact = dispositionsOf(agency).filter(({ value }) => keyOfPhrase(value) === keyOfPhrase(term.text));
    const fitting = dispositionsOf(agency, transported).map(({ value }) => ({ value, names: [value] }));
    // "Patient" is in NO PATIENT, and does not start it.
    const starts = (code: string): boolean => code.toUpperCase().startsWith(term.text.toUpperCase());
    const started = term.kind === 'unknown' && !clause.linkTo(term) ? startedBy(fitting, term).filter(starts) : [];
    const codes = exact.length > 0 ? [...new Set(exact.map(({ value }) => value))] : started;
    if (codes.length > 0) clause.settle([term], { kind: 'disposition', codes });
  }
}

export function hospitalOf(clause: Clause, term: TermOf<'hospital'>): string {
  const [name = '', another] = term.names;
  if (!another) return name;
  throw new Question(
    `${term.text} could be ${term.names.join(' or ')}.`,
    term.names.map((each) => clause.reworded(term, each)),
  );
}

/** A listed hospital, or any name in quotes after "to" or "at". */
export function takeHospital(clause: Clause): string | undefined {
  const term = clause.take('hospital', (each) => clause.linkTo(each) !== 'from');
  if (term) return hospitalOf(clause, term);
  return clause.take('quoted', (each) => ['to', 'at'].includes(clause.linkTo(each) ?? ''))?.text;
}

/** A listed code, or any words in quotes after "dispo". */
export function takeDisposition(clause: Clause, transported?: boolean): string | undefined {
  const { agency } = clause.context;
  const literal = clause.take('quoted', (each) => {
    const before = clause.before(each);
    return before?.kind === 'action' && (before.action === 'disposition' || before.action === 'close');
  });
  const term = literal ? undefined : clause.take('disposition');
  if (literal ?? term) clause.takeAction('disposition');
  if (!term) return literal?.text;
  // "Refusal, signed AMA" says one thing twice.
  while (clause.take('disposition', ({ codes }) => codes.length === 1 && codes.join() === term.codes.join()));
  const listed = dispositionsOf(agency, transported).map(({ value }) => value);
  const [code, another] = term.codes;
  if (code && !another) return code;
  if (dispositionsOf(agency).length === 0) return term.text;
  throw new Question(
    code ? `${term.text} could be ${term.codes.join(' or ')}.` : `Which disposition code is “${term.text}”?`,
    (code ? term.codes : listed).map((each) => clause.reworded(term, `dispo ${each}`)),
  );
}

/** The unfinished calls at the address that the clause gives, if it gives one. */
export function cardsAtPlace(clause: Clause): Card[] {
  const term = clause.find('place', (each) => !!each.spelledOut && clause.linkTo(each) !== 'from');
  const cards = term ? cardsLike({ location: term.place }, openCards(clause.context.state)) : [];
  return cards.map(({ card }) => card).filter(isUnfinished);
}

const canBeInName = ({ kind }: Term): boolean =>
  ['unknown', 'number', 'filler', 'anyHospital', 'hospital', 'place', 'first'].includes(kind);

/** Makes a place of the words that follow "at" or "post", up to the next that has a meaning of its own. */
export function settleNamedPlace(clause: Clause): void {
  const { terms } = clause;
  for (const [index, term] of terms.entries()) {
    const isPost = term.kind === 'action' && term.action === 'post';
    if (!isPost && !(term.kind === 'link' && term.link === 'at')) continue;
    const after = terms.slice(index + 1 + Number(isPost && terms[index + 1]?.kind === 'link'));
    const end = after.findIndex(
      (each) => each.afterPause || !(canBeInName(each) || (each.kind === 'link' && each.link === 'and')),
    );
    const words = after.slice(0, end < 0 ? undefined : end);
    const isTime = (each: Term): boolean => each.kind === 'number' && each.digits.length === 4;
    const name = words.slice(
      0,
      words.findLastIndex((each) => !isTime(each) && !['filler', 'link'].includes(each.kind)) + 1,
    );
    const [only] = name;
    if (isPost && name.length === 1 && only?.kind === 'number')
      clause.settle(name, { kind: 'place', place: `Post ${only.digits}` });
    // A listed place with more words beside it is not thereby another place.
    if (
      !name.some(({ kind }) => kind === 'unknown') ||
      name.some(({ kind }) => kind === 'place' || kind === 'hospital')
    )
      continue;
    const place = clause.line.slice(only?.from, name.at(-1)?.to);
    clause.settle(name, { kind: 'place', place, spelledOut: true });
    return;
  }
}

/** "At genral" is a slip for a hospital, and not a place of that name. */
function requireNoSlip(clause: Clause, term: TermOf<'place'>): void {
  const known = entriesOf(clause, ['hospital', 'disposition', 'place']);
  const respelled = [...term.text.matchAll(/\p{L}{4,}/gu)].flatMap(({ 0: word, index }) => {
    const key = keyOfPhrase(word);
    const span = { from: term.from + index, to: term.from + index + word.length };
    const isListed = known.some(([each]) => each === key);
    const slips = known.filter(([each]) => !isListed && (word === term.text || Math.abs(each.length - key.length) < 3));
    return nearMatches(word, slips).map(({ phrase }) => clause.reworded(span, phrase));
  });
  if (respelled.length > 0)
    throw new Question(`Is “${term.text}” a place?`, [...respelled, clause.reworded(term, `at ${quoted(term.text)}`)]);
}

/** A station, a hospital, an address, or a name that "at" has marked as a place. */
export function takePlace(
  clause: Clause,
  links: readonly (string | undefined)[] = [undefined, 'at', 'to', 'and'],
): string | undefined {
  const linked = (term: Term): boolean => links.includes(clause.linkTo(term));
  const place = clause.take('place', linked);
  if (place?.spelledOut) requireNoSlip(clause, place);
  if (place) return place.place;
  const hospital = clause.take('hospital', linked);
  if (hospital) return hospitalOf(clause, hospital);
  return clause.take(
    'quoted',
    (term) => clause.linkTo(term) !== undefined && clause.linkTo(term) !== 'and' && linked(term),
  )?.text;
}
