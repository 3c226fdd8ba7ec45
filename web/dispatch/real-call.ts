import type { Card } from '../../functions/domain/cards/card.ts';
import { callFieldsOf } from '../sync/call-fields.ts';
import { logOf } from '../sync/downtime-log.ts';
import { current, send } from '../sync/index.ts';
import { HELD } from '../sync/queue.ts';
import { chosenBoard, realOutage, showCard } from './desk.ts';

/** The same on every desk, so that two people who spot one real call make one card. */
export const realIdOf = ({ id }: Card): string => `real-${id}`.slice(0, 80);

/** Copies a call out of a drill, into the real outage or else among the held calls. */
export async function makeReal(card: Card): Promise<void> {
  const units = card.responses.map(({ unitId }) => unitId).join(', ');
  const origin = `First entered in the drill, as run ${card.runNumber}${units && `, with ${units}`}.`;
  const note = [origin, ...card.notes.map(({ text }) => text)].join('\n').slice(0, 8000);
  const sent = await send(
    {
      type: 'OpenCard',
      fields: callFieldsOf(card),
      receivedAt: card.receivedAt,
      note,
    },
    { id: realIdOf(card), to: realOutage.peek() ? current.peek() : logOf(HELD) },
  );
  if (!sent.ok) return;
  chosenBoard.value = 'held';
  showCard(sent.id);
}
