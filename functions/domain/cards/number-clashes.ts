import { type FlagEvent, flag } from '../flags/state.ts';
import { type Card, isIncident } from './card.ts';
import { cardByNumber } from './lookup.ts';
import type { EventBody, State } from './model.ts';
import { comesAfter, countOn, stepsBetween } from './numbering.ts';
import { cardsWithIds, holderOfAlias, numberKey } from './state.ts';

/** One command's events must fit in one entry of the log. */
const MOST_FLAGGED = 400;

const clash = ({ id: cardId }: Card, message: string): FlagEvent => flag('numberClash', message, { cardId });

/** CAD knows this call by the same number. */
const isCadsOwn = ({ entered, runNumber, fields: { cadNumber } }: Card): boolean =>
  cadNumber ? numberKey(cadNumber) === numberKey(runNumber) : entered !== undefined;

/** The cards numbered between CAD's last number as it was logged before and as it is now. */
function overtaken(state: State): FlagEvent[] {
  const { logged, loggedBefore } = state.numbering;
  if (!logged || !loggedBefore || !comesAfter(logged, loggedBefore)) return [];
  const numbers = state.cardIdByNumber
    .keys()
    .filter((key) => comesAfter(key, loggedBefore) && !comesAfter(key, logged));
  const cardIds = numbers.flatMap((key) => state.cardIdByNumber.get(key) ?? []);
  const cards = cardsWithIds(state, cardIds).filter((card) => isIncident(card) && !isCadsOwn(card));
  return cards.slice(0, MOST_FLAGGED).map((card, index) => {
    const rest = index === MOST_FLAGGED - 1 && cards.length > MOST_FLAGGED;
    const which = rest ? `runs ${card.runNumber} to ${cards.at(-1)?.runNumber}` : `run ${card.runNumber}`;
    return clash(card, `CAD had reached ${logged}, so it may have another call under the number of ${which}.`);
  });
}

function sharedCadNumber(state: State, cardId: string): FlagEvent[] {
  const card = state.cards.get(cardId);
  const cadNumber = card?.fields.cadNumber;
  if (!card || !cadNumber) return [];
  const other = [holderOfAlias(state, cadNumber), cardByNumber(state, cadNumber)].find(
    (each) => each && each.id !== cardId && isIncident(each),
  );
  if (!other) return [];
  return [
    clash(card, `${cadNumber} is CAD's number for run ${card.runNumber}, and also names run ${other.runNumber}.`),
  ];
}

/** A card's own number may be CAD's for another call: known to be, or issued while CAD was issuing them too. */
function sharedRunNumber(state: State, cardId: string, issued = false): FlagEvent[] {
  const card = state.cards.get(cardId);
  if (!card) return [];
  const { runNumber } = card;
  const other = holderOfAlias(state, runNumber);
  if (other && other.id !== cardId) return [clash(card, `${runNumber} also names run ${other.runNumber}.`)];
  const alongsideCad = state.phase === 'hybrid';
  return issued && alongsideCad && state.numbering.logged && comesAfter(runNumber, state.numbering.logged)
    ? [clash(card, `Run ${runNumber} was numbered after CAD came back, so CAD may give that number to another call.`)]
    : [];
}

/** Any further ahead than this, a number is more likely a slip of the finger. */
const MOST_SKIPPED = 500n;

/** A call carried over under a number past CAD's last shows that CAD got further than was logged. */
export function followCadNumbers(
  { numbering: { last, logged = '' } }: State,
  events: readonly EventBody[],
): EventBody[] {
  return events.flatMap((event): EventBody[] => {
    const runNumber = event.type === 'CardOpened' && event.origin === 'carriedOver' && event.fields.cadNumber;
    if (!runNumber || last === undefined) return [];
    const ahead = stepsBetween(logged, runNumber) ?? 0n;
    if (ahead <= 0n || ahead > MOST_SKIPPED) return [];
    // It keeps the series' own width, whatever zeros were left off.
    return [{ type: 'LastRunNumberLogged', runNumber: countOn(logged, ahead) }];
  });
}

/** One run number names one call, or the clash is flagged. */
export function flagNumberClashes(after: State, events: readonly EventBody[]): FlagEvent[] {
  return events.flatMap((event) => {
    if (event.type === 'LastRunNumberLogged') return overtaken(after);
    if (event.type === 'CardEdited' && event.fields.cadNumber) return sharedCadNumber(after, event.cardId);
    if (event.type !== 'CardOpened') return [];
    // A number that was entered twice is flagged as that. The one that the card gets instead may still be CAD's.
    const twice = events.some(
      (each) => each.type === 'FlagRaised' && ['disagreement', 'numberClash'].includes(each.kind),
    );
    const shared = twice ? [] : sharedCadNumber(after, event.cardId);
    return [...shared, ...sharedRunNumber(after, event.cardId, event.issued)].slice(0, 1);
  });
}
