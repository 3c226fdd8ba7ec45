/** The headings are looked for among this many rows from the top. */
export const HEADING_ROWS = 50;

/** A worksheet, or a text file as one delimiter splits it. */
export interface Grid {
  /** A worksheet's name. */
  name?: string;
  /** A worksheet that its author has hidden. */
  hidden?: boolean;
  top: string[][];
  rows(): string[][];
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: terminal color codes and padding are what it removes
const INVISIBLE = /\u001b\[[\d;]*m|[\u0000-\u0008\u000e-\u001f\u007f\u200b\ufeff]/g;
const PLAIN = /^[ -~]*$/;
const ODD_SPACE = /[\u00a0\u2007\u202f]/g;

/** The start of a formula, or of text whose own apostrophe would be taken for the guard. */
const NEEDS_GUARD = /^('*[=+\-@＝＋－＠]|'+\d+$)/;

/** A spreadsheet would run a cell that starts like a formula. An apostrophe in front keeps it text. */
export const guardCell = (text: string): string => (NEEDS_GUARD.test(text) ? `'${text}` : text);

/** What a cell says, without what only the file needed. It undoes `guardCell`. */
export function cleanCell(cell: string | undefined): string {
  if (!cell) return '';
  const text = (PLAIN.test(cell) ? cell : cell.replace(INVISIBLE, '').replace(ODD_SPACE, ' ').normalize()).trim();
  if (text[0] === "'" && NEEDS_GUARD.test(text)) return text.slice(1);
  // This is how exporters make Excel keep leading zeros.
  return text[0] === '=' ? text.replace(/^="([^"]*)"$/, '$1') : text;
}

/** How people and databases leave a cell empty. */
export const isNothing = (cell: string): boolean =>
  /^([-–—_*:?./ ]*|[(<[]?(#?n[/.]?a\.?|none|null|nil|nan|nat|blank|empty|undefined|not applicable)[)>\]]?|#null!|\\n)$/i.test(
    cell,
  );

/** What people write in a cell that is to hold a time, a unit or a number when there is none. */
export const isPlaceholder = (cell: string): boolean =>
  isNothing(cell) || /^[(<[]?(unk|unknown|tb[ad]|not (known|recorded|available|reported))[)>\]]?$/i.test(cell);

export function readYesNo(cell: string): boolean | undefined {
  if (/^(y|yes|t|true|1|x|✓|✔|on)\.?$/i.test(cell)) return true;
  return /^(n|no|f|false|0|off)\.?$/i.test(cell) ? false : undefined;
}
