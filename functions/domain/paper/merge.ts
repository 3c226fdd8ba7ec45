import { type Card, isWaiting, type Response, STAGES } from '../cards/card.ts';
import { flagDisorder, flagIncomplete } from '../cards/checks.ts';
import { joinHazards } from '../cards/hazards.ts';
import { addressOf } from '../cards/lookup.ts';
import { moreUrgent } from '../cards/urgency.ts';
import { flag } from '../flags/state.ts';
import type { Context } from '../lifecycle/model.ts';
import type { EventBody, State } from '../units/model.ts';
import type { PaperResponse } from './card.ts';
import { type Comparison, compareFields, compareTimes, pairResponses, timeDifference } from './compare.ts';
import { cardToTheMinute, responseToTheMinute } from './minutes.ts';
import { assignment, closing, isOver, type Paper, responseOf } from './recording.ts';

interface Merged {
  response: Response;
  events: EventBody[];
  differences: string[];
}

function fillResponse(state: State, card: Card, old: Response, written: PaperResponse): Merged {
  const times = compareTimes(card, old.times, written, state.setup.zone);
  const known = { ...old.fields, disposition: old.fields.disposition ?? card.fields.disposition };
  const fields = compareFields(card, known, written.fields, `${old.unitId}'s `);
  const response = { ...old, times: { ...old.times, ...times.adds }, fields: { ...old.fields, ...fields.adds } };
  const address = addressOf(card, old);
  const events: EventBody[] = [];
  if (Object.keys(fields.adds).length > 0) events.push({ type: 'ResponseEdited', ...address, fields: fields.adds });
  for (const stage of STAGES) {
    const time = times.adds[stage];
    if (time) events.push({ type: 'TimeRecorded', ...address, stage, time });
  }
  events.push(...flagDisorder(state, cardToTheMinute(card), responseToTheMinute(response), responseToTheMinute(old)));
  return { response, events, differences: [...times.differences, ...fields.differences] };
}

function addResponse(state: State, card: Card, paper: Paper, written: PaperResponse): Merged {
  const times = compareTimes(card, {}, written, state.setup.zone).adds;
  const response = { ...responseOf(state, paper, written), times };
  const { unitId } = response;
  const unfinished = card.status === 'closed' && !times.available && !paper.notKept?.includes('available');
  const events = [
    ...assignment(state, card, response),
    ...flagDisorder(state, cardToTheMinute(card), responseToTheMinute(response)),
    ...flagIncomplete(card, unfinished ? [{ field: 'times.available', message: `${unitId}'s available time` }] : []),
  ];
  return { response, events, differences: [] };
}

const linesOf = (text: string): string[] => text.split('\n').map((line) => line.replace(/\s+/g, ' ').trim());

/** A sheet runs a card's notes together, so they are compared line by line. */
function newNotes(card: Card, notes: readonly string[]): string[] {
  const known = new Set(card.notes.flatMap(({ text }) => linesOf(text)));
  return notes
    .map((note) => linesOf(note).filter((line) => line && !known.has(line)))
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'));
}

/** The card's own value stands. The other goes in a note, where it stays with the card after the flag is resolved. */
function disagreement(card: Card, differences: readonly string[]): EventBody[] {
  const lines = newNotes(
    card,
    differences.map((difference) => `Two copies disagree: ${difference}.`),
  );
  if (lines.length === 0) return [];
  const listed = differences.filter((difference) => lines.some((line) => line.includes(difference)));
  return [
    { type: 'NoteAdded', cardId: card.id, text: lines.join('\n') },
    flag('disagreement', `Two copies of run ${card.runNumber} disagree: ${listed.join('; ')}.`, { cardId: card.id }),
  ];
}

/** A hazard or a higher priority that only the other copy has goes on the card, whatever else they disagree about. */
function compareCall(state: State, card: Card, { fields: { hazard, ...theirs } }: Paper): Comparison<Card['fields']> {
  const { adds, differences } = compareFields<Card['fields']>(card, card.fields, theirs);
  const hazards = joinHazards(card.fields.hazard, hazard);
  const priority = moreUrgent(state, card.fields.priority, theirs.priority);
  if (hazard && hazards !== card.fields.hazard) adds.hazard = hazards;
  if (priority !== card.fields.priority) adds.priority = priority;
  return { adds, differences };
}

/** Fills the card's blanks from another copy of it (D5). */
export function mergePaper(state: State, card: Card, paper: Paper, context: Context): EventBody[] {
  const fields = compareCall(state, card, paper);
  const pairs = pairResponses(card, paper.responses);
  const merged = paper.responses.map((written) => {
    const old = pairs.get(written);
    return old ? fillResponse(state, card, old, written) : addResponse(state, card, paper, written);
  });
  const cardId = card.id;
  const added: EventBody[] = [
    ...(Object.keys(fields.adds).length > 0 ? [{ type: 'CardEdited', cardId, fields: fields.adds } as const] : []),
    ...merged.flatMap(({ events }) => events),
    ...newNotes(card, paper.notes).map((text) => ({ type: 'NoteAdded', cardId, text }) as const),
  ];
  const untouched = card.responses.filter(({ id }) => !merged.some(({ response }) => response.id === id));
  const after = {
    ...card,
    fields: { ...card.fields, ...fields.adds },
    responses: [...untouched, ...merged.map(({ response }) => response)],
  };
  // A card that a dispatcher opened is for a dispatcher to close.
  const cameFromASheet = card.origin === 'paper' || card.origin === 'carriedOver';
  const waitsAgain = card.responses.length > 0 && isWaiting(card) && isWaiting(after);
  const finishes = card.status === 'open' && cameFromASheet && !waitsAgain && !card.police && added.length > 0;
  const { zone } = state.setup;
  return [
    ...added,
    ...disagreement(card, [
      ...(card.status === 'void' ? ['it is void here and a call on the other copy'] : []),
      ...timeDifference('it was received', card.receivedAt, paper.receivedAt ?? card.receivedAt, zone),
      ...fields.differences,
      ...merged.flatMap(({ differences }) => differences),
    ]),
    ...(finishes && isOver(state, after, paper, context) ? closing(after, paper) : []),
  ];
}
