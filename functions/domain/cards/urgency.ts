import type { LifecycleState } from '../lifecycle/state.ts';
import { compareInstants } from '../time.ts';
import type { Card } from './card.ts';

type Graded = Pick<LifecycleState, 'setup'>;
type Priority = string | null | undefined;

const bare = (priority: string): string => priority.toUpperCase().replace(/^(PRIORITY|PRI|P)\s*-?(?=\d)/, '');

/** Where an agency lists no priorities, 1 is the most urgent. */
function levelOf({ setup: { priorities } }: Graded, priority: Priority): number {
  if (!priority) return -1;
  const typed = bare(priority);
  if (priorities.length === 0) return /^\d+$/.test(typed) ? Math.max(0, Number(typed) - 1) : -1;
  const exact = priorities.findIndex(({ code }) => code.toUpperCase() === priority.toUpperCase());
  return exact >= 0 ? exact : priorities.findIndex(({ code, label }) => [code, label].map(bare).includes(typed));
}

/** 0 is the most urgent of the agency's priorities, and -1 is a call that nobody has graded. */
export const urgencyOf = (state: Graded, { fields }: Pick<Card, 'fields'>): number => levelOf(state, fields.priority);

/** A call that nobody has graded could be anything, so only the most urgent calls go before it. */
function placeOf(state: Graded, priority: Priority): number {
  const level = levelOf(state, priority);
  return level < 0 ? 0.5 : level;
}

/** The first, unless the second is more urgent. A grade of the agency's goes before any other text, and that before none. */
export function moreUrgent(state: Graded, first: Priority, second: Priority): string | undefined {
  const [one, other] = [levelOf(state, first), levelOf(state, second)];
  return (other >= 0 && (one < 0 || other < one) ? second : (first ?? second)) ?? undefined;
}

const UNRANKED = 10_000;

/** For `sort`: by priority, then the supervisor's rank, then age. */
export const byUrgency =
  (state: Graded) =>
  (a: Card, b: Card): number =>
    placeOf(state, a.fields.priority) - placeOf(state, b.fields.priority) ||
    (a.fields.rank ?? UNRANKED) - (b.fields.rank ?? UNRANKED) ||
    compareInstants(a.receivedAt, b.receivedAt);
