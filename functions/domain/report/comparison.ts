import * as z from 'zod';
import type { Summary } from '../declaration/summary.ts';
import { actionViewSchema } from '../review/plan.ts';
import { instant } from '../values.ts';
import type { Figures } from './figures.ts';

/** Raise this whenever a digest would come out differently. Stored ones are then worked out afresh. */
export const DIGEST_VERSION = 1;

/** Of real downtimes, and again of drills. */
const MOST_COMPARED = 8;

const seconds = z.int().nullable();

/** The few figures by which downtimes are compared. They depend on the log alone, so they can be stored. */
const digestSchema = z.object({
  incidents: z.int(),
  dispatchP90: seconds,
  sceneP90: seconds,
  broadcastSeconds: seconds,
  rollCallSeconds: seconds,
  surveyMean: z.number().nullable().describe('Of every answer on a scale'),
});
export type Digest = z.infer<typeof digestSchema>;

export function digestOf(figures: Figures): Digest {
  const scales = figures.survey.questions.filter(({ kind }) => kind === 'scale');
  const answers = scales.reduce((sum, question) => sum + question.answers, 0);
  const points = scales.flatMap(({ counts }) => counts.map((count, index) => count * (index + 1)));
  return {
    incidents: figures.incidents,
    dispatchP90: figures.callToDispatchSeconds.p90,
    sceneP90: figures.callToSceneSeconds.p90,
    broadcastSeconds: figures.broadcasts[0]?.secondsToAll ?? null,
    rollCallSeconds: figures.rollCalls.find((each) => each.secondsToComplete !== null)?.secondsToComplete ?? null,
    surveyMean: answers > 0 ? Math.round((10 * points.reduce((sum, each) => sum + each)) / answers) / 10 : null,
  };
}

const rowSchema = z.object({
  downtimeId: z.string(),
  downAt: instant,
  downSeconds: z.int(),
  hybridSeconds: z.int(),
  figures: digestSchema.optional().describe('Left out if there was not yet time to work them out. Ask again.'),
});
export type ComparisonRow = z.infer<typeof rowSchema>;

export const comparisonSchema = z.object({
  current: rowSchema,
  real: z.array(rowSchema).describe('Earlier real downtimes, latest first'),
  drills: z.array(rowSchema),
  leftOut: z.object({ older: z.int(), neverDown: z.int().describe('False alarms, and those called off or not begun') }),
  openActions: z.array(actionViewSchema).describe('From earlier downtimes, soonest due first'),
});
export type Comparison = z.infer<typeof comparisonSchema>;

const beganAt = ({ outages, declaredAt }: Summary): string => outages[0]?.downAt ?? declaredAt;

/** The downtimes that began before this one, latest first. */
export const earlierThan = (current: Summary, all: readonly Summary[]): Summary[] =>
  all.filter((each) => beganAt(each) < beganAt(current)).sort((a, b) => beganAt(b).localeCompare(beganAt(a)));

const wentDown = ({ outages, phase }: Summary): boolean => outages.length > 0 && phase !== 'cancelled';

/** Those of the earlier downtimes that get a row. */
export const toCompare = (earlier: readonly Summary[]): Summary[] =>
  [false, true].flatMap((drill) =>
    earlier.filter((each) => wentDown(each) && each.drill === drill).slice(0, MOST_COMPARED),
  );

/** What the report needs to know of other downtimes. */
export interface History {
  earlier: readonly Summary[];
  digests: ReadonlyMap<string, Digest>;
  openActions: Comparison['openActions'];
}

function rowOf(summary: Summary, figures: Digest | undefined): ComparisonRow {
  const { id: downtimeId, downSeconds, hybridSeconds } = summary;
  return { downtimeId, downAt: beganAt(summary), downSeconds, hybridSeconds, figures };
}

export function comparisonOf(figures: Figures, { earlier, digests, openActions }: History): Comparison {
  const compared = toCompare(earlier);
  const rows = (drill: boolean): ComparisonRow[] =>
    compared.filter((each) => each.drill === drill).map((each) => rowOf(each, digests.get(each.id)));
  const comparable = earlier.filter(wentDown).length;
  return {
    current: rowOf(figures.downtime, digestOf(figures)),
    real: rows(false),
    drills: rows(true),
    leftOut: { older: comparable - compared.length, neverDown: earlier.length - comparable },
    openActions,
  };
}
