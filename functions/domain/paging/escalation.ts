import type { Branch } from '../agency/notification.ts';
import type { Agency } from '../agency/schema.ts';
import { secondsIn } from '../lifecycle/stretches.ts';
import { peopleAt, scheduledAt } from '../on-call/tree.ts';
import { addSeconds } from '../time.ts';
import type { Instant } from '../values.ts';
import {
  type CalledBranch,
  type Callee,
  calleeOf,
  calleesOf,
  callOutOf,
  isAwaited,
  membersOf,
  neededIn,
  pageKey,
  reachedBy,
  stillOn,
} from './call-out.ts';
import { callMayReach } from './calls.ts';
import { channelsOf, type Roster, rosterOf } from './contacts.ts';
import type { PagingEvent } from './events.ts';
import { handover } from './handover.ts';
import type { State } from './model.ts';
import { cannotArrive, sendingOf } from './state.ts';

/** What the tree calls for now, and the times at which it will call for more. */
export interface Escalation {
  events: PagingEvent[];
  timers: Instant[];
}

interface Situation {
  state: State;
  agency: Agency;
  roster: Roster;
  outage: number;
  now: Instant;
}

/** A person's time to answer runs from when their page went, so that a long queue of texts uses up nobody's. */
function followUp(callee: Callee, needed: boolean, { state, agency, roster, outage, now }: Situation): Escalation {
  const person = roster(callee.id) ?? { id: callee.id, name: callee.name };
  const sendings = channelsOf(person).map((channel) => sendingOf(state, pageKey(callee), channel));
  const lapse = (why: 'noAnswer' | 'unreachable'): Escalation => ({
    events: [{ type: 'PageLapsed', outage, personId: callee.id, why }],
    timers: [],
  });
  const failed = sendings.every((sending) => cannotArrive(state, sending));
  if (failed && !callMayReach(state, agency, callee, person)) return lapse('unreachable');
  // A page that SNS will not take runs its time too, or an outage of texts would stop alternates getting email.
  const wentAt = sendings.map((each) => (each?.state === 'delayed' ? each.firstTriedAt : each?.triedAt));
  if (wentAt.includes(undefined)) return { events: [], timers: [] };
  const deadline = addSeconds(wentAt.sort().at(-1) ?? now, agency.timers.acknowledgeSeconds);
  if (deadline > now) return { events: [], timers: [deadline] };
  if (!needed || callee.pages > agency.paging.repeats) return lapse('noAnswer');
  return { events: [{ type: 'PersonPaged', outage, person, why: 'repeat' }], timers: [] };
}

function advance(branch: Branch, called: CalledBranch | undefined, situation: Situation): PagingEvent[] {
  const { state, agency, roster, outage, now } = situation;
  const { id: branchId, title, when } = branch;
  if (called) {
    const changed = branch.tiers.length > 0 ? handover(called, state, agency, outage, now) : [];
    if (changed.length > 0) return changed;
    const last = membersOf(state, outage, stillOn(called, called.tiers.at(-1)));
    const declined = last.some(({ answer }) => answer?.answer === 'declined');
    if (reachedBy(state, outage, called) || (!declined && last.some(isAwaited))) return [];
  }
  const tiers = branch.tiers.map((ids) => peopleAt(agency, ids, now));
  const tier = tiers.findIndex((ids, index) => index >= (called?.nextTier ?? 0) && ids.length > 0);
  const personIds = tiers[tier];
  if (!personIds) {
    const hope = membersOf(state, outage, called ? stillOn(called) : []).some(isAwaited);
    return hope || called?.ranOut ? [] : [{ type: 'BranchRanOut', outage, branchId, title }];
  }
  const why = called?.tiers.length ? 'escalation' : 'tree';
  const people = personIds.filter((id) => !calleeOf(state, outage, id)).flatMap((id) => roster(id) ?? []);
  const onDuty = scheduledAt(agency, branch.tiers[tier] ?? [], now);
  return [
    { type: 'TierCalled', outage, branchId, title, when, tier, personIds, ...(onDuty.length > 0 && { onDuty }) },
    ...people.map((person): PagingEvent => ({ type: 'PersonPaged', outage, person, why })),
  ];
}

/** Branches that call on the same person at the same moment page them once. */
function withOnePageEach(events: PagingEvent[]): PagingEvent[] {
  const paged = new Set<string>();
  return events.filter(
    (event) => event.type !== 'PersonPaged' || (!paged.has(event.person.id) && paged.add(event.person.id)),
  );
}

/** The next steps of an outage's call-out (D4, D5). Record the events and ask again until there are none. */
export function escalation(state: State, agency: Agency, outage: number, now: Instant): Escalation {
  const situation = { state, agency, roster: rosterOf(state, agency), outage, now };
  const callOut = callOutOf(state, outage);
  const called = new Map(callOut?.branches.map((branch) => [branch.id, branch]));
  // Time down adds up, so that a CAD which keeps failing becomes a prolonged outage too.
  const untilProlonged = agency.timers.prolongedSeconds - secondsIn('down', state, now);
  const applies = { always: true, total: state.downtime.scope === 'total', prolonged: untilProlonged <= 0 };
  // An admin may remove a branch while it is being paged. It then has no more tiers.
  const removed = [...called.values()]
    .filter(({ id }) => !agency.tree.some((branch) => branch.id === id))
    .map(({ id, title }): Branch => ({ id, title, when: 'always', tiers: [] }));
  const branches = [...agency.tree.filter(({ id, when }) => applies[when] || called.has(id)), ...removed];

  const needed = new Set(neededIn(state, outage));
  const followUps = calleesOf(state, outage)
    .filter(isAwaited)
    .map((callee) => followUp(callee, callee.calledAs === 'extra' || needed.has(callee.id), situation));
  const awaitsProlonged = !applies.prolonged && agency.tree.some(({ when }) => when === 'prolonged');
  return {
    events: withOnePageEach([
      ...(callOut ? [] : [{ type: 'CallOutOpened', outage } as const]),
      ...branches.flatMap((branch) => advance(branch, called.get(branch.id), situation)),
      ...followUps.flatMap(({ events }) => events),
    ]),
    timers: [
      ...followUps.flatMap(({ timers }) => timers),
      ...(awaitsProlonged ? [addSeconds(now, untilProlonged)] : []),
    ],
  };
}
