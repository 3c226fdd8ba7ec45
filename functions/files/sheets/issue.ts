import { Refusal } from '../../domain/problem.ts';

/** Something wrong with a sheet. Rows count from 1, as a spreadsheet shows them. */
export interface Issue {
  row?: number;
  /** The heading, as the sheet has it. */
  column?: string;
  message: string;
  /** The reading option that would settle it. */
  option?: 'columns' | 'date' | 'dateOrder' | 'repeatedHour' | 'sheet';
  /** The option's possible values, where they depend on the file. */
  among?: string[];
}

export interface Found {
  headings: string[];
  /** The heading that each column was read from. */
  columns: Record<string, string>;
}

const ISSUES_SHOWN = 20;

function placeOf({ row, column }: Issue): string {
  return [row && `row ${row}`, column && `column "${column}"`].filter(Boolean).join(', ');
}

/** A sheet that cannot be read. Nothing of it is used. */
export class SheetError extends Refusal {
  constructor(
    readonly issues: Issue[],
    /** What the sheet's headings seem to be, for someone who is to map them. */
    readonly found: Found = { headings: [], columns: {} },
  ) {
    const errors = issues.slice(0, ISSUES_SHOWN).map((issue) => ({ field: placeOf(issue), message: issue.message }));
    const lines = errors.map(({ field, message }) => (field ? `${field}: ${message}` : message));
    if (issues.length > ISSUES_SHOWN) lines.push(`and ${issues.length - ISSUES_SHOWN} more`);
    super(422, 'unreadable-sheet', lines.join('\n'), { errors });
  }
}

export const unreadable = (message: string, row?: number): SheetError => new SheetError([{ row, message }]);
