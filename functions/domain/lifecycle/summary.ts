import * as z from 'zod';
import type { State } from '../log/state.ts';
import { localDate, secondsBetween } from '../time.ts';
import { type Instant, instant } from '../values.ts';
import { SCOPES } from './events.ts';
import { isFinished, type LifecycleState, PHASES } from './state.ts';

export interface Stretch {
  phase: 'down' | 'hybrid';
  from: Instant;
  to: Instant;
}

/** The downtime's stretches of down and hybrid time, in order. One that is still running ends at `now`. */
export function stretches({ outages, downtime }: LifecycleState, now: Instant): Stretch[] {
  return outages.flatMap(({ downAt, restoredAt }, index): Stretch[] => {
    const down: Stretch = { phase: 'down', from: downAt, to: restoredAt ?? now };
    if (!restoredAt) return [down];
    return [down, { phase: 'hybrid', from: restoredAt, to: outages[index + 1]?.downAt ?? downtime.endedAt ?? now }];
  });
}

export function secondsIn(phase: Stretch['phase'], state: LifecycleState, now: Instant): number {
  return stretches(state, now)
    .filter((stretch) => stretch.phase === phase)
    .reduce((sum, { from, to }) => sum + Math.max(0, secondsBetween(from, to)), 0);
}

export const summarySchema = z
  .lazy(() =>
    z.object({
      id: z.string(),
      number: z.int(),
      kind: z.enum(['planned', 'unplanned']),
      scope: z.enum(SCOPES),
      drill: z.boolean(),
      phase: z.enum(PHASES),
      phaseSince: instant,
      zone: z.string(),
      reason: z.string().optional(),
      declaredAt: instant,
      declaredBy: z.string(),
      plannedStart: instant.optional(),
      plannedEnd: instant.optional(),
      endedAt: instant.optional(),
      closedAt: instant.optional(),
      outages: z.array(z.object({ downAt: instant, restoredAt: instant.optional() })),
      downSeconds: z.int(),
      hybridSeconds: z.int(),
      cards: z.int().describe('Every card, void and merged ones included'),
      openCards: z.int(),
      owedToCad: z.int(),
      seq: z.int(),
    }),
  )
  .meta({ id: 'Downtime' });

export type Summary = z.infer<typeof summarySchema>;

export function summarize(state: State, now: Instant): Summary {
  const { totalAt: _totalAt, override: _override, ...downtime } = state.downtime;
  return {
    ...downtime,
    phase: state.phase,
    phaseSince: state.phaseSince,
    zone: state.setup.zone,
    outages: state.outages,
    downSeconds: secondsIn('down', state, now),
    hybridSeconds: secondsIn('hybrid', state, now),
    cards: state.cards.size,
    openCards: state.openCardIds.size,
    owedToCad: state.owedCardIds.size,
    seq: state.seq,
  };
}

/** Finished, with nothing left for anyone to do. Nobody enters a drill's cards in the real CAD. */
export function isSettled({ phase, drill, owedToCad }: Summary): boolean {
  return isFinished(phase) && (drill || owedToCad === 0);
}

/** The year of its declaration, which is the downtime file that it goes in (R6). */
export const yearOf = ({ declaredAt, zone }: Summary): string => localDate(declaredAt, zone).slice(0, 4);

const LINGER_SECONDS = 30 * 60;

/** A downtime stays on the consoles for a while after it ends, so that its last notice can be broadcast. */
export const endedLately = ({ endedAt }: Pick<Summary, 'endedAt'>, now: Instant): boolean =>
  endedAt !== undefined && secondsBetween(endedAt, now) < LINGER_SECONDS;
