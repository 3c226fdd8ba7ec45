import type { Scope } from '../lifecycle/events.ts';
import type { Instant } from '../values.ts';
import type { Event, State } from './model.ts';

export const BULLETIN_KINDS = [
  'planned',
  'rescheduled',
  'calledOff',
  'total',
  'raised',
  'lowered',
  'prolonged',
  'update',
  'restored',
  'normal',
  'allClear',
] as const;
export type BulletinKind = (typeof BULLETIN_KINDS)[number];

/** News that asks for no answer. */
export interface Bulletin {
  /** Its place in the list. */
  number: number;
  kind: BulletinKind;
  at: Instant;
  recordedAt: Instant;
  /** Events have overtaken it, so whoever has not had it yet never will. */
  stale?: true;
  text?: string;
  /** Set where it is for these people alone. */
  personIds?: string[];
}

function post(state: State, kind: BulletinKind, { at, recordedAt }: Event, more: Partial<Bulletin> = {}): void {
  state.bulletins = [...state.bulletins, { number: state.bulletins.length, kind, at, recordedAt, ...more }];
}

function overtake(state: State, which: (kind: BulletinKind) => boolean = () => true): void {
  state.bulletins = state.bulletins.map((each) => (which(each.kind) ? { ...each, stale: true } : each));
}

/** Nobody is paged twice, so those whose page went out before things got worse are told instead. */
function postToPaged(state: State, kind: BulletinKind, event: Event, among?: readonly string[]): void {
  const told = state.bulletins.flatMap((each) => (each.kind === kind && !each.stale ? (each.personIds ?? []) : []));
  const personIds = state.callees
    .values()
    .filter(({ outage, firstSentAt }) => outage === state.outages.length - 1 && firstSentAt)
    .filter(({ id, answer }) => answer?.answer !== 'declined' && !told.includes(id) && (among?.includes(id) ?? true))
    .map(({ id }) => id);
  if (personIds.length > 0) post(state, kind, event, { personIds });
}

const NEWS_OF_SCOPE: Record<Scope, BulletinKind> = { terminals: 'lowered', cad: 'raised', total: 'total' };

export function evolveBulletins(state: State, event: Event): void {
  switch (event.type) {
    case 'DowntimeDeclared':
      if (event.kind === 'planned') post(state, 'planned', event);
      break;
    case 'DowntimeRescheduled':
      overtake(state, (kind) => kind !== 'update');
      post(state, 'rescheduled', event);
      break;
    case 'DowntimeCalledOff':
      overtake(state);
      post(state, 'calledOff', event);
      break;
    case 'DowntimeStarted':
    case 'CadFailedAgain':
      overtake(state);
      break;
    case 'ScopeChanged':
      overtake(state, (kind) => Object.values(NEWS_OF_SCOPE).includes(kind));
      // What is worth a broadcast is worth a text.
      if (state.notices.at(-1)?.id === event.id) postToPaged(state, NEWS_OF_SCOPE[event.scope], event);
      break;
    case 'TierCalled':
      if (event.when === 'prolonged') postToPaged(state, 'prolonged', event, event.personIds);
      break;
    case 'UpdateIssued':
      post(state, 'update', event, { text: event.text });
      break;
    case 'CadRestored':
      overtake(state);
      post(state, 'restored', event);
      break;
    case 'HybridEnded':
      post(state, 'normal', event);
      break;
    case 'DowntimeCancelled':
      overtake(state);
      post(state, 'allClear', event);
      break;
  }
}
