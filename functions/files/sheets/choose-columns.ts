import { fieldWords } from '../../domain/cards/fields.ts';
import { quoted } from '../../domain/unreadable.ts';
import { DAYS, type Sample, TIMES } from './contents.ts';
import { type ColumnMap, type Dictionary, headingKey, type Layout, type Naming, specOf } from './headings.ts';
import type { Issue } from './issue.ts';

/** One of the sheet's columns. */
export interface SheetColumn extends Sample {
  /** As the sheet has it. */
  written: string;
  /** Told apart from any other that is written the same. */
  heading: string;
  place: number;
}

interface Candidate extends Naming {
  from: SheetColumn;
  /** What it holds, if that rules it out. */
  misfit?: string;
}

const [DISTINCTIVE_MERIT, EMPTY_COST] = [15, 50];

/** A sheet with this many columns under their own names was written by caddown, and is taken at its word. */
const OWN_NAMES = 30;

export const isOwnExport = (layout: Layout, headings: readonly string[]): boolean =>
  headings.filter((heading) => Object.hasOwn(layout.columns, heading)).length >= OWN_NAMES;

export const columnWords = (name: string): string => (name === 'als' ? 'ALS' : fieldWords(name).replace(/(?=\d)/, ' '));

/** A column map needs the name, and everyone else the words. */
const inWords = (name: string): string => (fieldWords(name) === name ? name : `${fieldWords(name)} (${name})`);

/** Decides which column is which, by headings and cells together. */
export class ColumnChoice {
  readonly chosen = new Map<string, SheetColumn>();
  /** For a time that has its day in a column of its own. */
  readonly days = new Map<string, SheetColumn>();
  readonly remarks = new Map<SheetColumn, string>();
  readonly notices: string[] = [];
  readonly issues: Issue[] = [];
  /** What to say of a column whose heading was plain and whose cells were not, if it stays unread. */
  private readonly belied = new Map<SheetColumn, string>();

  constructor(
    private readonly layout: Layout,
    private readonly dictionary: Dictionary,
    private readonly columns: readonly SheetColumn[],
    private readonly map: ColumnMap,
  ) {
    this.followMap();
    const own = isOwnExport(
      layout,
      columns.map(({ heading }) => heading),
    );
    for (const from of own ? this.unread() : []) if (this.isOpen(from.heading)) this.chosen.set(from.heading, from);
    this.choose(layout.leading ?? layout.required);
    this.choose(Object.keys(layout.columns));
    this.pairDays();
    this.notices.push(...this.unread().flatMap((from) => this.belied.get(from) ?? []));
    for (const name of layout.required.filter((each) => !this.chosen.has(each) && !map[each]))
      this.issues.push({ message: `No column was found for ${inWords(name)}.`, option: 'columns' });
  }

  unread(): SheetColumn[] {
    const used = new Set([...this.chosen.values(), ...this.days.values()]);
    return this.columns.filter((column) => !used.has(column));
  }

  private isOpen(name: string): boolean {
    return Object.hasOwn(this.layout.columns, name) && !(name in this.map) && !this.chosen.has(name);
  }

  private followMap(): void {
    for (const [name, wanted] of Object.entries(this.map)) {
      if (!wanted) continue;
      const from =
        this.columns.find(({ heading }) => heading === wanted.trim()) ??
        this.columns.find(({ heading }) => headingKey(heading) === headingKey(wanted));
      if (from) this.chosen.set(name, from);
      else
        this.issues.push({
          message: `No column is headed ${quoted(wanted)}, as the map says for ${name}.`,
          option: 'columns',
        });
    }
  }

  private weigh(naming: Naming, from: SheetColumn): Candidate {
    const { holds } = specOf(this.layout, naming.column);
    if (from.values.length === 0)
      return { ...naming, from, score: naming.score - EMPTY_COST, misfit: naming.weak ? 'nothing' : undefined };
    const merit =
      holds?.judge({ ...from, weak: naming.weak, cellsOf: (name) => this.chosen.get(name)?.cells ?? [] }) ?? 0;
    if (typeof merit === 'string') return { ...naming, from, misfit: merit };
    return { ...naming, from, score: naming.score + merit + (holds?.distinctive ? DISTINCTIVE_MERIT : 0) };
  }

