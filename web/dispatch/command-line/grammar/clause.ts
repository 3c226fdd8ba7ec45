import type { LineContext } from '../reading.ts';
import { Unclear } from '../vocabulary.ts';
import type { Action, Meaning, Term, TermOf } from './meaning.ts';
import { joined } from './places.ts';
import type { Span } from './tokens.ts';

/** A line that cannot be acted on as it stands, and the lines that might have been meant. */
export class Question extends Unclear {
  constructor(
    message: string,
    readonly lines: string[] = [],
  ) {
    super(message);
  }
}

export const quoted = (text: string): string => `"${text.replace(/["“”]/g, '')}"`;

/**
 * What was said about one subject. A reader takes each term that it has a use for, and whatever nobody has taken is
 * asked about. That is how no word is dropped.
 */
export class Clause {
  private readonly taken = new Set<Term>();
  readonly terms: Term[];

  constructor(
    readonly line: string,
    terms: readonly Term[],
    readonly context: LineContext,
  ) {
    this.terms = [...terms];
  }

  /** The terms that are still to be accounted for. */
  get rest(): Term[] {
    return this.terms.filter((term) => !this.taken.has(term));
  }

  all<Kind extends Meaning['kind']>(kind: Kind): TermOf<Kind>[] {
    return this.rest.filter((term) => term.kind === kind) as TermOf<Kind>[];
  }

  find<Kind extends Meaning['kind']>(kind: Kind, test?: (term: TermOf<Kind>) => boolean): TermOf<Kind> | undefined {
    return this.all(kind).find((term) => !test || test(term));
  }

  take<Kind extends Meaning['kind']>(kind: Kind, test?: (term: TermOf<Kind>) => boolean): TermOf<Kind> | undefined {
    const term = this.find(kind, test);
    if (term) this.use(term as Term);
    return term;
  }

  use(...terms: Term[]): void {
    for (const term of terms) this.taken.add(term);
  }

  action(...actions: Action[]): TermOf<'action'> | undefined {
    return this.find('action', ({ action }) => actions.includes(action));
  }

  /** Takes every term for these actions, and says whether there was one. */
  takeAction(...actions: Action[]): boolean {
    const found = this.all('action').filter(({ action }) => actions.includes(action));
    this.use(...found);
    return found.length > 0;
  }

  /** The nearest term before this one that is not a filler. */
  before(term: Span): Term | undefined {
    return this.terms.findLast(({ to, kind }) => to <= term.from && kind !== 'filler');
  }

  linkTo(term: Span): TermOf<'link'>['link'] | undefined {
    const before = this.before(term);
    return before?.kind === 'link' && !term.afterPause ? before.link : undefined;
  }

  /** Gives neighboring terms one meaning, now that the rest of the clause has settled it. */
  settle(terms: readonly Term[], meaning: Meaning): void {
    const [first] = terms;
    if (!first) return;
    const span = terms.length > 1 ? joined(this.line, terms) : first;
    const { from, to, text, afterPause } = span;
    this.terms.splice(this.terms.indexOf(first), terms.length, { ...meaning, from, to, text, afterPause });
  }

  /** The line, with other words in place of these. */
  reworded({ from, to }: Pick<Span, 'from' | 'to'>, words: string): string {
    return [this.line.slice(0, from).trimEnd(), words, this.line.slice(to).trimStart()]
      .filter(Boolean)
      .join(' ')
      .replace(/ ,/g, ',');
  }

  /** The line, with more words ahead of any free text. */
  adding(words: string): string {
    const at = this.terms.find(({ kind }) => kind === 'text')?.from ?? this.terms.at(-1)?.to ?? 0;
    return this.reworded({ from: at, to: at }, words);
  }

  /** The line that only logs this clause, word for word, and changes no status. */
  get asMessage(): string {
    const units = this.terms.filter(({ kind }) => kind === 'unit');
    const [first] = this.terms;
    const said = joined(this.line, first?.kind === 'unit' ? this.terms.slice(1) : this.terms).text.replace(/^,\s*/, '');
    return this.reworded(joined(this.line, this.terms), `${units[0] ? `${units[0].text} msg` : 'log'} ${quoted(said)}`);
  }
}
