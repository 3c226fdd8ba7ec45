import { type Card, isIncident, type Response, STAGES } from '../../domain/cards/card.ts';
import { WallClock } from '../../domain/typed-time/wall-clock.ts';
import { CARD_COLUMNS, MAIN_COLUMNS, RESPONSE_COLUMNS } from '../sheets/call-layout.ts';
import { BYTE_ORDER_MARK, type Cell, csvRows } from './csv.ts';
import type { FileWriter } from './file.ts';

const COLUMNS = [...MAIN_COLUMNS, 'als', ...RESPONSE_COLUMNS, 'origin', ...CARD_COLUMNS] as const;

function rowOf(card: Card, response: Response | undefined, first: boolean, clock: WallClock): Cell[] {
  const write = (at: string | undefined): string | undefined => at && clock.write(at);
  const received = clock.write(card.receivedAt);
  const { fields } = card;
  const cells: Record<string, Cell> = {
    ...fields,
    ...response?.fields,
    ...Object.fromEntries(STAGES.map((stage) => [stage, write(response?.times[stage])])),
    runNumber: card.runNumber,
    unit: response?.unitId,
    als: response?.als,
    address: fields.location,
    date: received.slice(0, 10),
    received,
    disposition: response?.fields.disposition ?? fields.disposition,
    notes: first ? card.notes.map(({ text }) => text).join('\n') : undefined,
    origin: card.origin,
    cancelledAt: write(fields.cancelledAt),
    rendezvousEta: write(fields.rendezvousEta),
  };
  return COLUMNS.map((column) => cells[column]);
}

/** A call sheet of every real incident. Times carry their offset, so the hour that autumn repeats reads back right. */
export const cardsCsv: FileWriter = ({ cards, setup }) => {
  const clock = new WallClock(setup.zone);
  const rowsOf = (card: Card | undefined): Cell[][] => {
    if (!card || !isIncident(card)) return [];
    const responses = card.responses.length > 0 ? card.responses : [undefined];
    return responses.map((response, index) => rowOf(card, response, index === 0, clock));
  };
  return {
    head: BYTE_ORDER_MARK + csvRows([COLUMNS]),
    pieces: cards.keys().map((id) => () => csvRows(rowsOf(cards.get(id)))),
    tail: '',
  };
};
