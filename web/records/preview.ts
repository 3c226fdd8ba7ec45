import type { JSX } from 'preact';
import type { Prepared } from '../../client/import-sheet.ts';

/** What an import would do, as the console shows it. */
export interface Preview extends Prepared {
  summary: string;
  details: JSX.Element;
  /** What its button imports, such as `12 cards`. */
  what: string;
}
