import { notFound } from '../problem.ts';
import { applyPatch, type Instant } from '../values.ts';
import type { Contact, PageAnswer, PagingEvent } from './events.ts';
import type { Event, EventOf, State } from './model.ts';

/** Someone who is paged in one outage. They are one callee however many branches they are in. */
export interface Callee extends Contact {
  outage: number;
  /** Only the latest page is ever owed. */
  pages: number;
  /** Why they were first paged. */
  calledAs: 'tree' | 'escalation' | 'extra';
  firstSentAt?: Instant;
  /** The latest page has been given up on. An answer still counts. */
  lapsed?: 'noAnswer' | 'unreachable';
  answer?: Omit<PageAnswer, 'outage' | 'personId'> & { at: Instant };
}

export interface CalledBranch {
  id: string;
  title: string;
  /** The tiers that have been called, without the empty ones. */
  tiers: string[][];
  nextTier: number;
  ranOut?: true;
  /** Who holds the positions that it has called on. */
  onDuty?: string[];
  /** Those who have gone off duty since they were called, and so no longer cover it. */
  relieved?: string[];
  /** Who came on at the last handover. */
  incoming?: string[];
}

export interface CallOut {
  outage: number;
  branches: CalledBranch[];
}

const calleeKey = (outage: number, personId: string): string => `${outage}/${personId}`;

export const pageKey = ({ outage, id, pages }: Callee, page = pages): string => `page/${outage}/${page}/${id}`;

/** The outage whose pages are open: none once CAD is back. */
export const openOutage = ({ phase, outages }: State): number | undefined =>
  phase === 'down' ? outages.length - 1 : undefined;

export const calleeOf = (state: State, outage: number | undefined, personId: string): Callee | undefined =>
  outage === undefined ? undefined : state.callees.get(calleeKey(outage, personId));

export const calleesOf = (state: State, outage: number | undefined): Callee[] =>
  state.callees.values().filter((callee) => callee.outage === outage);

export const callOutOf = (state: State, outage: number | undefined): CallOut | undefined =>
  state.callOuts.find((callOut) => callOut.outage === outage);

export const isAwaited = ({ answer, lapsed }: Callee): boolean => !answer && !lapsed;

export const membersOf = (state: State, outage: number, personIds: readonly string[]): Callee[] =>
  personIds.flatMap((id) => calleeOf(state, outage, id) ?? []);

/** They are coming, and soon enough that nobody need be found in their place. */
export const covers = ({ answer }: Callee): boolean => answer?.answer === 'acknowledged' && !answer.delayed;

/** Those of a branch's people who have not gone off duty. */
export const stillOn = ({ tiers, relieved }: CalledBranch, ids = tiers.flat()): string[] =>
  ids.filter((id) => !relieved?.includes(id));

/** One acknowledgment, from any tier, covers a branch. */
export const reachedBy = (state: State, outage: number, branch: CalledBranch): Callee | undefined =>
  membersOf(state, outage, stillOn(branch)).find(covers);

/** Those whose answer is still wanted: all of a branch that nobody covers, and whoever has just come on duty. */
export const neededIn = (state: State, outage: number): string[] =>
  (callOutOf(state, outage)?.branches ?? []).flatMap((branch) =>
    stillOn(branch, reachedBy(state, outage, branch) ? (branch.incoming ?? []) : undefined),
  );

/** They have been relieved in every branch that called on them. */
export function isOffDuty(state: State, { id, outage }: Callee): boolean {
  const theirs = callOutOf(state, outage)?.branches.filter(({ tiers }) => tiers.flat().includes(id)) ?? [];
  return theirs.length > 0 && theirs.every(({ relieved }) => relieved?.includes(id));
}

/** The titles of the branches that have called on this person. */
export const rolesOf = (state: State, { id, outage }: Callee): string[] =>
  (callOutOf(state, outage)?.branches ?? [])
    .filter(({ tiers }) => tiers.some((tier) => tier.includes(id)))
    .map(({ title }) => title);

