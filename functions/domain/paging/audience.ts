import type { Person } from '../agency/notification.ts';
import type { Agency } from '../agency/schema.ts';
import { treeAt } from '../on-call/tree.ts';
import { later } from '../time.ts';
import type { Instant } from '../values.ts';
import type { BulletinKind } from './bulletins.ts';
import { pagedPersonIds } from './call-out.ts';
import { holdersAt } from './handover.ts';
import type { State } from './model.ts';

const inGroup = ({ people }: Agency, group: Person['groups'][number]): string[] =>
  people.filter(({ groups }) => groups.includes(group)).map(({ id }) => id);

/** Those who will be paged first when a planned downtime starts. */
const firstTiers = ({ downtime }: State, agency: Agency, now: Instant): string[] =>
  treeAt(agency, later(now, downtime.plannedStart))
    .filter(({ when }) => when === 'always' || when === downtime.scope)
    .flatMap(({ tiers }) => tiers.find((tier) => tier.length > 0) ?? []);

/** It takes in people whose page is not recorded as sent, because a crash can come between sending and recording. */
const involved = (state: State): string[] => [...pagedPersonIds(state), ...state.recipients.keys()];

function listed(kind: BulletinKind | 'due', state: State, agency: Agency, now: Instant): string[] {
  const supervisors = inGroup(agency, 'supervisor');
  if (kind === 'due') return supervisors.length > 0 ? supervisors : firstTiers(state, agency, now);
  if (kind === 'calledOff' || kind === 'allClear') return involved(state);
  if (state.phase === 'planned') return [...firstTiers(state, agency, now), ...supervisors, ...involved(state)];
  // No page is open in hybrid time, so whoever comes on duty then is told how things stand instead.
  const holders = state.phase === 'hybrid' ? holdersAt(state, agency, state.outages.length - 1, now) : [];
  return [...involved(state), ...holders, ...supervisors, ...inGroup(agency, 'commander')];
}

/** Who hears of a change (R1, R4). An alternate who was never needed is left to sleep. */
export const audienceOf = (kind: BulletinKind | 'due', state: State, agency: Agency, now: Instant): string[] => [
  ...new Set(listed(kind, state, agency, now)),
];
