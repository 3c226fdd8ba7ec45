import type { Branch } from '../agency/notification.ts';
import type { Agency } from '../agency/schema.ts';
import { peopleAt, scheduledAt } from '../on-call/tree.ts';
import type { Instant } from '../values.ts';
import { type CalledBranch, calleeOf, callOutOf, covers, isAwaited } from './call-out.ts';
import { rosterOf } from './contacts.ts';
import type { PagingEvent } from './events.ts';
import type { State } from './model.ts';

/** What the tiers that a call-out has reached name. That takes in any that it passed over in a gap. */
const idsCalled = ({ id, nextTier }: CalledBranch, tree: readonly Branch[]): string[] =>
  tree
    .find((branch) => branch.id === id)
    ?.tiers.slice(0, nextTier)
    .flat() ?? [];

/** Those who hold, at this instant, the positions that an outage called on. */
export const holdersAt = (state: State, agency: Agency, outage: number, at: Instant): string[] =>
  (callOutOf(state, outage)?.branches ?? []).flatMap((branch) =>
    scheduledAt(agency, idsCalled(branch, agency.tree), at),
  );

/** Whoever has come on duty is paged, and the answer of whoever has gone off no longer covers the branch. */
export function handover(
  called: CalledBranch,
  state: State,
  agency: Agency,
  outage: number,
  now: Instant,
): PagingEvent[] {
  const { id: branchId, title, onDuty = [] } = called;
  const ids = idsCalled(called, agency.tree);
  const incoming = scheduledAt(agency, ids, now).filter((id) => !onDuty.includes(id));
  const outgoing = onDuty.filter((id) => !peopleAt(agency, ids, now).includes(id));
  if (incoming.length + outgoing.length === 0) return [];
  const knows = (id: string): boolean => {
    const callee = calleeOf(state, outage, id);
    // An answer from an earlier shift of a long outage is no evidence today.
    const wentHome = callOutOf(state, outage)?.branches.some(({ relieved }) => relieved?.includes(id));
    return !!callee && (isAwaited(callee) || (covers(callee) && !wentHome));
  };
  const people = incoming.filter((id) => !knows(id)).flatMap((id) => rosterOf(state, agency)(id) ?? []);
  return [
    { type: 'ShiftChanged', outage, branchId, title, incoming, outgoing },
    ...people.map((person): PagingEvent => ({ type: 'PersonPaged', outage, person, why: 'tree' })),
  ];
}
