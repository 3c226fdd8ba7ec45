/** Someone else's text on one line, with nothing in it that a terminal would act on. */
export const printable = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');

export function printLines(lines: readonly string[]): void {
  if (lines.length > 0) console.log(lines.map(printable).join('\n'));
}

const LINES_SHOWN = 20;

/** The start of a long list. `--json` has all of it. */
export function firstOf(lines: readonly string[]): string[] {
  const more = lines.length > LINES_SHOWN ? [`and ${lines.length - LINES_SHOWN} more`] : [];
  return [...lines.slice(0, LINES_SHOWN), ...more].map((line) => `  ${line}`);
}
