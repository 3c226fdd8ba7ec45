import * as z from 'zod';
import { STAGES, type Times, timesSchema } from '../cards/card.ts';
import { newCardFieldsSchema, responseFieldsSchema } from '../cards/fields.ts';
import { type Instant, instant, longText, runNumber, unitId } from '../values.ts';

/** What a complete card has, and a sheet may never have been meant to hold. */
export const CHECKED_FIELDS = ['location', 'destination', 'disposition', 'dispatched', 'available'] as const;

/** A whole card, as it comes from paper, from another site or from CAD's list. */
export const paperCardSchema = z.lazy(() =>
  z.object({
    runNumber: runNumber.describe('Kept as it is. A card that has this number already is merged with it.'),
    numberMade: z.literal(true).optional().describe("The sheet had no run number, so this one is not CAD's."),
    origin: z.enum(['paper', 'onSite', 'carriedOver']).default('paper'),
    receivedAt: instant.optional().describe('Left out only when what was salvaged from CAD does not say'),
    fields: newCardFieldsSchema.default({}),
    responses: z
      .array(
        z.strictObject({
          unitId,
          als: z.boolean().optional().describe('As in the lineup, if left out'),
          times: timesSchema.default({}),
          fields: responseFieldsSchema.default({}),
        }),
      )
      .max(300)
      .default([]),
    notes: z.array(longText).max(100).default([]),
    finished: z
      .literal(true)
      .optional()
      .describe('The call is over, however recent it is and whatever times it lacks.'),
    notKept: z
      .array(z.enum(CHECKED_FIELDS))
      .optional()
      .describe('What the source holds for no card at all, so that this one is not flagged for lacking it'),
  }),
);

export type PaperCard = z.output<typeof paperCardSchema>;
export type PaperResponse = PaperCard['responses'][number];

/** A response's times, in the order of the stages. */
export const timesIn = (times: Times): Instant[] => STAGES.flatMap((stage) => times[stage] ?? []);

/** The latest moment that a card tells of. */
export function lastTimeOf({
  receivedAt,
  responses,
}: Pick<PaperCard, 'receivedAt' | 'responses'>): Instant | undefined {
  return [...(receivedAt ? [receivedAt] : []), ...responses.flatMap(({ times }) => timesIn(times))].sort().at(-1);
}
