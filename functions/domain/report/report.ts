import * as z from 'zod';
import type { State } from '../downtime/state.ts';
import { reviewKey, stayedInOutbox } from '../paging/state.ts';
import { personalKey } from '../review/follow-up.ts';
import { actionViewSchema, actionViews } from '../review/plan.ts';
import { type Instant, instant } from '../values.ts';
import { comparisonOf, comparisonSchema, type History } from './comparison.ts';
import { figuresOf, figuresSchema } from './figures.ts';
import { findingSchema, findingsOf } from './findings.ts';
import { needSchema, needsOf } from './needs.ts';

export const reportSchema = figuresSchema
  .extend({
    findings: z.array(findingSchema).describe('What went wrong, gravest first'),
    needs: z.array(needSchema),
    actions: z.array(actionViewSchema),
    planApproved: z.object({ at: instant, by: z.string() }).optional(),
    comparison: comparisonSchema,
    surveyOutboxOnly: z
      .int()
      .optional()
      .describe('People whose invitation to the survey only reached the outbox, if any'),
  })
  .meta({ id: 'Report' });
export type Report = z.infer<typeof reportSchema>;

/** The after-action report as it stands at `now`, in any phase. */
export function reportOf(state: State, history: History, now: Instant): Report {
  const figures = figuresOf(state, now);
  const findings = findingsOf(figures);
  const uninvited = state.survey?.recipients.filter(({ personId }) =>
    stayedInOutbox(state, [reviewKey(personalKey('survey', personId), personId)]),
  );
  return {
    ...figures,
    surveyOutboxOnly: uninvited?.length || undefined,
    findings,
    needs: needsOf(state, findings),
    actions: actionViews(state, now),
    planApproved: state.planApproved,
    comparison: comparisonOf(figures, history),
  };
}
