import { openMaydays } from '../../../../functions/domain/radio/state.ts';
import { callSignKey } from '../../../../functions/domain/units/call-signs.ts';
import { atWords, type LineContext, type Step } from '../reading.ts';
import { Clause, Question, quoted } from './clause.ts';
import { lexiconOf } from './lexicon.ts';
import type { Term, TermOf } from './meaning.ts';
import { readTime } from './numbers.ts';
import { phraseKey, tokenize } from './tokens.ts';

const ENDED = /^(clear|cleared|cancel|canceled|cancelled|over|end|ended)$/i;
/** All that is said besides the call sign and the word. With anything more, the alarm sounds. */
const DENIED = /^(no|not an?|negative|accidental|false alarm)$/i;

/** The call sign of a unit that is not on the board: the words before "mayday", or a word such as R12 after it. */
function strangerIn(line: string, terms: readonly Term[]): Pick<Term, 'from' | 'to' | 'text'> | undefined {
  const said = terms.filter(({ kind }) => !['mayday', 'filler', 'link'].includes(kind));
  const [first, second] = said;
  if (!first) return undefined;
  const to = first.kind === 'unknown' && !/\d/.test(first.text) && second?.kind === 'number' ? second.to : first.to;
  const text = line.slice(first.from, to);
  const leads = terms.findIndex(({ kind }) => kind === 'mayday') === terms.findIndex((term) => term.to === to) + 1;
  const isSign = (first.kind === 'unknown' && (leads || /\d$/.test(text))) || (leads && /\d$/.test(text));
  return isSign && text.length <= 24 ? { from: first.from, to, text } : undefined;
}

function clearSteps(unitId: string | undefined, note: string | undefined, { state }: LineContext): Step[] {
  const open = openMaydays(state);
  const meant = open.filter((each) => !unitId || callSignKey(each.unitId ?? '') === callSignKey(unitId));
  if (meant.length === 0) throw new Question(`No mayday is sounding${unitId ? ` for ${unitId}` : ''}.`);
  const units = [...new Set(meant.map((each) => each.unitId))];
  if (units.length > 1)
    throw new Question(
      'Whose mayday is over?',
      units.flatMap((id) => (id ? `${id} mayday clear` : [])),
    );
  return meant.map(({ id: maydayId, unitId }) => ({
    says: `Clear the mayday${unitId ? ` from ${unitId}` : ''}`,
    command: { type: 'ClearMayday', maydayId, note },
  }));
}

function timeIfAny(term: TermOf<'time'> | undefined, context: LineContext): string | undefined {
  try {
    return term && readTime(term.typed, context);
  } catch {
    return undefined;
  }
}

/** Whether free text that is not in quotes holds the word, or one of the agency's own for it. */
function callsForHelp(text: string, { agency }: LineContext): boolean {
  const { own, common } = lexiconOf(agency);
  const tokens = tokenize(text);
  return tokens.some((_, from) =>
    [1, 2, 3, 4].some((length) => {
      const key = phraseKey(tokens.slice(from, from + length)) ?? '';
      return (own.get(key) ?? common.get(key))?.meaning.kind === 'mayday';
    }),
  );
}

/** A line with "mayday" in it sounds the alarm unless it only ends or denies one. All that it holds goes with the alarm. */
export function maydaySteps(line: string, terms: readonly Term[], context: LineContext): Step[] | undefined {
  const clause = new Clause(line, terms, context);
  const text = clause.find('text');
  const buried = text !== undefined && callsForHelp(line.slice(text.from, text.to), context);
  const unit = clause.find('unit');
  if (!clause.find('mayday') && !(buried && text.verb === 'request')) {
    const distress = clause.find('distress');
    const alarm = `${unit ? `${unit.unitId} ` : ''}mayday `;
    if (distress)
      throw new Question(`“${distress.text}”: is this a mayday?`, [
        alarm + (unit ? clause.reworded(unit, '') : line),
        clause.asMessage,
      ]);
    if (!buried) return undefined;
    const kept = { from: line.indexOf(text.words, text.from), to: text.to };
    throw new Question('Is this a mayday?', [alarm + text.words, clause.reworded(kept, quoted(text.words))]);
  }
  const sign = unit ?? strangerIn(line, terms);
  const unitId = unit?.unitId ?? sign?.text.toUpperCase();
  const isSign = ({ from, to }: Term): boolean => sign !== undefined && from >= sign.from && to <= sign.to;
  const others = terms.filter((term) => term.kind !== 'mayday' && !isSign(term));
  const [word, ...more] = others.filter((term) => ENDED.test(term.text) || term.kind !== 'filler');
  if (word && ENDED.test(word.text) && (more.length === 0 || (more.length === 1 && text?.verb === 'note')))
    return clearSteps(unitId, text?.words || undefined, context);
  if (DENIED.test(others.map((term) => term.text).join(' ')) && !terms.some(({ afterPause }) => afterPause)) {
    const alarm = `${unitId ? `${unitId} ` : ''}mayday`;
    throw new Question('Is there a mayday?', [`${alarm} clear`, clause.asMessage, alarm]);
  }
  const time = others.findLast((term) => term.kind === 'time');
  const at = timeIfAny(time, context);
  const said = others.filter((term) => !(at && term === time));
  const words = said.some(({ kind }) => kind !== 'filler' && kind !== 'link')
    ? said
        .map((term, index) => `${index > 0 && term.afterPause ? ', ' : ' '}${term.text}`)
        .join('')
        .trim()
    : undefined;
  const who = unitId ? ` from ${unitId}` : '';
  return [
    {
      says: `MAYDAY${who}${atWords(at, context)}${words ? `: “${words}”` : ''}. Sound the alarm on every desk.`,
      command: { type: 'RaiseMayday', unitId, text: words, at },
    },
  ];
}
