import * as z from 'zod';
import { identifier, shortText, text, unitId } from '../values.ts';
import { list, phone } from './fields.ts';
import { radioWordSchema } from './radio-words.ts';

export const lineupUnitSchema = z.strictObject({
  id: unitId,
  kind: shortText.optional().describe('Such as medic, engine or helicopter'),
  als: z.boolean().optional().describe('Advanced life support'),
  station: shortText.optional(),
  crew: shortText.optional(),
});

const codeSchema = z.strictObject({ code: text(40), label: shortText });

/** The part of an agency file that the dispatch floor works from. */
export const floorSettings = () => ({
  lineup: list(lineupUnitSchema.extend({ logins: list(shortText, 20).describe("Crews' usernames") }), 1000),
  channels: list(z.strictObject({ id: identifier, name: shortText, tactical: z.boolean().optional() }), 50),
  hospitals: list(z.strictObject({ id: identifier, name: shortText, phone: phone.optional() })),
  outsideAgencies: list(
    z.strictObject({
      name: shortText,
      phone: phone.optional(),
      airService: z
        .boolean()
        .optional()
        .describe('The regional air service, which is asked about Coast Guard transfers (G4)'),
    }),
  ),
  codes: z
    .strictObject({
      priorities: list(codeSchema, 20).describe('Most urgent first'),
      sources: z.array(shortText).max(20).default(['E-911', 'EMS phone', "Sheriff's phone", 'Tie line']),
      callTypes: list(shortText),
      dryRun: list(codeSchema).describe('Dispositions of a response with no transport'),
      patient: list(codeSchema).describe('Dispositions of a transported patient'),
    })
    .prefault({}),
  radioWords: z
    .array(radioWordSchema)
    .max(300)
    .optional()
    .describe('Your own 10-codes and words, for the command line'),
});

export type LineupUnit = z.output<typeof lineupUnitSchema>;
