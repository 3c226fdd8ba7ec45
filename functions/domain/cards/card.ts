import * as z from 'zod';
import { compareInstants } from '../time.ts';
import { instant } from '../values.ts';
import { cardFieldsSchema, responseFieldsSchema } from './fields.ts';

/** The times of a response, in the order in which they should come. */
export const STAGES = ['dispatched', 'enRoute', 'onScene', 'transporting', 'atHospital', 'available'] as const;
export type Stage = (typeof STAGES)[number];

export const timesSchema = z.partialRecord(z.enum(STAGES), instant);
export type Times = z.infer<typeof timesSchema>;

export const ORIGINS = ['call', 'onSite', 'carriedOver', 'paper'] as const;

const mark = { at: instant, by: z.string() };

export const responseSchema = z
  .object({
    id: z.string(),
    unitId: z.string(),
    als: z.boolean(),
    times: timesSchema,
    fields: responseFieldsSchema,
    brokenOff: z.enum(['diverted', 'outOfService', 'offDuty']).optional().describe('Why it left the call unfinished'),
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
      .object({ ...mark, reason: z.string().optional(), handedToCad: z.boolean().optional() })
      .optional()
      .describe('How it was closed, voided or merged'),
    mergedInto: z.string().optional(),
    claimed: z.object(mark).optional().describe('Who is entering it in CAD'),
    entered: z.object(mark).optional().describe('Who entered it in CAD (R3)'),
    seqs: z.array(z.int()).describe('The log entries that hold its history'),
  })
  .meta({ id: 'Card' });

export type Card = z.infer<typeof cardSchema>;
export type Response = z.infer<typeof responseSchema>;

export const STAGE_WORDS: Record<Stage, string> = {
  dispatched: 'dispatched',
  enRoute: 'en route',
  onScene: 'on scene',
  transporting: 'transporting',
  atHospital: 'at hospital',
  available: 'available',
};

/** The furthest stage that the response has reached. */
export const stageOf = ({ times }: Response): Stage => STAGES.findLast((stage) => times[stage]) ?? 'dispatched';

export const activeResponses = (card: Card): Response[] =>
  card.status === 'open' ? card.responses.filter(({ times }) => !times.available) : [];

export const isTransport = ({ times }: Response): boolean => times.transporting !== undefined;

/** A real incident: neither a mistake nor the duplicate of another. */
export const isIncident = ({ status }: Card): boolean => status === 'open' || status === 'closed';

export const reachedScene = ({ times }: Response): boolean =>
  (times.onScene ?? times.transporting ?? times.atHospital) !== undefined;

/** Whether a unit that saw the call through made up for one that had to drop it. */
function tookOver(finished: Response, dropped: Response): boolean {
  const droppedAt = dropped.times.available ?? '';
  if (isTransport(dropped)) return (finished.times.transporting ?? '') >= droppedAt;
  return isTransport(finished) || (finished.times.available ?? '') >= droppedAt;
}

/** Still needs a unit. A call whose units left before it was dealt with waits again. */
export function isWaiting(card: Card): boolean {
  if (card.status !== 'open' || card.fields.disposition || activeResponses(card).length > 0) return false;
  const finished = card.responses.filter((each) => !each.brokenOff && (reachedScene(each) || each.fields.disposition));
  const dropped = card.responses.filter(({ brokenOff }) => brokenOff);
  return finished.length === 0 || dropped.some((each) => !finished.some((other) => tookOver(other, each)));
}

/** The unit that the run number belongs to: the first ALS unit dispatched, or else the first unit (C4). */
export function numberHolder(card: Card): string | undefined {
  const sent = (response: Response): string => response.times.dispatched ?? '~';
  const inOrder = card.responses.toSorted((a, b) => compareInstants(sent(a), sent(b)));
  return (inOrder.find(({ als }) => als) ?? inOrder[0])?.unitId;
}

export function totalMileage({ fields }: Response): number | undefined {
  const { startMileage: start, endMileage: end } = fields;
  const driven = start !== undefined && end !== undefined && end >= start;
  return fields.totalMileage ?? (driven ? Math.round((end - start) * 10) / 10 : undefined);
}
