import * as z from 'zod';
import { instant } from '../values.ts';
import { briefingSchema } from './briefing.ts';
import { ORIGINS, timesSchema } from './card.ts';
import { newCardFieldsSchema, planShape, responseFieldsSchema } from './fields.ts';
import { MILESTONES } from './milestones.ts';

// The shape of a card, for its type, sheets and the OpenAPI document. The rules never load this.

/** The schema of each field, by name. */
export const callShape = newCardFieldsSchema.unwrap().shape;
export const responseShape = responseFieldsSchema.unwrap().shape;

export const cardFieldsSchema = z.strictObject({ ...callShape, ...z.object(planShape).partial().shape });

const mark = { at: instant, by: z.string() };

export const responseSchema = z
  .object({
    id: z.string(),
    unitId: z.string(),
    als: z.boolean(),
    times: timesSchema,
    fields: responseFieldsSchema,
    brokenOff: z.enum(['diverted', 'outOfService', 'offDuty']).optional().describe('Why it left the call unfinished'),
    milestones: z.partialRecord(z.enum(MILESTONES), instant).optional(),
    divertedFrom: z.string().optional().describe('The hospital that it was bound for before it was diverted'),
    superseded: z.literal(true).optional().describe('It was done with the call before the call needed a unit again'),
    knows: briefingSchema.optional().describe('What the crew was last told, where the card has changed since'),
    stoodDown: z.literal(true).optional().describe('The card was ended on its way there, and it has not been told'),
    emrChecked: z.object(mark).optional().describe("The crew checked CAD's address and times against its EMR (R5)"),
  })
  .meta({ id: 'Response' });

export const cardSchema = z
  .object({
    id: z.string(),
    runNumber: z.string(),
    provisionalNumber: z.string().optional().describe('What an offline console called it'),
    origin: z.enum(ORIGINS),
    status: z.enum(['open', 'closed', 'void', 'merged']),
    receivedAt: instant,
    openedBy: z.string(),
    fields: cardFieldsSchema,
    editedAt: z.record(z.string(), instant).describe('When each field was last changed after the card was opened'),
    responses: z.array(responseSchema),
    queuedFor: z.string().optional().describe('The busy unit that is to take this call next'),
    notes: z.array(z.object({ id: z.string(), ...mark, text: z.string(), relayedTo: z.string().optional() })),
    notifications: z.array(z.object({ ...mark, agency: z.string(), contact: z.string().optional() })),
    police: z
      .object({
        number: z.string(),
        ...mark,
        reason: z.string().optional(),
        delivered: z.object({ ...mark, to: z.string().optional(), carriedBy: z.string().optional() }).optional(),
      })
      .optional(),
    supervisorTold: z.object({ ...mark, name: z.string().optional() }).optional(),
    notDuplicateOf: z.array(z.string()),
    ended: z
      .object({
        ...mark,
        reason: z.string().optional(),
        handedToCad: z.boolean().optional(),
        checked: z.object(mark).optional().describe('Who found, after CAD failed again, that the call needs nothing'),
      })
      .optional()
      .describe('How it was closed, voided or merged'),
    mergedInto: z.string().optional(),
    mergedIds: z.array(z.string()).optional().describe('The cards that have been merged into it'),
    lastCallAt: instant.optional().describe('When the latest of the calls that were merged unfinished came in'),
    revivedAt: instant.optional().describe('When it was last reopened, or took in an unfinished call'),
    claimed: z.object(mark).optional().describe('Who is entering it in CAD'),
    entered: z.object(mark).optional().describe('Who entered it in CAD (R3)'),
    heldByCad: z
      .enum(['throughout', 'untilItFailed'])
      .optional()
      .describe('CAD took the call while only the terminals were down (D7). `throughout` needs no back-entry.'),
    seqs: z.array(z.int()).describe('The log entries that hold its history'),
  })
  .meta({ id: 'Card' });
