import type { LineupUnit } from '../../domain/agency/floor.ts';
import { callSignKey, unitAmong } from '../../domain/units/call-signs.ts';
import { unitId } from '../../domain/values.ts';
import { checked, readNumberAsName } from './cells.ts';
import { isPlaceholder } from './grid.ts';

/** What a cell of units says. */
export interface UnitCell {
  unitIds: string[];
  /** Names with no number that the lineup lacks, such as `LIFEFLIGHT`. Only times beside one show that it is a unit. */
  doubtful: string[];
  /** Units that it names as only asked for or as taken off, as `M4 (recommended)` and `M1 canceled` do. */
  unsent: string[];
  /** It says that the call is waiting for a unit. */
  waiting: boolean;
  /** It says more than which units, as `M6 (OS)` does. */
  remarked: boolean;
}

const WAITING =
  /\b(pend(ing)?|un-?assigned|(not|to be|none) (assigned|dispatched|sent|yet|available)|no (units?|one|response)|nobody|a?wait(ing)?|hold(ing)?|held|queued?|stack(ed)?|need(s|ed)?|open|tb[ad]|rec)(?![a-z])/i;
const UNSENT =
  /\b(req(uested)?(?! [a-z])|rec|recommended|pend(ing)?|stacked|queued|held|suggested|cancell?ed|canx|cxl|cleared|diverted|reassigned|pre-?empted|dup(licate)?)\b|\?/gi;
/** What stands before a colon holds for every unit after it. */
const LABEL = /^[a-z ]+:/i;
/** Counts, times and estimates have a number, as a call sign has. */
const ASIDE = /(\beta\b|@) *~?[\d:]+( *min\w*)?|\b\d+ (units?|min(ute)?s?)\b|\b\d\d?:\d\d\b|(?<=[a-z]\d+ )10-\d\d?\b/gi;
const BETWEEN_UNITS = /(?:[,;/&+|\n]|\band\b)(?![^()[\]]*[)\]])/i;
const STATUS =
  /^(os|er|enr|en|route|enroute|on|scene|onscene|disp|dsp|dispatched|tx|transporting|at|hosp|hospital|arrived|oos)$/i;
const BRACKETS = /\([^()]*\)|\[[^[\]]*\]/g;

/** Reads call signs as the matrix would accept them. One that the lineup lacks keeps its first spelling. */
export class UnitReader {
  private readonly known = new Map<string, string | undefined>();
  private readonly strangers = new Map<string, string>();
  private readonly cells = new Map<string, UnitCell>();

  constructor(private readonly lineup: readonly LineupUnit[] = []) {}

  inLineup(typed: string): string | undefined {
    if (!this.known.has(typed)) this.known.set(typed, unitAmong(this.lineup, typed.toUpperCase()));
    return this.known.get(typed);
  }

  /** The whole text as one call sign. */
  one(typed: string): string {
    const written = checked(unitId, this.inLineup(typed) ?? readNumberAsName(typed));
    const id = this.inLineup(written) ?? this.strangers.get(callSignKey(written)) ?? written;
    this.strangers.set(callSignKey(written), id);
    return id;
  }

  /** A call sign ends at its number, so `M1 E3` is two and `Medic 4` is one. Words after the last may be a remark. */
  private split(part: string): { names: string[]; remarked: boolean } {
    if (this.inLineup(part)) return { names: [part], remarked: false };
    const names: string[] = [];
    const pending: string[] = [];
    for (const word of part.split(/\s+|(?<=\d)[-:](?=[a-z]{2,}$)|(?<=[a-z]\d+)-(?=[a-z]+\d)/i)) {
      if (names.length === 0 || !STATUS.test(word)) pending.push(word);
      if (/\d/.test(word)) names.push(pending.splice(0).join(' '));
    }
    const last = names.at(-1);
    const rest = pending.join(' ');
    const isRemark = last !== undefined && rest.length > 1 && this.inLineup(last) !== undefined && !this.inLineup(rest);
    if (rest && last !== undefined && !isRemark && !this.inLineup(rest)) names[names.length - 1] = `${last} ${rest}`;
    else if (rest && !isRemark) names.push(rest);
    return { names, remarked: callSignKey(names.join(' ')) !== callSignKey(part) };
  }

  private parse(cell: string): UnitCell {
    const read: UnitCell = { unitIds: [], doubtful: [], unsent: [], waiting: false, remarked: false };
    if ((this.inLineup(cell) && !cell.includes('?')) || /^[\d,.]+E\+\d+$|^\d+\.0+$/i.test(cell))
      return { ...read, unitIds: [this.one(cell)] };
    // No list of units is written with these, so the cell is one name, however odd.
    if (/^=|<\//.test(cell))
      return { ...read, ...(/\d/.test(cell) ? { unitIds: [this.one(cell)] } : { doubtful: [cell] }) };
    const bare = cell.replace(/^[([](.*)[)\]]$/s, (whole, inner) => (/[()[\]]/.test(inner) ? whole : inner));
    const label = LABEL.exec(bare)?.[0] ?? '';
    let previous = '';
    for (const whole of bare.replace(/\bn\/a\b|["*]/gi, ' ').split(BETWEEN_UNITS)) {
      const plain = whole.replace(BRACKETS, ' ').trim();
      const part =
        this.inLineup(plain) && !plain.includes('?') ? plain : plain.replace(ASIDE, ' ').replace(UNSENT, ' ').trim();
      read.remarked ||= part !== whole.trim();
      const unsent = `${label} ${whole.replace(part, '')}`.search(UNSENT) >= 0 || WAITING.test(label);
      read.waiting ||= unsent;
      if (!this.inLineup(part) && WAITING.test(plain)) read.waiting = read.remarked = true;
      else if (!isPlaceholder(part) && !/^0+$/.test(part)) {
        const { names, remarked } = this.split(part);
        read.remarked ||= remarked;
        for (const written of names) {
          const name = this.likePrevious(written, previous);
          if (/\d/.test(name) || this.inLineup(name)) read[unsent ? 'unsent' : 'unitIds'].push(this.one(name));
          else if (!unsent) read.doubtful.push(name);
          previous = name;
        }
      }
    }
    return { ...read, unitIds: [...new Set(read.unitIds)] };
  }

  /** The 2 of `Medic 1 and 2` is Medic 2. */
  private likePrevious(name: string, previous: string): string {
    if (!/^\d+$/.test(name) || this.inLineup(name)) return name;
    return this.inLineup(`${/^\D*/.exec(previous)?.[0]}${name}`) ?? name;
  }

  several(cell: string): UnitCell {
    const read = this.cells.get(cell) ?? this.parse(cell);
    this.cells.set(cell, read);
    return read;
  }
}
