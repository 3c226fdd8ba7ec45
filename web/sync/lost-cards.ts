import type { User } from '../../functions/domain/access/roles.ts';
import { type Card, isIncident, STAGE_WORDS, STAGES } from '../../functions/domain/cards/card.ts';
import type { State } from '../../functions/domain/downtime/state.ts';
import { Refusal } from '../../functions/domain/problem.ts';
import { localTime } from '../../functions/domain/time.ts';
import { callFieldsOf } from './call-fields.ts';
import type { Queued } from './queue.ts';

function noteOn({ responses, notes }: Card, zone: string): string {
  const units = responses.map(({ unitId, times }) => {
    const stages = STAGES.flatMap((stage) =>
      times[stage] ? `${STAGE_WORDS[stage]} ${localTime(times[stage], zone)}` : [],
    );
    return `${unitId}: ${stages.join(', ')}`;
  });
  return ['The server lost this card, and a console sent it again.', ...units, ...notes.map(({ text }) => text)]
    .join('\n')
    .slice(0, 8000);
}

/**
 * A server that lost power, or came back from a backup, may lack cards that this console has seen.
 * Each goes on the review list, ready to send again. It keeps its id, so several desks make one card of it.
 */
export function lostCards(seen: State, server: State, user: User): Queued[] {
  return seen.cards
    .values()
    .filter((card) => isIncident(card) && !server.cards.has(card.id))
    .map((card) => {
      const { id, receivedAt: at } = card;
      const fields = callFieldsOf(card);
      const { problem } = new Refusal(
        410,
        'lost',
        `The server has lost run ${card.runNumber}. Check all open cards and units.`,
      );
      const command = {
        type: 'OpenCard',
        id,
        at,
        runNumber: card.runNumber,
        fields,
        note: noteOn(card, seen.setup.zone),
      };
      return { command, downtimeId: seen.downtime.id, user, queuedAt: at, problem };
    });
}
