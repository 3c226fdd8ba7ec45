import * as z from 'zod';
import type { Agency } from '../agency/schema.ts';
import { SCOPES } from '../lifecycle/events.ts';
import { standingSince } from '../lifecycle/scope.ts';
import { isLive, PHASES } from '../lifecycle/state.ts';
import { invalidField } from '../problem.ts';
import { instant } from '../values.ts';
import { type Occasion, situationOf } from './bulletin-text.ts';
import { answerEvents, calleeOf, openOutage, rolesOf } from './call-out.ts';
import { rosterOf } from './contacts.ts';
import { ANSWERS, type Contact, type PageAnswer, type PagingEvent } from './events.ts';
import type { State } from './model.ts';
import { ownChecklists } from './own-checklists.ts';
import { standingOf, standingShape } from './standing.ts';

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
    paged: z.boolean().describe('They were paged in this downtime, and not only told of it.'),
    answer: z.enum(ANSWERS).optional(),
    answeredAt: instant.optional(),
    expectedAt: instant.optional().describe('When they said that they would be there'),
    delayed: z.literal(true).optional().describe('That is so far off that someone else is being looked for.'),
    asOf: instant,
    phase: z.enum(PHASES),
    scope: z.enum(SCOPES),
    since: instant.describe('When the phase began, or the scope last changed'),
    ...standingShape,
    checklists: z
      .array(
        z.object({
          id: z.string(),
          title: z.string(),
          items: z.array(z.object({ id: z.string(), text: z.string(), done: z.boolean() })),
        }),
      )
      .describe('Their own, with the items for this phase'),
    otherOutage: z.string().optional().describe('How a real outage stands, where one is under way and this is not it'),
  })
  .meta({ id: 'Page' });
export type OwnPage = z.infer<typeof ownPageSchema>;

function checklistsNow(person: Contact, state: State, agency: Agency): OwnPage['checklists'] {
  return ownChecklists(person, state, agency)
    .map(({ id, title, items }) => ({
      id,
      title,
      items: items
        .filter(({ phase }) => phase === state.phase)
        .map(({ id, text, done }) => ({ id, text, done: !!done })),
    }))
    .filter(({ items }) => items.length > 0);
}

/**
 * A link follows its holder's latest page, so one from before CAD failed again still serves.
 * Someone who has been taken off the agency's list learns only the phase. `real` is the real outage under way.
 */
export function ownPage(personId: string, { state, agency, now }: Occasion, real?: State): OwnPage {
  const person = rosterOf(state, agency)(personId);
  const elsewhere = person && real && isLive(real.phase) && real.downtime.id !== state.downtime.id;
  const callee = state.callees.values().findLast(({ id }) => id === personId);
  return {
    agency: state.setup.agencyName,
    zone: state.setup.zone,
    drill: state.downtime.drill,
    name: callee?.name ?? person?.name ?? '',
    roles: callee ? rolesOf(state, callee) : [],
    escalated: callee?.calledAs === 'escalation',
    situation: situationOf({ state, now }),
    open: calleeOf(state, openOutage(state), personId) !== undefined,
    paged: callee !== undefined,
    answer: callee?.answer?.answer,
    answeredAt: callee?.answer?.at,
    expectedAt: callee?.answer?.expectedAt,
    delayed: callee?.answer?.delayed,
    asOf: now,
    phase: state.phase,
    scope: state.downtime.scope,
    since: standingSince(state),
    ...(person ? standingOf(state) : { inCharge: [] }),
    checklists: person ? checklistsNow(person, state, agency) : [],
    otherOutage: elsewhere ? situationOf({ state: real, now }) : undefined,
  };
}

export function linkAnswerEvents(state: State, given: Omit<PageAnswer, 'outage' | 'via'>): PagingEvent[] {
  if (given.simulated && !state.downtime.drill) throw invalidField('simulated', 'is allowed only in a drill');
  const callee = calleeOf(state, openOutage(state), given.personId);
  return callee ? answerEvents(state, { ...given, outage: callee.outage, via: 'link' }) : [];
}
