import { DISPATCHERS } from '../access/roles.ts';
import { flagDisorder } from '../cards/checks.ts';
import { cardByNumber } from '../cards/lookup.ts';
import { nextRunNumber } from '../cards/numbering.ts';
import { blankCard } from '../cards/state.ts';
import { flag } from '../flags/state.ts';
import type { Context } from '../lifecycle/model.ts';
import { isFuture, localDateTime } from '../time.ts';
import { joinIfUnknown } from '../units/lookup.ts';
import type { EventBody, State } from '../units/model.ts';
import { rule } from '../units/model.ts';
import { lastTimeOf, paperCardSchema } from './card.ts';
import { cardLike } from './lookup.ts';
import { assignment, closing, isOver, type Paper, responseOf } from './recording.ts';
import { mergeCopies } from './unknown-unit.ts';

function openPaper(state: State, paper: Paper, context: Context): EventBody[] {
  const { id: cardId, runNumber, origin, receivedAt = context.at } = paper;
  const fields =
    origin === 'carriedOver' && !paper.numberMade ? { cadNumber: runNumber, ...paper.fields } : paper.fields;
  const taken = cardByNumber(state, runNumber) !== undefined;
  const numbers = taken ? { runNumber: nextRunNumber(state), provisionalNumber: runNumber } : { runNumber };
  const opening = { ...numbers, origin, receivedAt, fields };
  const clash = `Run ${runNumber} is another call here, so the one on the sheet is run ${numbers.runNumber}.`;
  const responses = paper.responses.map((written) => responseOf(state, paper, written));
  const card = { ...blankCard({ id: cardId, ...opening }), responses };
  const notes = paper.receivedAt ? paper.notes : ['When this call was received is not known.', ...paper.notes];
  return [
    { type: 'CardOpened', cardId, ...opening, ...(taken && { issued: true }) },
    ...(taken ? [flag('numberClash', clash, { cardId })] : []),
    ...notes.map((text) => ({ type: 'NoteAdded', cardId, text }) as const),
    ...responses.flatMap((response) => [
      ...assignment(state, card, response),
      ...(paper.receivedAt ? flagDisorder(state, card, response) : []),
    ]),
    ...(isOver(state, card, paper, context) ? closing(card, paper) : []),
  ];
}

function flagFuture(state: State, paper: Paper, cardId: string, { now }: Context): EventBody[] {
  const last = lastTimeOf(paper);
  if (!last || !isFuture(last, now)) return [];
  const when = localDateTime(last, state.setup.zone);
  return [flag('futureTime', `Run ${paper.runNumber} has a time in the future, ${when}. Check its date.`, { cardId })];
}

const recordPaperCard = rule('RecordPaperCard', {
  summary: "Record a whole card from paper, another site or CAD's list, or merge it with its other copy (D1, D5, D6)",
  roles: DISPATCHERS,
  fields: () => paperCardSchema.unwrap().shape,
  decide(state, paper, context) {
    const card = cardLike(state, paper);
    const events = card ? mergeCopies(state, card, paper, context) : openPaper(state, paper, context);
    if (events.length === 0) return [];
    const unitIds = paper.responses.map(({ unitId }) => unitId);
    return [...joinIfUnknown(state, unitIds), ...events, ...flagFuture(state, paper, card?.id ?? paper.id, context)];
  },
});

export const paperRules = [recordPaperCard];
