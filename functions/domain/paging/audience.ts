import type { Person } from '../agency/notification.ts';
import type { Agency } from '../agency/schema.ts';
import type { BulletinKind } from './bulletins.ts';
import { pagedPersonIds } from './call-out.ts';
import type { State } from './model.ts';

const inGroup = ({ people }: Agency, group: Person['groups'][number]): string[] =>
  people.filter(({ groups }) => groups.includes(group)).map(({ id }) => id);

/** Those who will be paged first when a planned downtime starts. */
const firstTiers = ({ downtime }: State, { tree }: Agency): string[] =>
  tree
    .filter(({ when }) => when === 'always' || when === downtime.scope)
    .flatMap(({ tiers }) => tiers.find((tier) => tier.length > 0) ?? []);

/** It takes in people whose page is not recorded as sent, because a crash can come between sending and recording. */
const involved = (state: State): string[] => [...pagedPersonIds(state), ...state.recipients.keys()];

function listed(kind: BulletinKind | 'due', state: State, agency: Agency): string[] {
  const supervisors = inGroup(agency, 'supervisor');
  if (kind === 'due') return supervisors.length > 0 ? supervisors : firstTiers(state, agency);
  if (kind === 'calledOff' || kind === 'allClear') return involved(state);
  if (state.phase === 'planned') return [...firstTiers(state, agency), ...supervisors, ...involved(state)];
  return [...involved(state), ...supervisors, ...inGroup(agency, 'commander')];
}

/** Who hears of a change (R1, R4). An alternate who was never needed is left to sleep. */
export const audienceOf = (kind: BulletinKind | 'due', state: State, agency: Agency): string[] => [
  ...new Set(listed(kind, state, agency)),
];
