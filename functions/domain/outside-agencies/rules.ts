import { DISPATCHERS } from '../access/roles.ts';
import { cardId, requireCard } from '../cards/lookup.ts';
import { rule } from '../command-post/model.ts';
import { conflict } from '../problem.ts';
import { shortText, text } from '../values.ts';

const requestPolice = rule('RequestPolice', {
  summary: 'Make the linked card for the police dispatcher (C6)',
  roles: DISPATCHERS,
  fields: () => ({ cardId, reason: text(500).optional() }),
  decide(state, { cardId, reason }) {
    const card = requireCard(state, cardId);
    if (!card.police) return [{ type: 'PoliceCardMade', cardId: card.id, number: `${card.runNumber}-P`, reason }];
    if (!reason || reason === card.police.reason) return [];
    return [{ type: 'NoteAdded', cardId: card.id, text: `Police asked for again: ${reason}` }];
  },
});

const deliverPoliceCard = rule('DeliverPoliceCard', {
  summary: 'Record that the police dispatcher has the police card (C6, D6)',
  roles: DISPATCHERS,
  fields: () => ({
    cardId,
    to: shortText.optional(),
    carriedBy: shortText.optional().describe('The runner, if left out'),
  }),
  decide(state, { cardId, to, carriedBy }) {
    const card = requireCard(state, cardId);
    if (!card.police) throw conflict('no-police-card', `Run ${card.runNumber} has no police card.`);
    if (card.police.delivered) return [];
    const runner = state.positions.find(({ position }) => position === 'runner')?.name;
    return [{ type: 'PoliceCardDelivered', cardId: card.id, to, carriedBy: carriedBy ?? runner }];
  },
});

const recordNotification = rule('RecordNotification', {
  summary: 'Record that fire, state police or another agency was called (C6)',
  roles: DISPATCHERS,
  fields: () => ({ cardId, agency: shortText, contact: shortText.optional().describe('Who took the message') }),
  decide: (state, { cardId, agency, contact }) => [
    { type: 'AgencyNotified', cardId: requireCard(state, cardId).id, agency, contact },
  ],
});

export const outsideAgencyRules = [requestPolice, deliverPoliceCard, recordNotification];
