import type { Instant } from '../values.ts';
import { SCOPES, type Scope } from './events.ts';
import type { LifecycleState, Notice, NoticeKind, Phase } from './state.ts';

/** What sets an outage of the terminals apart, for whoever has just heard of one. */
export const BY_VOICE = 'CAD still works at the desk. Calls and statuses go by radio.';

export const SCOPE_WORDS: Record<Scope, string> = {
  terminals: 'Mobile terminals only',
  cad: 'CAD only',
  total: 'Total failure',
};

/** The notice that is broadcast when an outage of each scope begins. */
export const OUTAGE_NOTICES = { terminals: 'terminals', cad: 'down', total: 'total' } as const;

export const isOutageNotice = (kind: NoticeKind): boolean => SCOPES.some((scope) => OUTAGE_NOTICES[scope] === kind);

/** The notice that says how things stand. */
export function noticeKindOf(phase: Phase, scope: Scope): NoticeKind | undefined {
  if (phase === 'down') return OUTAGE_NOTICES[scope];
  if (phase === 'hybrid') return scope === 'terminals' ? 'terminalsRestored' : 'restored';
  return phase === 'review' ? 'normal' : phase === 'cancelled' ? 'allClear' : undefined;
}

/** While CAD is down: the notice that began this outage, and one for each change of its scope. */
export const noticesOfOutage = ({ notices }: LifecycleState): Notice[] =>
  notices.slice(notices.findLastIndex(({ kind }) => !isOutageNotice(kind)) + 1);

/** When things came to stand as they do: the start of the phase, or a later change of scope. */
export function standingSince(state: LifecycleState): Instant {
  const [, ...changes] = noticesOfOutage(state);
  return changes.findLast(({ kind }) => kind === OUTAGE_NOTICES[state.downtime.scope])?.at ?? state.phaseSince;
}

export const isWorse = (scope: Scope, than: Scope): boolean => SCOPES.indexOf(scope) > SCOPES.indexOf(than);

/** As things stand, CAD takes the calls and numbers them. Only dispatch and statuses go by voice (D7). */
export const terminalsOnly = ({ downtime }: Pick<LifecycleState, 'downtime'>): boolean =>
  downtime.scope === 'terminals';

export const deskFailure = ({ notices }: Pick<LifecycleState, 'notices'>): Notice | undefined =>
  notices.find(({ kind }) => kind === 'down' || kind === 'total');

/** CAD has worked at the desk from first to last, so nothing was ever on paper. */
export const terminalsThroughout = (state: Pick<LifecycleState, 'downtime' | 'notices'>): boolean =>
  terminalsOnly(state) && !deskFailure(state);

/** Whether CAD was taking calls at that time, in an outage of the terminals alone. */
export const cadTookCallsAt = (state: LifecycleState, at: Instant): boolean =>
  terminalsThroughout(state) ||
  (terminalsOnly(state) && at >= (state.notices.findLast(({ kind }) => kind === 'terminals')?.at ?? at));
