import * as z from 'zod';

export const SHEET_KINDS = ['cards', 'active', 'lineup', 'roster'] as const;
export type SheetKind = (typeof SHEET_KINDS)[number];

export const sheetColumnsSchema = z
  .record(z.string().regex(/^[a-z][A-Za-z0-9]{0,39}$/), z.string().max(300).nullable())
  .refine((columns) => Object.keys(columns).length <= 100, 'must name at most 100 columns')
  .describe("From a column's name to the sheet's heading for it. Null leaves the column out.");

export const headingsKeySchema = z.string().regex(/^[0-9a-f]{32}$/, 'must be 32 hexadecimal digits');

/** How someone chose to read a sheet, kept for the next one with the same headings. */
export const sheetChoiceSchema = z.object({
  headingsKey: headingsKeySchema.describe('A hash of the headings'),
  columns: sheetColumnsSchema,
  savedBy: z.string(),
});
export type SheetChoice = z.infer<typeof sheetChoiceSchema>;
