import { Refusal } from '../../domain/problem.ts';
import type { ColumnMap } from './headings.ts';

/** Something wrong with a sheet. Rows count from 1, as a spreadsheet shows them. */
export interface Issue {
  row?: number;
  /** The heading, as the sheet has it. */
  column?: string;
  message: string;
  /** The reading option that would settle it. */
  option?: 'columns' | 'date' | 'dateOrder' | 'repeatedHour' | 'sheet' | 'matches';
  /** The option's possible values, where they depend on the file. */
  among?: string[];
  /** Who a name in a roster could be. The answer is one of these people's ids, `new` or `skip`. */
  doubt?: { name: string; people: { id: string; name: string; title?: string }[] };
}

/** What became of one of the sheet's columns. */
export interface ColumnReading {
  heading: string;
  /** Its first value. */
  sample?: string;
  /** Empty if it was not read. */
  readAs: string[];
  /** Why it was read so, or was not, where that is not plain. */
  remark?: string;
}

export interface Found {
  headings: string[];
  /** The heading that each column was read from. */
  columns: Record<string, string>;
  /** Every column of the sheet, from left to right. */
  reading: ColumnReading[];
  /** The same for every sheet with these headings, in any order. */
  headingsKey: string;
  /** What people chose, this time or before. */
  chosen: ColumnMap;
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
    readonly found: Found = { headings: [], columns: {}, reading: [], headingsKey: '', chosen: {} },
  ) {
    const errors = issues.slice(0, ISSUES_SHOWN).map((issue) => ({ field: placeOf(issue), message: issue.message }));
    const lines = errors.map(({ field, message }) => (field ? `${field}: ${message}` : message));
    if (issues.length > ISSUES_SHOWN) lines.push(`and ${issues.length - ISSUES_SHOWN} more`);
    super(422, 'unreadable-sheet', lines.join('\n'), { errors });
  }
}

export const unreadable = (message: string, row?: number): SheetError => new SheetError([{ row, message }]);
