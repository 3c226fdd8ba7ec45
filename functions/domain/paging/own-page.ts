import * as z from 'zod';
import { invalidField } from '../problem.ts';
import { type Instant, instant } from '../values.ts';
import { situationOf } from './bulletin-text.ts';
import { answerEvents, calleeOf, openOutage, rolesOf } from './call-out.ts';
import { ANSWERS, type PageAnswer, type PagingEvent } from './events.ts';
import type { State } from './model.ts';

/** All that the holder of a link may learn. */
export const ownPageSchema = z
  .object({
    agency: z.string(),
    zone: z.string(),
    drill: z.boolean(),
    name: z.string(),
    roles: z.array(z.string()),
    escalated: z.boolean().describe('They were paged as an alternate.'),
    situation: z.string().describe('How things stand now, in a sentence'),
    open: z.boolean().describe('It can be answered: CAD is down, and they have been paged about this outage.'),
    answer: z.enum(ANSWERS).optional(),
    answeredAt: instant.optional(),
  })
  .meta({ id: 'Page' });
export type OwnPage = z.infer<typeof ownPageSchema>;

/** A link follows its holder's latest page, so one from before CAD failed again still serves. */
export function ownPage(state: State, personId: string, now: Instant): OwnPage {
  const callee = state.callees.values().findLast(({ id }) => id === personId);
  return {
    agency: state.setup.agencyName,
    zone: state.setup.zone,
    drill: state.downtime.drill,
    name: callee?.name ?? '',
    roles: callee ? rolesOf(state, callee) : [],
    escalated: callee?.calledAs === 'escalation',
    situation: situationOf({ state, now }),
    open: calleeOf(state, openOutage(state), personId) !== undefined,
    answer: callee?.answer?.answer,
    answeredAt: callee?.answer?.at,
  };
}

export function linkAnswerEvents(state: State, given: Omit<PageAnswer, 'outage' | 'via'>): PagingEvent[] {
  if (given.simulated && !state.downtime.drill) throw invalidField('simulated', 'is allowed only in a drill');
  const callee = calleeOf(state, openOutage(state), given.personId);
  return callee ? answerEvents(state, { ...given, outage: callee.outage, via: 'link' }) : [];
}
