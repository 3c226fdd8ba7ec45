import { DISPATCHERS } from '../access/roles.ts';
import { behind, briefingSchema, changedSince, untold } from '../cards/briefing.ts';
import { addressOf, cardId, requireCard, requireResponse } from '../cards/lookup.ts';
import { startOf } from '../cards/state.ts';
import { conflict } from '../problem.ts';
import { activeRuns } from '../units/lookup.ts';
import { type EventBody, rule } from '../units/model.ts';
import { unitId } from '../values.ts';
import { leaveCard } from './assign.ts';

const tellCrew = rule('TellCrew', {
  summary: 'Record that a responding crew has been told what changed on its card. Its alert stays until then.',
  roles: DISPATCHERS,
  fields: () => ({
    cardId,
    unitId: unitId.optional().describe('Every unit on the card, if left out'),
    seen: briefingSchema.optional().describe('What was read out. Any change from it is still to be told.'),
  }),
  decide(state, { cardId, unitId, seen }, { at, late }) {
    const card = unitId ? requireResponse(state, { cardId, unitId }).card : requireCard(state, cardId);
    const unheard = late ? changedSince(card, at) : [];
    return card.responses
      .filter((response) => response.unitId === (unitId ?? response.unitId))
      .flatMap((response): EventBody[] => {
        const news = untold(card, response);
        const knows = behind(card, seen ?? Object.fromEntries(unheard.map((name) => [name, response.knows?.[name]])));
        const left = untold(card, { ...response, knows, stoodDown: undefined });
        // With nothing to tell, a crew may still have been read something that the card does not say.
        if (news.length === 0 && left.length === 0) return [];
        const told = news.filter((each) => !left.includes(each));
        return [{ type: 'CrewTold', ...addressOf(card, response), news: told, knows }];
      });
  },
});

const chooseCall = rule('ChooseCall', {
  summary: 'Say which call a unit that is on two is really on. It leaves the others, which wait if they need a unit.',
  roles: DISPATCHERS,
  fields: () => ({ unitId, cardId: cardId.describe('The call that it stays on') }),
  decide(state, { unitId, cardId }, { at, late }) {
    const chosen = requireCard(state, cardId);
    const runs = activeRuns(state, unitId);
    if (!runs.some(({ card }) => card.id === chosen.id))
      throw conflict('unit-not-on-card', `${unitId} is not on run ${chosen.runNumber}.`);
    const others = runs.filter(({ card }) => card.id !== chosen.id);
    const unforeseen = late && others.find(({ card, response }) => startOf(card, response) > at);
    if (unforeseen) throw conflict('moved-since', `${unitId} has been sent to run ${unforeseen.card.runNumber} since.`);
    return [...new Set(others.map(({ card }) => card))].flatMap((card) => leaveCard(card, unitId, at, 'diverted'));
  },
});

export const crewRules = [tellCrew, chooseCall];
