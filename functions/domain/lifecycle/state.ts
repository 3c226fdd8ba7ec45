import { nameOf } from '../access/roles.ts';
import { later } from '../time.ts';
import { applyPatch, type Instant } from '../values.ts';
import type { Scope, Setup } from './events.ts';
import type { Event, EventOf } from './model.ts';
import { OUTAGE_NOTICES, terminalsOnly } from './scope.ts';

export const PHASES = ['planned', 'down', 'hybrid', 'review', 'closed', 'cancelled', 'calledOff'] as const;
export type Phase = (typeof PHASES)[number];

export interface Downtime {
  id: string;
  number: number;
  kind: 'planned' | 'unplanned';
  scope: Scope;
  drill: boolean;
  reason?: string;
  declaredAt: Instant;
  declaredBy: string;
  plannedStart?: Instant;
  plannedEnd?: Instant;
  /** When it first became a total failure. */
  totalAt?: Instant;
  /** When hybrid time ended, or the downtime was canceled or called off. */
  endedAt?: Instant;
  override?: { reason: string; unitsOnPaper: string[] };
  closedAt?: Instant;
}

/** One stretch without CAD. CAD can fail again during hybrid time, which adds another. */
export interface Outage {
  downAt: Instant;
  restoredAt?: Instant;
}

export const NOTICE_KINDS = [
  'down',
  'total',
  'terminals',
  'restored',
  'terminalsRestored',
  'normal',
  'allClear',
] as const;
export type NoticeKind = (typeof NOTICE_KINDS)[number];

/** Something to be broadcast on every radio channel (D3, R4), and who covered which. */
export interface Notice {
  id: string;
  kind: NoticeKind;
  at: Instant;
  covered: { channelId: string; at: Instant; by: string }[];
}

export interface LifecycleState {
  phase: Phase;
  phaseSince: Instant;
  downtime: Downtime;
  setup: Setup;
  outages: Outage[];
  notices: Notice[];
}

const NEVER = new Date(0).toISOString();

export const emptyLifecycle = (): LifecycleState => ({
  phase: 'planned',
  phaseSince: NEVER,
  downtime: { id: '', number: 0, kind: 'unplanned', scope: 'cad', drill: false, declaredAt: NEVER, declaredBy: '' },
  setup: {
    agencyName: '',
    zone: 'UTC',
    channels: [],
    checklists: [],
    targets: [],
    priorities: [],
    runNumberPrefix: 'DT',
  },
  outages: [],
  notices: [],
});

/** Cards and the matrix are in use. */
export const isLive = (phase: Phase): boolean => phase === 'down' || phase === 'hybrid';

/** Nothing more will happen in the lifecycle. */
export const isFinished = (phase: Phase): boolean => ['closed', 'cancelled', 'calledOff'].includes(phase);

function amend(state: LifecycleState, change: Partial<Downtime>): void {
  state.downtime = applyPatch(state.downtime, change);
}

function announce(state: LifecycleState, kind: NoticeKind, { id, at }: Event): void {
  state.notices = [...state.notices, { id, kind, at, covered: [] }];
}

/** Returns when the phase began, which a slow clock cannot put before the one it follows. */
function enter(state: LifecycleState, phase: Phase, event: Event): Instant {
  state.phaseSince = state.phase === 'planned' ? event.at : later(event.at, state.phaseSince);
  state.phase = phase;
  return state.phaseSince;
}

function goDown(state: LifecycleState, event: Event): void {
  const downAt = enter(state, 'down', event);
  const total = state.downtime.scope === 'total';
  state.outages = [...state.outages, { downAt }];
  if (total) amend(state, { totalAt: state.downtime.totalAt ?? downAt });
  announce(state, OUTAGE_NOTICES[state.downtime.scope], event);
}

function endOutage(state: LifecycleState, restoredAt: Instant): void {
  state.outages = state.outages.map((outage) => ({ restoredAt, ...outage }));
}

function declare(state: LifecycleState, event: EventOf<'DowntimeDeclared'>): void {
  const { downtimeId: id, number, kind, scope, drill, reason, plannedStart, plannedEnd, at } = event;
  amend(state, { id, number, kind, scope, drill, reason, plannedStart, plannedEnd });
  amend(state, { declaredAt: at, declaredBy: nameOf(event.by) });
  state.setup = event.setup;
  if (kind === 'planned') enter(state, 'planned', event);
  else goDown(state, event);
}

function changeScope(state: LifecycleState, event: EventOf<'ScopeChanged'>): void {
  // Crews hear nothing when a total failure eases to CAD alone, since they work the same way in both.
  const news = event.scope !== 'cad' || terminalsOnly(state);
  amend(state, { scope: event.scope });
  if (state.phase !== 'down') return;
  if (event.scope === 'total') amend(state, { totalAt: state.downtime.totalAt ?? event.at });
  if (news) announce(state, OUTAGE_NOTICES[event.scope], event);
}

function cover(state: LifecycleState, event: EventOf<'BroadcastConfirmed' | 'BroadcastWithdrawn'>): void {
  const { channelId, at } = event;
  state.notices = state.notices.map((notice) => {
    if (notice.id !== event.noticeId) return notice;
    const covered = notice.covered.filter((each) => each.channelId !== channelId);
    if (event.type === 'BroadcastConfirmed') covered.push({ channelId, at, by: nameOf(event.by) });
    return { ...notice, covered };
  });
}

function correctOutage(state: LifecycleState, { outage, downAt, restoredAt }: EventOf<'OutageTimeCorrected'>): void {
  state.outages = state.outages.map((each, index) =>
    index === outage ? applyPatch(each, { downAt, restoredAt }) : each,
  );
  const last = state.outages.at(-1);
  if (last && isLive(state.phase)) state.phaseSince = last.restoredAt ?? last.downAt;
}

export function evolveLifecycle(state: LifecycleState, event: Event): void {
  switch (event.type) {
    case 'DowntimeDeclared':
      declare(state, event);
      break;
    case 'DeclarationJoined':
      amend(state, { reason: state.downtime.reason ?? event.reason });
      break;
    case 'CauseRecorded':
      amend(state, { reason: event.reason });
      break;
    case 'DowntimeRescheduled':
      state.downtime = applyPatch(state.downtime, {
        plannedStart: event.plannedStart,
        plannedEnd: event.plannedEnd ?? null,
      });
      break;
    case 'DowntimeStarted':
    case 'CadFailedAgain':
      goDown(state, event);
      break;
    case 'DowntimeCalledOff':
      amend(state, { endedAt: enter(state, 'calledOff', event) });
      break;
    case 'DowntimeCancelled':
      amend(state, { endedAt: enter(state, 'cancelled', event) });
      endOutage(state, state.phaseSince);
      announce(state, 'allClear', event);
      break;
    case 'ScopeChanged':
      changeScope(state, event);
      break;
    case 'BroadcastConfirmed':
    case 'BroadcastWithdrawn':
      cover(state, event);
      break;
    case 'CadRestored':
      endOutage(state, enter(state, 'hybrid', event));
      announce(state, terminalsOnly(state) ? 'terminalsRestored' : 'restored', event);
      break;
    case 'OutageTimeCorrected':
      correctOutage(state, event);
      break;
    case 'HybridEnded':
      amend(state, { endedAt: enter(state, 'review', event), override: event.override });
      announce(state, 'normal', event);
      break;
    case 'DowntimeClosed':
      amend(state, { closedAt: enter(state, 'closed', event) });
      break;
  }
}