/** An answer that is already on record stands, with its time. A plain yes does take the place of a delayed one. */
export function answerEvents(state: State, given: PageAnswer): PagingEvent[] {
  const callee = calleeOf(state, given.outage, given.personId);
  if (!callee) throw notFound('personId', 'That person has not been paged in this outage.');
  return callee.answer?.answer === given.answer && !callee.answer.delayed ? [] : [{ type: 'PageAnswered', ...given }];
}

/** Everyone who was paged about any of the downtime's outages. */
export const pagedPersonIds = ({ callees }: State): string[] => [...new Set(callees.values().map(({ id }) => id))];

function amendBranch(
  state: State,
  { outage, branchId: id, title }: EventOf<'TierCalled' | 'BranchRanOut' | 'ShiftChanged'>,
  change: (branch: CalledBranch) => CalledBranch,
): void {
  state.callOuts = state.callOuts.map((callOut) => {
    if (callOut.outage !== outage) return callOut;
    const known = callOut.branches.some((branch) => branch.id === id);
    const branches = known ? callOut.branches : [...callOut.branches, { id, title, tiers: [], nextTier: 0 }];
    return { outage, branches: branches.map((branch) => (branch.id === id ? change(branch) : branch)) };
  });
}

/** Those who come on are a tier of their own, so that the alternates wait for their answer. */
function changeShift(branch: CalledBranch, { incoming, outgoing }: EventOf<'ShiftChanged'>): CalledBranch {
  return applyPatch(branch, {
    onDuty: [...(branch.onDuty ?? []).filter((id) => !outgoing.includes(id)), ...incoming],
    relieved: [...(branch.relieved ?? []).filter((id) => !incoming.includes(id)), ...outgoing],
    ...(incoming.length > 0 && { tiers: [...branch.tiers, incoming], incoming, ranOut: null }),
  });
}

function page(state: State, { outage, person, why }: EventOf<'PersonPaged'>): void {
  const before = calleeOf(state, outage, person.id);
  state.callees.set(calleeKey(outage, person.id), {
    ...person,
    outage,
    pages: (before?.pages ?? 0) + 1,
    calledAs: before?.calledAs ?? (why === 'repeat' ? 'tree' : why),
    ...(before?.firstSentAt && { firstSentAt: before.firstSentAt }),
  });
}

export function evolveCallOuts(state: State, event: Event): void {
  switch (event.type) {
    case 'CallOutOpened':
      state.callOuts = [...state.callOuts, { outage: event.outage, branches: [] }];
      break;
    case 'TierCalled':
      amendBranch(state, event, (branch) =>
        applyPatch(branch, {
          tiers: [...branch.tiers, event.personIds],
          nextTier: event.tier + 1,
          ranOut: null,
          onDuty: event.onDuty && [...new Set([...(branch.onDuty ?? []), ...event.onDuty])],
          relieved: branch.relieved?.filter((id) => !event.personIds.includes(id)),
        }),
      );
      break;
    case 'ShiftChanged':
      amendBranch(state, event, (branch) => changeShift(branch, event));
      break;
    case 'BranchRanOut':
      amendBranch(state, event, (branch) => ({ ...branch, ranOut: true }));
      break;
    case 'PersonPaged':
      page(state, event);
      break;
    case 'PageLapsed':
      state.callees.update(calleeKey(event.outage, event.personId), (callee) => ({ ...callee, lapsed: event.why }));
      break;
    case 'PageAnswered': {
      const { answer, via, channel, simulated, expectedAt, delayed, at } = event;
      state.callees.update(calleeKey(event.outage, event.personId), (callee) => ({
        ...callee,
        answer: applyPatch<NonNullable<Callee['answer']>>(
          { answer, via, at },
          { channel, simulated, expectedAt, delayed },
        ),
      }));
      break;
    }
    case 'MessageSent':
      if (event.outage === undefined) break;
      state.callees.update(calleeKey(event.outage, event.personId), (callee) => ({ firstSentAt: event.at, ...callee }));
      break;
  }
}
