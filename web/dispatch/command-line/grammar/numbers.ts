import type { Card } from '../../../../functions/domain/cards/card.ts';
import { addSeconds, isFuture, localTime, secondsBetween } from '../../../../functions/domain/time.ts';
import type { Instant } from '../../../../functions/domain/values.ts';
import { parseTypedTime } from '../../../ui/typed-time.ts';
import type { LineContext } from '../reading.ts';
import { cardNumbered } from '../vocabulary.ts';
import { type Clause, Question } from './clause.ts';
import type { Meaning, TermOf } from './meaning.ts';

/** Traffic is entered within this long. An earlier time is more likely a run number or an odometer. */
const RECENT_SECONDS = 2 * 3600;

export function readTime(typed: string, { agency, now }: LineContext): Instant {
  const at = parseTypedTime(typed, agency.zone, now, now);
  if (!at) throw new Question(`${typed} is not a time. Type it like 1412.`);
  if (isFuture(at, now)) throw new Question(`${localTime(at, agency.zone)} is in the future.`);
  return at;
}

function isRecentTime(digits: string, { agency, now }: LineContext): boolean {
  const at = digits.length !== 5 && parseTypedTime(digits, agency.zone, now, now);
  return !!at && !isFuture(at, now) && secondsBetween(at, now) < RECENT_SECONDS;
}

export interface NumberUses {
  /** A run must be named, so a number is one before it is anything else. */
  needsRun?: boolean;
  mileage?: boolean;
}

function meaningOf(clause: Clause, term: TermOf<'number'>, { needsRun, mileage }: NumberUses): Meaning | undefined {
  const { digits } = term;
  const { context } = clause;
  const link = clause.linkTo(term);
  const [time, run, miles] = [
    { kind: 'time', typed: digits },
    { kind: 'run', typed: digits },
    { kind: 'mileage', miles: Number(digits) },
  ] as const;
  const ask = (message: string, ...markers: string[]): never => {
    const lines = markers.map((marker) => clause.reworded(term, marker + digits));
    throw new Question(message, lines);
  };
  const hasRun = clause.terms.some(({ kind }) => kind === 'run');
  const hasTime = clause.terms.some(({ kind }) => kind === 'time' || kind === 'ago');
  // A mistyped run number must not pass for a time, and send the unit to whichever card is on the screen.
  if (!hasRun && (needsRun || (link === 'to' && !mileage))) return run;
  const recent = !hasTime && isRecentTime(digits, context);
  if (digits.length > 2 && !hasRun && !(link === 'at' && recent) && cardNumbered(context.state, digits)) {
    return recent || mileage
      ? ask(`${digits} could be a run, or not.`, 'run ', ...(recent ? ['@'] : []), ...(mileage ? ['mileage '] : []))
      : run;
  }
  if (mileage && digits.length > 4)
    return recent ? ask(`${digits} could be the mileage or a time.`, 'mileage ', '@') : miles;
  if (mileage && !recent && (hasTime || link !== 'at' || digits.length < 3))
    return digits.length === 1
      ? ask(`Is ${digits} the code, or the number of patients?`, 'code ', 'x', 'mileage ')
      : ask(`Is ${digits} the mileage?`, 'mileage ', ...(hasTime ? [] : ['@']));
  return [3, 4, 6].includes(digits.length) && !hasTime ? time : undefined;
}

/** Settles whether each bare number is a run, a time or an odometer, and asks where it could be two of them. */
export function settleNumbers(clause: Clause, uses: NumberUses = {}): void {
  for (const term of clause.all('number')) {
    // It may be the number of a house on a street that is not understood.
    if (clause.terms[clause.terms.indexOf(term) + 1]?.kind === 'unknown') continue;
    const meaning = meaningOf(clause, term, uses);
    if (meaning) clause.settle([term], meaning);
  }
}

export function takeTime(clause: Clause): Instant | undefined {
  const time = clause.take('time');
  if (time) return readTime(time.typed, clause.context);
  const ago = clause.take('ago');
  return ago && addSeconds(clause.context.now, -60 * ago.minutes);
}

export function takeCard(clause: Clause): Card | undefined {
  const term = clause.take('run');
  if (!term) return undefined;
  const card = cardNumbered(clause.context.state, term.typed);
  if (card) return card;
  const asTenCode = /^10\d\d?$/.test(term.typed) ? [clause.reworded(term, `10-${term.typed.slice(2)}`)] : [];
  throw new Question(
    `There is no run ${term.typed}.`,
    clause.context.agency.radioWords?.some(({ say }) => say.replace(/\D/g, '') === term.typed) ? asTenCode : [],
  );
}
