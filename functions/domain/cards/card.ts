import * as z from 'zod';
import { compareInstants } from '../time.ts';
import { instant } from '../values.ts';
import type { cardSchema, responseSchema } from './schema.ts';

/** The times of a response, in the order in which they should come. */
export const STAGES = ['dispatched', 'enRoute', 'onScene', 'transporting', 'atHospital', 'available'] as const;
export type Stage = (typeof STAGES)[number];

export const timesSchema = z.partialRecord(z.enum(STAGES), instant);
export type Times = z.infer<typeof timesSchema>;

export const ORIGINS = ['call', 'onSite', 'carriedOver', 'paper'] as const;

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
  if (isTransport(finished)) return true;
  // An engine that was there anyway does not stand in for a medic, unless it says how the call ended.
  const standsIn = finished.als || !dropped.als || !!finished.fields.disposition;
  return (finished.times.available ?? '') >= droppedAt && (standsIn || (finished.times.dispatched ?? '') >= droppedAt);
}

/** Still needs a unit. A call whose units left before it was dealt with waits again. */
export function isWaiting(card: Card): boolean {
  if (card.status !== 'open' || card.fields.disposition) return false;
  const responses = card.responses.filter(({ superseded }) => !superseded);
  if (responses.some(({ times }) => !times.available)) return false;
  const finished = responses.filter(
    (each) => !each.brokenOff && !each.milestones?.disregarded && (reachedScene(each) || each.fields.disposition),
  );
  const dropped = responses.filter(({ brokenOff }) => brokenOff);
  // A unit that had cleared before a merged call came in did not answer that call.
  const answered = finished.some(({ times: { available = '' } }) => available >= (card.lastCallAt ?? ''));
  return !answered || dropped.some((each) => !finished.some((other) => tookOver(other, each)));
}

export const isUnfinished = (card: Card): boolean => isWaiting(card) || activeResponses(card).length > 0;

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
