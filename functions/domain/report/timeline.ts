import * as z from 'zod';
import type { Card } from '../cards/card.ts';
import type { State } from '../downtime/state.ts';
import { stretches } from '../lifecycle/stretches.ts';
import { localDateTime } from '../time.ts';
import { type Instant, instant } from '../values.ts';
import { type Availability, availabilityOf } from './availability.ts';

/** A few calls in many bins would be a row of ones, so the number of bins grows with the calls. */
const FEWEST_BINS = 30;
const MOST_BINS = 90;
const DAY_MINUTES = 1440;
const BIN_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720, DAY_MINUTES];

export const timelineSchema = z.object({
  stretches: z.array(z.object({ phase: z.enum(['down', 'hybrid']), from: instant, to: instant })),
  binSeconds: z.int(),
  bins: z.array(
    z.object({
      from: instant,
      calls: z.int(),
      fewestAvailable: z.int().nullable().describe('Null before any unit was on duty'),
    }),
  ),
  leftOut: z.object({
    calls: z.int().describe('Received outside the chart, as carried-over calls are'),
    responses: z.int().describe('Ended before they began, so their units count as available'),
  }),
});
export type Timeline = z.infer<typeof timelineSchema>;

type Span = [from: number, to: number];

/** The phases. If most calls lie outside them, as when old cards are replayed in a drill, then the calls instead. */
function spanOf(phases: Span, received: readonly number[]): Span {
  const inside = received.filter((ms) => ms >= phases[0] && ms <= phases[1]).length;
  const middle = received[Math.floor(received.length / 2)];
  const faraway = middle !== undefined && Math.max(phases[0] - middle, middle - phases[1]) > DAY_MINUTES * 60_000;
  return faraway && inside * 2 < received.length ? [received[0] ?? middle, received.at(-1) ?? middle] : phases;
}

/** The start of the bin that holds this moment, on round times of the zone's clock. */
function binStart(ms: number, binMs: number, zone: string): number {
  const wall = Date.parse(`${localDateTime(new Date(ms).toISOString(), zone).replace(' ', 'T')}Z`) + (ms % 1000);
  return ms - (wall % Math.min(binMs, DAY_MINUTES * 60_000));
}

/** The fewest available in each of the spans, which are in order. */
function fewestIn(spans: readonly Span[], steps: Availability['steps']): (number | null)[] {
  let next = 0;
  let level: number | null = null;
  return spans.map(([from, to]) => {
    let fewest = level;
    for (let step = steps[next]; step && step.ms <= to; step = steps[next]) {
      level = step.available;
      fewest = step.ms <= from ? level : Math.min(fewest ?? level, level);
      next += 1;
    }
    return fewest;
  });
}

export function timelineOf(state: State, incidents: readonly Card[], now: Instant): Timeline {
  const phases = stretches(state, now);
  const [first, last] = [phases[0], phases.at(-1)];
  if (!first || !last)
    return { stretches: [], binSeconds: 60, bins: [], leftOut: { calls: incidents.length, responses: 0 } };
  const received = incidents.map(({ receivedAt }) => Date.parse(receivedAt)).sort((a, b) => a - b);
  const [from, to] = spanOf([Date.parse(first.from), Date.parse(last.to)], received);
  const needed = (to - from) / 60_000 / Math.min(MOST_BINS, Math.max(FEWEST_BINS, received.length / 4));
  const binMs = 60_000 * (BIN_MINUTES.find((each) => each >= needed) ?? Math.ceil(needed / DAY_MINUTES) * DAY_MINUTES);
  const start = binStart(from, binMs, state.setup.zone);
  const starts = Array.from({ length: Math.floor((to - start) / binMs) + 1 }, (_, bin) => start + bin * binMs);
  const shown = received.filter((ms) => ms >= from && ms <= to);
  const { steps, leftOut } = availabilityOf(state, incidents);
  const fewest = fewestIn(
    starts.map((ms) => [Math.max(ms, from), Math.min(ms + binMs - 1, to)]),
    steps,
  );
  return {
    stretches: phases,
    binSeconds: binMs / 1000,
    bins: starts.map((ms, bin) => ({
      from: new Date(ms).toISOString(),
      calls: shown.filter((each) => each >= ms && each < ms + binMs).length,
      fewestAvailable: fewest[bin] ?? null,
    })),
    leftOut: { calls: received.length - shown.length, responses: leftOut },
  };
}
