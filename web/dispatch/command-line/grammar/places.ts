import { isCompass, isStreetType, respelled } from '../../../../functions/domain/cards/address-spellings.ts';
import type { Term } from './meaning.ts';

/** One letter for each term, so that the shape of an address can be a regular expression. */
function letterOf(term: Term): string {
  const word = respelled(term.text);
  if (term.kind === 'quoted') return '-';
  if (term.kind === 'number') return 'N';
  if (term.kind === 'link') return term.link === 'and' ? '&' : '-';
  if (/^\d+th$/.test(word)) return 'O';
  if (term.kind === 'run' && /^(i|us|sr)-?\d+$/.test(word)) return 'R';
  // A street may share its name with a hospital, or with a word such as "Station".
  if (term.kind !== 'unknown') return ['hospital', 'anyHospital', 'place', 'remark'].includes(term.kind) ? 'H' : '-';
  if (isStreetType(word)) return 'S';
  return isCompass(word) ? 'C' : 'W';
}

const NAMED_STREET = 'C?[WHO]S|CS';
const STREET = `(?:${NAMED_STREET}|C?O|R)`;
const SIDE = `(?:${STREET}|C?[WH])`;
const SHAPES = new RegExp(`${STREET}&${SIDE}|C?[WH]&${STREET}|N(?:C?[WH]?[WHO]S|CS)C?|${NAMED_STREET}|RC?`, 'g');

export function joined(line: string, terms: readonly Term[]): Pick<Term, 'from' | 'to' | 'text' | 'afterPause'> {
  const [from = 0, to = 0] = [terms[0]?.from, terms.at(-1)?.to];
  return { from, to, text: line.slice(from, to), afterPause: terms[0]?.afterPause ?? false };
}

/** Makes one term of each address, street and corner. Words are a place by their shape, never for lack of a meaning. */
export function withAddresses(line: string, terms: readonly Term[]): Term[] {
  const pieces = terms.flatMap((term) => (term.afterPause ? [undefined, term] : [term]));
  const shape = pieces.map((term) => (term ? letterOf(term) : ',')).join('');
  for (const { 0: match, index } of [...shape.matchAll(SHAPES)].reverse()) {
    const span = joined(line, pieces.slice(index, index + match.length) as Term[]);
    pieces.splice(index, match.length, { ...span, kind: 'place', place: span.text, spelledOut: true });
  }
  return pieces.filter((term) => term !== undefined);
}
