import type { Agency } from '../../domain/agency/schema.ts';
import type { State } from '../../domain/downtime/state.ts';

/** A file that can be written a part at a time, since one answer from Lambda holds at most 6 MB. */
export interface ExportFile {
  head: string;
  /** Each piece is written only when it is asked for. New pieces come last, so a file can grow between parts. */
  pieces: (() => string)[];
  tail: string;
}

export type FileWriter = (state: State, agency: Agency) => ExportFile;

/** At worst each character takes four bytes by the time that it has been quoted twice over. */
const PART_CHARACTERS = 1_000_000;

export function partOf({ head, pieces, tail }: ExportFile, from: number): { text: string; next?: number } {
  let text = from === 0 ? head : '';
  for (let index = from; index < pieces.length; index += 1) {
    if (text.length > PART_CHARACTERS) return { text, next: index };
    text += pieces[index]?.() ?? '';
  }
  return { text: text + tail };
}