  /** The best pair of heading and column first, so that the order of the sheet's columns never decides. */
  private choose(names: readonly string[]): void {
    const isWanted = (name: string): boolean =>
      names.includes(name) && this.map[name] !== null && this.slotsOf(name).length > 0;
    const candidates = this.unread()
      .flatMap((from) =>
        this.dictionary
          .namingsOf(from.written)
          .flatMap((naming) => (isWanted(naming.column) ? [this.weigh(naming, from)] : [])),
      )
      .sort((a, b) => b.score - a.score || (a.from.heading < b.from.heading ? -1 : 1));
    const fitting = candidates.filter(({ misfit }) => !misfit);
    // Where the heading is plain and nothing else will do, each cell's own fault says more than a missing column.
    const lastResorts = candidates.filter(
      ({ column, weak, misfit }) => /^(no |dates)/.test(misfit ?? '') && !weak && this.layout.required.includes(column),
    );
    const taken = new Map<SheetColumn, Candidate>();
    for (const candidate of [...fitting, ...lastResorts]) {
      const [slot] = this.slotsOf(candidate.column);
      if (slot === undefined || taken.has(candidate.from)) continue;
      const isFurther = slot !== candidate.column;
      if (isFurther && specOf(this.layout, candidate.column).numbered && !/\d$/.test(candidate.from.written)) continue;
      this.chosen.set(slot, candidate.from);
      taken.set(candidate.from, candidate);
    }
    for (const name of names) this.keepOrder(name);
    for (const winner of taken.values())
      this.explain(
        winner,
        candidates.filter((each) => each.column === winner.column && !taken.has(each.from)),
      );
    for (const { column, from, misfit, weak } of candidates) {
      if (!misfit || misfit === 'nothing' || taken.has(from) || this.remarks.has(from)) continue;
      this.remarks.set(from, `It holds ${misfit}, so it is not the ${columnWords(column)} column`);
      if (!weak && !this.chosen.has(column))
        this.belied.set(from, `${quoted(from.heading)} holds ${misfit}, so it was not read as ${columnWords(column)}.`);
    }
  }

  private slotsOf(name: string): string[] {
    return [name, ...(specOf(this.layout, name).further ?? [])].filter((slot) => this.isOpen(slot));
  }

  private keepOrder(name: string): void {
    const { further } = specOf(this.layout, name);
    const slots = further ? [name, ...further].filter((slot) => this.chosen.has(slot) && !(slot in this.map)) : [];
    const inOrder = slots.flatMap((slot) => this.chosen.get(slot) ?? []);
    const numberOf = ({ written }: SheetColumn): number => Number(/\d+$/.exec(written)?.[0] ?? 0);
    inOrder.sort((a, b) => (inOrder.every(numberOf) && numberOf(a) - numberOf(b)) || a.place - b.place);
    for (const [index, from] of inOrder.entries()) this.chosen.set(slots[index] ?? name, from);
  }

  private explain({ column, from, guessed, misfit }: Candidate, others: readonly Candidate[]): void {
    const words = columnWords(column);
    const rivals = others
      .filter((each) => (misfit || !each.misfit) && each.from.values.length > 0)
      .map((each) => each.from);
    const twin = rivals.find(
      ({ written, cells }) => headingKey(written) === headingKey(from.written) && String(cells) !== String(from.cells),
    );
    this.remarks.delete(from);
    if (twin) {
      const [one, other] = [from, twin]
        .sort((a, b) => a.place - b.place)
        .map(({ place, heading }) => `${place + 1} (${quoted(heading)})`);
      this.issues.push({
        message: `Columns ${one} and ${other} could both be ${column}. Say which, or remove one.`,
        option: 'columns',
      });
    } else if (rivals.length > 0) {
      const passedOver = rivals.map(({ heading }) => quoted(heading)).join(' or ');
      this.remarks.set(from, `Chosen over ${passedOver}`);
      this.notices.push(`${quoted(from.heading)} was read as ${words}, and not ${passedOver}.`);
    } else if (guessed) {
      this.remarks.set(from, 'A guess');
      this.notices.push(`${quoted(from.heading)} was read as ${words}, which is a guess.`);
    }
  }

  /** `Dispatch Date` goes with `Dispatch Time`. */
  private pairDays(): void {
    const subjectOf = ({ written }: SheetColumn): string =>
      String(
        this.dictionary.vocabulary
          .wordsOf(written)
          .filter((word) => word !== 'date' && word !== 'time')
          .sort(),
      );
    const isDays = (from: SheetColumn): boolean =>
      from.values.length > 0 && DAYS.judge({ ...from, weak: true, cellsOf: () => [] }) === 0;
    for (const [name, from] of this.chosen) {
      if (specOf(this.layout, name).holds !== TIMES || isDays(from)) continue;
      const days = this.unread().find((other) => subjectOf(other) === subjectOf(from) && isDays(other));
      if (!days || (this.map.date === null && name === 'received')) continue;
      this.days.set(name, days);
      this.remarks.set(days, `The day of ${quoted(from.heading)}`);
    }
  }
}
