import * as z from 'zod';
import type { Target } from '../agency/schema.ts';
import type { Card } from '../cards/card.ts';
import type { Setup } from '../lifecycle/events.ts';
import { secondsBetween } from '../time.ts';

export type Measure = Target['measure'];
export const MEASURE_WORDS: Record<Measure, string> = {
  callToDispatch: 'Call to dispatch',
  callToScene: 'Call to scene',
};
const ENDS_AT = { callToDispatch: 'dispatched', callToScene: 'onScene' } as const;

/** Priorities are typed freely. Beyond the agency's own, this many get a row and the rest share one. */
const UNLISTED_PRIORITIES = 6;

export const percentilesSchema = z.object({ count: z.int(), p50: z.int().nullable(), p90: z.int().nullable() });

export const intervalSchema = percentilesSchema
  .extend({
    leftOut: z.object({
      noUnit: z.int().describe('Nobody was sent'),
      noTime: z.int().describe('No unit has the time'),
      negative: z.int().describe('The time is before the call'),
    }),
  })
  .meta({ id: 'Interval' });
export type Interval = z.infer<typeof intervalSchema>;

export const priorityRowSchema = z.object({
  label: z.string(),
  incidents: z.int(),
  callToDispatchSeconds: intervalSchema,
  callToSceneSeconds: intervalSchema,
});
export type PriorityRow = z.infer<typeof priorityRowSchema>;

export const targetResultSchema = z.object({
  measure: z.enum(['callToDispatch', 'callToScene']),
  priority: z.string().optional(),
  seconds: z.number(),
  percent: z.number(),
  count: z.int(),
  within: z.int(),
  leftOut: z.int(),
  achievedPercent: z.number().nullable().describe('Rounded down, so that a miss never reads as the target'),
  met: z.boolean().nullable().describe('Null when no call could be timed'),
});
export type TargetResult = z.infer<typeof targetResultSchema>;

/** Nearest-rank percentiles. */
export function percentilesOf(seconds: readonly number[]): z.infer<typeof percentilesSchema> {
  const sorted = seconds.toSorted((a, b) => a - b);
  const at = (percent: number): number | null => sorted[Math.ceil((percent * sorted.length) / 100) - 1] ?? null;
  return { count: sorted.length, p50: at(50), p90: at(90) };
}

/** From the call's receipt to the first unit's dispatch or arrival, or else why the card is left out. */
function timeCard({ origin, receivedAt, responses }: Card, measure: Measure): number | keyof Interval['leftOut'] {
  const first = responses.flatMap(({ times }) => times[ENDS_AT[measure]] ?? []).sort()[0];
  if (!first) return responses.length > 0 ? 'noTime' : 'noUnit';
  // A unit that roll call found on scene: its card began then, and the call did not.
  if (
    origin === 'carriedOver' &&
    first === receivedAt &&
    responses.some(({ times }) => times.onScene === first && !times.dispatched)
  )
    return 'noTime';
  return first < receivedAt ? 'negative' : secondsBetween(receivedAt, first);
}

function timeCards(cards: readonly Card[], measure: Measure): { seconds: number[]; leftOut: Interval['leftOut'] } {
  const seconds: number[] = [];
  const leftOut = { noUnit: 0, noTime: 0, negative: 0 };
  for (const card of cards) {
    const timed = timeCard(card, measure);
    if (typeof timed === 'number') seconds.push(timed);
    else leftOut[timed] += 1;
  }
  return { seconds, leftOut };
}

export function intervalOf(cards: readonly Card[], measure: Measure): Interval {
  const { seconds, leftOut } = timeCards(cards, measure);
  return { ...percentilesOf(seconds), leftOut };
}

const priorityOf = ({ fields }: Card): string => fields.priority?.toUpperCase() ?? '';

export function byPriority(cards: readonly Card[], { priorities }: Setup): PriorityRow[] {
  const groups = new Map<string, Card[]>();
  for (const card of cards) {
    const group = groups.get(priorityOf(card));
    if (group) group.push(card);
    else groups.set(priorityOf(card), [card]);
  }
  const listed = new Map(priorities.map(({ code, label }) => [code.toUpperCase(), `${code} · ${label}`]));
  const unlisted = [...groups]
    .filter(([code]) => code && !listed.has(code))
    .sort(([, a], [, b]) => b.length - a.length);
  const rows: [string, Card[]][] = [
    ...[...listed].map(([code, label]): [string, Card[]] => [label, groups.get(code) ?? []]),
    ...unlisted.slice(0, UNLISTED_PRIORITIES),
    ['Other priorities', unlisted.slice(UNLISTED_PRIORITIES).flatMap(([, group]) => group)],
    ['No priority', groups.get('') ?? []],
  ];
  return rows
    .filter(([, group]) => group.length > 0)
    .map(([label, group]) => ({
      label,
      incidents: group.length,
      callToDispatchSeconds: intervalOf(group, 'callToDispatch'),
      callToSceneSeconds: intervalOf(group, 'callToScene'),
    }));
}

export function againstTarget(cards: readonly Card[], target: Target): TargetResult {
  const priority = target.priority?.toUpperCase();
  const covered = priority ? cards.filter((card) => priorityOf(card) === priority) : cards;
  const { seconds } = timeCards(covered, target.measure);
  const count = seconds.length;
  const within = seconds.filter((each) => each <= target.seconds).length;
  return {
    ...target,
    count,
    within,
    leftOut: covered.length - count,
    achievedPercent: count > 0 ? Math.floor((1000 * within) / count) / 10 : null,
    met: count > 0 ? within * 100 >= target.percent * count : null,
  };
}
