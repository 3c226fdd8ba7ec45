/** `Run #`, `run_no.` and `RUN NUMBER` all give `runnumber`. */
export function headingKey(heading: string): string {
  return heading
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/#|(?<=[\s_.-])(no|num|nbr|nr)\b/g, 'number')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** What each abbreviation and inflection stands for. */
const SPELLINGS = new Map(
  Object.entries({
    number: 'no num nbr nr numbers',
    'date time': 'dttm dt dtm dts ts timestamp stamp',
    time: 'tm times',
    incident: 'inc inci incidents',
    received: 'receive recv rcvd recd rec rcv receipt recieved',
    created: 'create creation',
    reported: 'report',
    dispatch: 'dispatched disp dsp',
    assigned: 'assign assignment asgn',
    activation: 'activated',
    'en route': 'enr enrt inroute enrte',
    responding: 'responded respond',
    response: 'resp rspns',
    arrived: 'arrive arrival arr arrv arriving',
    depart: 'departed departure left leave leaving',
    transport: 'transported transporting tran trans xport trnsp',
    hospital: 'hosp',
    destination: 'dest',
    available: 'avail avl',
    clear: 'cleared clr',
    close: 'closed',
    description: 'desc descr descript text',
    priority: 'pri prio',
    disposition: 'dispo',
    address: 'addr',
    location: 'loc',
    primary: 'prime',
    first: '1st',
    phone: 'telephone tel ph',
    mobile: 'cell cellular',
    employee: 'emp',
    service: 'svc srv',
    ambulance: 'amb',
    station: 'sta stn',
  }).flatMap(([word, others]) => others.split(' ').map((other): [string, string[]] => [other, word.split(' ')])),
);

const piecesOf = (text: string): string[] =>
  text
    .normalize('NFKD')
    .replace(/\p{M}|['’](s\b)?|\(s\)/gu, '')
    .replace(/(#|\b(number|num|no\.?))[ _]*of\b/gi, ' count ')
    .replace(/^est(?=[ ._]|[A-Z][a-z])/i, 'estimated ')
    .replaceAll('#', ' number ')
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, ' ')
    .toLowerCase()
    .match(/1st|\p{L}+|\p{N}+/gu) ?? [];

const standard = (piece: string): string[] => SPELLINGS.get(piece) ?? [piece];

/** The words of a phrase that is written with its spaces. */
export const plainWords = (phrase: string): string[] => piecesOf(phrase).flatMap(standard);

/** Any other two letters are more likely the end of a word: `responder` is not `respond ER`. */
const SHORT_WORDS = /^(at|on|to|in|en|of|by|up|id|no|dt|tm|ts)$/;

/** Splits headings into the words of one kind of sheet. */
export class Vocabulary {
  private readonly words: ReadonlySet<string>;

  constructor(words: Iterable<string>) {
    this.words = new Set(words);
  }

  has(word: string): boolean {
    return this.words.has(word);
  }

  /** `firstenroute` as the fewest known words that spell it, or else as it is. */
  private unglued(piece: string): string[] {
    const best: (string[] | undefined)[] = [[]];
    for (let end = 2; end <= piece.length; end += 1) {
      for (let start = 0; start < end - 1; start += 1) {
        const [before, word] = [best[start], piece.slice(start, end)];
        const known = before && (word.length > 2 || SHORT_WORDS.test(word)) && (this.has(word) || SPELLINGS.has(word));
        if (known && before.length + 1 < (best[end]?.length ?? Number.POSITIVE_INFINITY)) best[end] = [...before, word];
      }
    }
    return best[piece.length] ?? [piece];
  }

  /** A remark in brackets counts only for the words in it that are known, as in `Scene (min)`. */
  wordsOf(heading: string): string[] {
    return heading.split(/(\((?!s\))[^()]*\)|\[[^[\]]*\])/).flatMap((part, index) => {
      const words = piecesOf(part).flatMap((piece) => this.unglued(piece).flatMap(standard));
      if (index % 2 === 0) return words;
      return /\bh+:?mm|\bmm?\/dd?|times\.\d/i.test(part) ? [] : words.filter((word) => this.has(word));
    });
  }
}
