import { cardsCsv } from './cards-csv.ts';
import type { FileWriter } from './file.ts';
import type { WrittenFile } from './names.ts';
import { nemsisCad } from './nemsis.ts';
import { radioLogCsv } from './radio-log-csv.ts';

/** Every card in full, one to a line, void and merged ones included. */
const cardsJsonl: FileWriter = ({ cards }) => ({
  head: '',
  pieces: cards.keys().map((id) => () => `${JSON.stringify(cards.get(id))}\n`),
  tail: '',
});

export const WRITERS: Record<WrittenFile, FileWriter> = {
  'cards.csv': cardsCsv,
  'cards.jsonl': cardsJsonl,
  'radio-log.csv': radioLogCsv,
  'nemsis-cad.xml': nemsisCad,
};
