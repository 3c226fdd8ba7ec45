import * as z from 'zod';
import { isIncident, isTransport } from '../cards/card.ts';
import { summarize, summarySchema } from '../declaration/summary.ts';
import type { State } from '../downtime/state.ts';
import { deskFailure } from '../lifecycle/scope.ts';
import { PHASES } from '../lifecycle/state.ts';
import { surveyResults, surveyResultsSchema } from '../review/results.ts';
import { type Instant, instant } from '../values.ts';
import { broadcastSchema, broadcastsOf, callOutSchema, callOutsOf, rollCallSchema, rollCallsOf } from './alerting.ts';
import {
  againstTarget,
  byPriority,
  intervalOf,
  intervalSchema,
  priorityRowSchema,
  targetResultSchema,
} from './intervals.ts';
import {
  backlogOf,
  backlogSchema,
  checklistResults,
  checklistResultsSchema,
  flagResults,
  flagResultsSchema,
} from './loose-ends.ts';
import { timelineOf, timelineSchema } from './timeline.ts';

/** What one downtime's log says, before anything is judged. It holds nothing about a patient, a caller or an address. */
export const figuresSchema = z.object({
  phase: z.enum(PHASES),
  incidents: z.int(),
  unitResponses: z.int(),
  transports: z.int(),
  callToDispatchSeconds: intervalSchema,
  callToSceneSeconds: intervalSchema,
  cardsLeftOut: z.object({ void: z.int(), merged: z.int() }).describe('These are not incidents, and are in no figure.'),
  agencyName: z.string(),
  writtenAt: instant,
  downtime: summarySchema,
  totalFailureAt: instant.optional(),
  deskFailedAt: instant.optional().describe('When an outage of the mobile terminals became one of CAD'),
  override: z.object({ reason: z.string(), unitsOnPaper: z.array(z.string()) }).optional(),
  timeline: timelineSchema,
  priorities: z.array(priorityRowSchema),
  targets: z.array(targetResultSchema),
  broadcasts: z.array(broadcastSchema),
  callOuts: z.array(callOutSchema),
  rollCalls: z.array(rollCallSchema),
  checklists: checklistResultsSchema,
  flags: flagResultsSchema,
  backlog: backlogSchema,
  survey: surveyResultsSchema,
});
export type Figures = z.infer<typeof figuresSchema>;

export function figuresOf(state: State, now: Instant): Figures {
  const cards = state.cards.values();
  const incidents = cards.filter(isIncident);
  const responses = incidents.flatMap((card) => card.responses);
  const merged = cards.filter(({ status }) => status === 'merged').length;
  return {
    phase: state.phase,
    incidents: incidents.length,
    unitResponses: responses.length,
    transports: responses.filter(isTransport).length,
    callToDispatchSeconds: intervalOf(incidents, 'callToDispatch'),
    callToSceneSeconds: intervalOf(incidents, 'callToScene'),
    cardsLeftOut: { void: cards.length - incidents.length - merged, merged },
    agencyName: state.setup.agencyName,
    writtenAt: now,
    downtime: summarize(state, now),
    totalFailureAt: state.downtime.totalAt,
    deskFailedAt: state.notices[0]?.kind === 'terminals' ? deskFailure(state)?.at : undefined,
    override: state.downtime.override,
    timeline: timelineOf(state, incidents, now),
    priorities: byPriority(incidents, state.setup),
    targets: state.setup.targets.map((target) => againstTarget(incidents, target)),
    broadcasts: broadcastsOf(state),
    callOuts: callOutsOf(state),
    rollCalls: rollCallsOf(state),
    checklists: checklistResults(state),
    flags: flagResults(state),
    backlog: backlogOf(state, incidents),
    survey: surveyResults(state),
  };
}
