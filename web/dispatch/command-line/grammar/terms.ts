import { readMileage } from '../../../../functions/domain/cards/mileage.ts';
import type { LineContext } from '../reading.ts';
import { Fleet } from './fleet.ts';
import { type Lexicon, lexiconOf } from './lexicon.ts';
import type { Meaning, Term } from './meaning.ts';
import { patternsAt } from './patterns.ts';
import { withAddresses } from './places.ts';
import { phraseKey, type Token, tokenize } from './tokens.ts';

const LONGEST_PHRASE = 7;

interface Scan {
  line: string;
  lexicon: Lexicon;
  fleet: Fleet;
  terms: Term[];
}

function phraseMeaning(tokens: Token[], typed: string, { lexicon, fleet, terms }: Scan): Meaning | undefined {
  const key = phraseKey(tokens);
  if (!key) return undefined;
  const last = terms.at(-1);
  const wantsCode = last?.kind === 'action' && (last.action === 'disposition' || last.action === 'close');
  const code = wantsCode ? lexicon.dispositions.get(key) : undefined;
  if (code) return code.meaning;
  // A call sign of digits alone is one only among the units at the head of the line. Later it is a run or a time.
  const heading =
    terms.every(({ kind }) => kind === 'unit' || kind === 'link') || !terms.some(({ kind }) => kind === 'unit');
  const startsWithWord = tokens.length > 1 && lexicon.common.has(tokens[0]?.key ?? '');
  const spelled = /^\d+$/.test(key) && !heading ? undefined : fleet.spelled(typed, key);
  const known = lexicon.own.get(key) ?? lexicon.common.get(key);
  const unitId =
    spelled ?? (known || (startsWithWord && (tokens[0]?.key.length ?? 0) < 3) ? undefined : fleet.spoken(key));
  return unitId ? { kind: 'unit', unitId } : known?.meaning;
}

function loneMeaning({ key, quoted }: Token): Meaning {
  if (quoted) return { kind: 'quoted' };
  if (key === '?') return { kind: 'question' };
  if (/^\d+$/.test(key)) return { kind: 'number', digits: key };
  if (/^1[01]-\d{1,3}$/.test(key)) return { kind: 'tenCode' };
  const miles = /^[\d,.]+$/.test(key) ? readMileage(key) : undefined;
  if (miles !== undefined) return { kind: 'mileage', miles };
  return /^[A-Z\d]+-[A-Z\d-]*\d$|^[A-Z]{2,6}\d{3,}$/.test(key) ? { kind: 'run', typed: key } : { kind: 'unknown' };
}

/** The longest phrase that starts these tokens. */
function longest(tokens: Token[], scan: Scan): [number, Meaning] {
  const [first] = tokens as [Token];
  const typed = (length: number): string => scan.line.slice(first.from, tokens[length - 1]?.to);
  const found: [number, Meaning][] = [];
  for (let length = tokens.length; length > 0 && found.length === 0; length -= 1) {
    const meaning = phraseMeaning(tokens.slice(0, length), typed(length), scan);
    if (meaning) found.push([length, meaning]);
  }
  const pause = tokens.findIndex(({ afterPause }, index) => index > 0 && afterPause);
  const keys = tokens.slice(0, pause < 0 ? undefined : pause).map(({ key }) => key);
  found.push(...patternsAt(keys, typed));
  if (/^(10|11) \d\d?( |$)/.test(keys.join(' ')) && /^ten/i.test(first.text)) found.push([2, { kind: 'tenCode' }]);
  const best = found.reduce((one, each) => (each[0] > one[0] ? each : one), found[0] ?? [1, loneMeaning(first)]);
  // "At station" is a phrase, but in "at station 4" its last word belongs with the number.
  const [length] = best;
  const numbered =
    length > 1 && /^\d+$/.test(tokens[length]?.key ?? '') ? longest(tokens.slice(length - 1), scan) : undefined;
  const isName = numbered && numbered[0] > 1 && (numbered[1].kind === 'unit' || numbered[1].kind === 'place');
  return isName ? longest(tokens.slice(0, length - 1), scan) : best;
}

/** Free text runs to the end of the line, but for a last word such as `@1412`. */
export function freeText(line: string, from: number): { words: string; to: number } {
  const rest = line.slice(from).replace(/\s+@\d[\d:]*\s*$/, '');
  const words = rest.replace(/^[\s,:]+/, '').trim();
  return { words: /^["“]([^"“”]*)["”]$/.exec(words)?.[1]?.trim() ?? words, to: from + rest.length };
}

/** The whole line as terms. Every word is in exactly one of them, if only as `unknown`. */
export function termsOf(line: string, { state, agency }: LineContext): Term[] {
  const scan: Scan = { line, lexicon: lexiconOf(agency), fleet: new Fleet(state), terms: [] };
  let tokens = tokenize(line);
  for (let first = tokens[0]; first; first = tokens[0]) {
    const [length, found] = longest(tokens.slice(0, LONGEST_PHRASE), scan);
    const { from, afterPause } = first;
    let [meaning, to] = [found, tokens[length - 1]?.to ?? first.to];
    if (meaning.kind === 'text') {
      const rest = freeText(line, meaning.verb === 'request' ? from : to);
      [meaning, to] = [{ ...meaning, words: rest.words }, Math.max(to, rest.to)];
    }
    scan.terms.push({ ...meaning, from, to, afterPause, text: first.quoted ? first.text : line.slice(from, to) });
    tokens = meaning.kind === 'text' ? tokenize(' '.repeat(to) + line.slice(to)) : tokens.slice(length);
  }
  return withAddresses(line, scan.terms);
}
