import * as z from 'zod';
import { SCOPES } from '../lifecycle/events.ts';
import { terminalsThroughout } from '../lifecycle/scope.ts';
import { isFinished, PHASES } from '../lifecycle/state.ts';
import { secondsIn } from '../lifecycle/stretches.ts';
import { localDate } from '../time.ts';
import type { State } from '../units/model.ts';
import { type Instant, instant } from '../values.ts';

export const summarySchema = z
  .lazy(() =>
    z.object({
      id: z.string(),
      number: z.int(),
      kind: z.enum(['planned', 'unplanned']),
      scope: z.enum(SCOPES),
      terminalsOnly: z.literal(true).optional().describe('CAD has worked at the desk from first to last (D7).'),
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
    ...(terminalsThroughout(state) && { terminalsOnly: true }),
    phase: state.phase,
    phaseSince: state.phaseSince,
    zone: state.setup.zone,
    outages: state.outages,
    downSeconds: secondsIn('down', state, now),
    hybridSeconds: secondsIn('hybrid', state, now),
    cards: state.cards.size,
    openCards: state.openCardIds.size,
    owedToCad: state.backEntryCardIds.size,
    seq: state.seq,
  };
}

/** Finished, with nothing left for anyone to do. Nobody enters a drill's cards in the real CAD. */
export function isSettled({ phase, drill, owedToCad }: Summary): boolean {
  return isFinished(phase) && (drill || owedToCad === 0);
}

/** The year of its declaration, which is the downtime file that it goes in (R6). */
export const yearOf = ({ declaredAt, zone }: Summary): string => localDate(declaredAt, zone).slice(0, 4);
