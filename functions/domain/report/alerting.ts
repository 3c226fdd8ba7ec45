import * as z from 'zod';
import type { State } from '../downtime/state.ts';
import { uncoveredChannels } from '../lifecycle/script.ts';
import { NOTICE_KINDS } from '../lifecycle/state.ts';
import { calleesOf } from '../paging/call-out.ts';
import { callOutViews, type PersonView, pagedOnlyInOutbox } from '../paging/view.ts';
import { secondsBetween } from '../time.ts';
import { unanswered } from '../units/state.ts';
import { type Instant, instant } from '../values.ts';
import { percentilesOf, percentilesSchema } from './intervals.ts';

const since = (from: Instant, to: Instant | undefined): number | null =>
  to === undefined ? null : Math.max(0, secondsBetween(from, to));

export const broadcastSchema = z.object({
  kind: z.enum(NOTICE_KINDS),
  at: instant,
  secondsToFirst: z.int().nullable(),
  secondsToAll: z.int().nullable().describe('Null while a channel is not confirmed'),
  missedChannels: z.array(z.string()),
});
export type Broadcast = z.infer<typeof broadcastSchema>;

export function broadcastsOf(state: State): Broadcast[] {
  if (state.setup.channels.length === 0) return [];
  return state.notices.map((notice) => {
    const times = notice.covered.map(({ at }) => at).sort();
    const missedChannels = uncoveredChannels(notice, state).map(({ name }) => name);
    return {
      kind: notice.kind,
      at: notice.at,
      secondsToFirst: since(notice.at, times[0]),
      secondsToAll: missedChannels.length > 0 ? null : since(notice.at, times.at(-1)),
      missedChannels,
    };
  });
}

export const rollCallSchema = z.object({
  startedAt: instant,
  secondsToStart: z.int().nullable().describe('From when CAD had last gone down'),
  secondsToComplete: z.int().nullable().describe('From its start'),
  unanswered: z.array(z.string()).describe('Known only for the latest roll call'),
});
export type RollCallResult = z.infer<typeof rollCallSchema>;

export function rollCallsOf(state: State): RollCallResult[] {
  return state.rollCalls.map(({ startedAt, completedAt }, index, all) => {
    const outage = state.outages.findLast(({ downAt }) => downAt <= startedAt);
    const unfinished = !completedAt && index === all.length - 1;
    return {
      startedAt,
      secondsToStart: outage ? since(outage.downAt, startedAt) : null,
      secondsToComplete: since(startedAt, completedAt),
      unanswered: unfinished ? unanswered(state).map(({ id }) => id) : [],
    };
  });
}

export const callOutSchema = z.object({
  downAt: instant,
  acknowledgeSeconds: percentilesSchema.describe("From each person's first page"),
  unreachedRoles: z.array(z.string()).describe('Branches of the tree in which nobody acknowledged'),
  people: z.array(
    z.object({
      name: z.string(),
      roles: z.array(z.string()),
      alternate: z.boolean(),
      outcome: z.enum(['acknowledged', 'declined', 'unreachable', 'noAnswer']),
      via: z.string().optional(),
      expectedAt: instant.optional().describe('When they said that they would be there'),
      delayed: z.literal(true).optional().describe('That was too far off to cover their roles.'),
      seconds: z.int().nullable().describe('From when CAD went down to the acknowledgment'),
      secondsFromPage: z.int().nullable(),
      pages: z.int(),
      outboxOnly: z.literal(true).optional().describe('Their pages only reached the outbox, so none was sent.'),
      simulated: z.boolean().describe("A drill's script answered, and not the person."),
    }),
  ),
});
export type CallOutResult = z.infer<typeof callOutSchema>;

function personRow(person: PersonView, outboxOnly: boolean): CallOutResult['people'][number] {
  const { name, roles, escalated, status, via, pages, firstSentAt, answeredAt, simulated = false } = person;
  const timed = status === 'acknowledged' && firstSentAt && answeredAt && firstSentAt <= answeredAt;
  return {
    ...{ name, roles, via, pages, simulated },
    expectedAt: person.expectedAt,
    delayed: person.delayed,
    outboxOnly: outboxOnly || undefined,
    alternate: escalated,
    outcome: status === 'paging' || status === 'waiting' ? 'noAnswer' : status,
    seconds: person.secondsToAcknowledge ?? null,
    secondsFromPage: timed ? secondsBetween(firstSentAt, answeredAt) : null,
  };
}

export function callOutsOf(state: State): CallOutResult[] {
  return callOutViews(state).map(({ outage, downAt, branches, people }) => {
    const unpaged = calleesOf(state, outage).flatMap((callee) => (pagedOnlyInOutbox(state, callee) ? callee.id : []));
    const rows = people.map((person) => personRow(person, unpaged.includes(person.id)));
    // A position that was covered until its handover was reached, whatever became of the next page.
    const relieved = people
      .filter(({ offDuty, status }) => offDuty && status === 'acknowledged')
      .flatMap(({ roles }) => roles);
    return {
      downAt,
      acknowledgeSeconds: percentilesOf(rows.flatMap(({ secondsFromPage }) => secondsFromPage ?? [])),
      unreachedRoles: branches
        .filter(({ status, title }) => status !== 'reached' && !relieved.includes(title))
        .map(({ title }) => title),
      people: rows.sort((a, b) => (a.seconds ?? Number.MAX_VALUE) - (b.seconds ?? Number.MAX_VALUE)),
    };
  });
}
