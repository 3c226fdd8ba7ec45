import type { Agency } from '../agency/schema.ts';
import { addSeconds } from '../time.ts';
import { WallClock } from '../typed-time/wall-clock.ts';
import { type Instant, instantAt } from '../values.ts';
import { assignment, nudge, overdue, type ReviewMessage, type Wording } from './messages.ts';
import type { State } from './model.ts';
import { isOpenAction } from './state.ts';

/** Messages that are due, and the times at which more will be. */
export interface Due {
  messages: ReviewMessage[];
  times: Instant[];
}

/** An overdue action is no reason to wake anyone at midnight. */
const FOLLOW_UP_HOUR = 9;

/** Of something that repeats from `first` on: when it last fell due, if it has, and when it next will. */
export function repeating(first: Instant, everySeconds: number, now: Instant): { last?: Instant; next: Instant } {
  if (now < first) return { next: first };
  const every = Math.ceil(everySeconds * 1000);
  const last = Date.parse(now) - ((Date.parse(now) - Date.parse(first)) % every);
  return { last: new Date(last).toISOString(), next: new Date(last + every).toISOString() };
}

export const commanderIds = ({ people }: Agency): string[] =>
  people.filter(({ groups }) => groups.includes('commander')).map(({ id }) => id);

export const personalKey = (key: string, personId: string): string => `${key}:${personId}`;

export const addressed = (wording: Wording, key: string, personIds: readonly string[]): ReviewMessage[] =>
  personIds.map((personId) => ({ ...wording, key: personalKey(key, personId), personId }));

/** Asks the commanders for a decision, from `first` until they make it. */
export function nudges(state: State, agency: Agency, what: 'survey' | 'plan', first: Instant, now: Instant): Due {
  const { last, next } = repeating(first, agency.timers.actionReminderSeconds, now);
  const messages = last ? addressed(nudge(state, what), `nudge:${what}:${last}`, commanderIds(agency)) : [];
  return { messages, times: [next] };
}

export const planNudges = (state: State, agency: Agency, settledAt: Instant, now: Instant): Due =>
  nudges(state, agency, 'plan', addSeconds(settledAt, agency.timers.actionReminderSeconds), now);

function morningAfter(date: string, zone: string): Instant {
  const wall = Date.parse(date) + (24 + FOLLOW_UP_HOUR) * 3_600_000;
  return instantAt(new WallClock(zone).momentsOf(wall)[0] ?? wall);
}

/** Tells owners of their actions once the plan is approved, and them and the commanders of any that are overdue (A3). */
export function actionFollowUp(state: State, agency: Agency, now: Instant): Due {
  const open = state.actions
    .values()
    .filter(isOpenAction)
    .map((action) => ({
      ...action,
      ...repeating(morningAfter(action.dueDate, state.setup.zone), agency.timers.actionReminderSeconds, now),
    }));
  const messages = agency.people.flatMap(({ id, groups }) => {
    const own = open.filter(({ ownerId }) => ownerId === id);
    const late = (groups.includes('commander') ? open : own).filter(({ last }) => last);
    // One message lists them all, so that ten overdue actions are not ten texts.
    const latest = late.map(({ last }) => last).sort();
    const ever = state.actions.values().filter(({ ownerId }) => ownerId === id);
    const told = `action:${ever.length}.${ever.at(-1)?.number}`;
    return [
      ...(state.planApproved && own.length > 0 ? addressed(assignment(state, own), told, [id]) : []),
      ...(late.length > 0 ? addressed(overdue(state, agency, late), `overdue:${latest.at(-1)}`, [id]) : []),
    ];
  });
  return { messages, times: open.map(({ next }) => next) };
}
