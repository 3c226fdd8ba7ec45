import * as z from 'zod';

/** A moment in UTC, always in `toISOString()` form, so that two of them compare as strings. */
export type Instant = string;

const [FIRST_MS, LAST_MS] = [Date.parse('0000-01-01T00:00:00.000Z'), Date.parse('9999-12-31T23:59:59.999Z')];

/** Kept within the years 0000 to 9999. Beyond them the year gains a sign, and sorts before every other. */
export const instantAt = (ms: number): Instant => new Date(Math.min(Math.max(ms, FIRST_MS), LAST_MS)).toISOString();

export const instant = z.iso
  .datetime({ offset: true, abort: true, error: 'must be a time with its offset, such as 2026-03-14T23:41:00-04:00' })
  .overwrite((value) => instantAt(Date.parse(value)));

/** Ids become keys, paths and links. Names that every object inherits are kept out of them. */
export const identifier = z
  .string()
  .regex(/^[A-Za-z0-9][\w.:-]{0,79}$/, 'must be 1 to 80 letters, digits, dots, colons, dashes or underscores')
  .refine((value) => !(value in Object.prototype), 'is a reserved word');

export const text = (max: number): z.ZodString => z.string().trim().min(1, 'must not be empty').max(max);

export const shortText = text(200);
export const longText = text(8000);

/** A unit's call sign. `e7 ` and `E7` are the same unit. */
export const unitId = text(24).overwrite((value) => value.toUpperCase().replace(/\s+/g, ' '));

/** Stands for the unit of a response whose sheet has its times and not its name. It never joins the matrix. */
export const UNKNOWN_UNIT = 'UNKNOWN';

/** A run or CAD number, kept as typed: `00412` keeps its zeros. */
export const runNumber = text(40);

/** The shape of a change to single fields: an absent field is left alone, and `null` empties it. */
export type Patch<Fields> = { [Name in keyof Fields]?: Fields[Name] | null };

type PatchShape<Shape extends Record<string, z.ZodType>> = {
  [Name in keyof Shape]: z.ZodOptional<z.ZodNullable<Shape[Name]>>;
};

export function patchOf<Shape extends Record<string, z.ZodType>>(
  shape: Shape,
): z.ZodObject<PatchShape<Shape>, z.core.$strict> {
  const nullable = Object.entries(shape).map(([name, schema]) => [name, schema.nullable().optional()]);
  return z.strictObject(Object.fromEntries(nullable) as PatchShape<Shape>);
}

export function applyPatch<Fields extends object>(fields: Fields, patch: Patch<Fields>): Fields {
  const given = Object.entries(patch).filter(([, value]) => value !== undefined);
  const merged = Object.entries({ ...fields, ...Object.fromEntries(given) });
  return Object.fromEntries(merged.filter(([, value]) => value !== null)) as Fields;
}

export function keysOf<Fields extends object>(fields: Fields): (keyof Fields & string)[] {
  return Object.keys(fields) as (keyof Fields & string)[];
}
