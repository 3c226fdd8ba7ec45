import { DISPATCHERS } from '../access/roles.ts';
import { cardId, requireCard } from '../cards/lookup.ts';
import { rule } from '../cards/model.ts';
import { shortText } from '../values.ts';

const tellSupervisor = rule('TellSupervisor', {
  summary: 'Record that the supervisor knows of a Coast Guard request. Its alert stays until then (G1).',
  roles: DISPATCHERS,
  fields: () => ({ cardId, name: shortText.optional().describe('The supervisor') }),
  decide(state, { cardId, name }) {
    const card = requireCard(state, cardId);
    return card.supervisorTold ? [] : [{ type: 'SupervisorTold', cardId: card.id, name }];
  },
});

export const coastGuardRules = [tellSupervisor];
