import { isTransport, stageOf } from '../../../functions/domain/cards/card.ts';
import { STATUS_WORDS, type Status } from '../../../functions/domain/units/events.ts';
import { currentRun, type Run } from '../../../functions/domain/units/lookup.ts';
import type { Instant } from '../../../functions/domain/values.ts';
import { atWords, type LineContext, notBefore, readTime, runWords, type Step } from './reading.ts';
import { dispositionsOf, hospitalsOf, matching, oneOf } from './vocabulary.ts';

const TIME = /^(@\d.*|\d{4}|\d{6}|\d\d?:\d\d(:\d\d)?)$/;

/** A time comes last. It may also come first, unless it could be the number of a house. */
function takeTime(words: string[], placeFollows: boolean, context: LineContext): [Instant | undefined, string[]] {
  const [first = '', last = ''] = [words[0], words.at(-1)];
  if (TIME.test(last) || (words.length === 1 && /^\d{3}$/.test(last)))
    return [readTime(last, context), words.slice(0, -1)];
  if (TIME.test(first) && (!placeFollows || /[@:]/.test(first))) return [readTime(first, context), words.slice(1)];
  return [undefined, words];
}

interface Details {
  location?: string;
  destination?: string;
  disposition?: string;
  text?: string;
}

/** After AV come a disposition, a place, or both. A place can start like a code, so only a clear match counts. */
function clearing(words: string[], run: Run, { agency }: LineContext): Details {
  const all = dispositionsOf(agency);
  const fitting = dispositionsOf(agency, isTransport(run.response));
  const text = words.join(' ');
  for (let length = words.length; length > 0; length -= 1) {
    const typed = words.slice(0, length).join(' ').toUpperCase();
    const exact = all.find(({ value }) => value.toUpperCase() === typed);
    if (exact) return { disposition: exact.value, location: words.slice(length).join(' ') || undefined };
  }
  const codes = fitting.filter(({ value }) => value.toUpperCase().startsWith(text.toUpperCase()));
  return codes.length > 0 ? { disposition: oneOf(codes, text) } : { location: text };
}

function detailsOf(status: Status, words: string[], run: Run | undefined, context: LineContext): Details {
  const text = words.join(' ');
  if (!text) return {};
  if (status === 'transporting' || status === 'atHospital')
    return { destination: oneOf(hospitalsOf(context.agency), text) ?? text };
  if (status === 'available') return run ? clearing(words, run, context) : { location: text };
  return status === 'enRoute' && !run ? { location: text } : { text };
}

function detailWords(status: Status, { location, destination, disposition, text }: Details): string {
  const place = destination ?? location;
  const link = status === 'transporting' || status === 'enRoute' ? ' to' : status === 'atHospital' ? ',' : ' at';
  return `${place ? `${link} ${place}` : ''}${disposition ? `, disposition ${disposition}` : ''}${text ? `, “${text}”` : ''}`;
}

/** Names the card that the unit is on now, so that the status lands there however late it is sent. */
export function statusStep(unitId: string, status: Status, words: string[], context: LineContext): Step {
  const run = currentRun(context.state, unitId);
  const isCode = words.length > 1 && matching(dispositionsOf(context.agency), words.slice(1).join(' ')).length > 0;
  const placeFollows = (status === 'available' && !isCode) || (status === 'enRoute' && !run);
  const [typed, rest] = takeTime(words, placeFollows, context);
  const at = notBefore(typed, run ? run.response.times[stageOf(run.response)] : context.state.units.get(unitId)?.since);
  const details = detailsOf(status, rest, run, context);
  return {
    says: `${unitId} ${STATUS_WORDS[status]}${detailWords(status, details)}${atWords(at, context)}${run ? `, ${runWords(run.card)}` : ''}`,
    command: { type: 'SetUnitStatus', unitId, status, cardId: run?.card.id, at, ...details },
  };
}
