import type { Agency } from '../agency/schema.ts';
import type { Instant } from '../values.ts';

/** From the least to the worst. In `terminals`, CAD works at the desk but cannot reach the mobile terminals (D7). */
export const SCOPES = ['terminals', 'cad', 'total'] as const;
export type Scope = (typeof SCOPES)[number];

/** The agency's settings as they stood at the declaration, so that old downtimes read the same for good. */
export interface Setup extends Pick<Agency, 'zone' | 'channels' | 'checklists' | 'targets' | 'runNumberPrefix'> {
  agencyName: string;
  priorities: Agency['codes']['priorities'];
}

export type LifecycleEvent =
  | {
      type: 'DowntimeDeclared';
      downtimeId: string;
      /** Counts the agency's downtimes from 1. */
      number: number;
      kind: 'planned' | 'unplanned';
      scope: Scope;
      drill: boolean;
      reason?: string;
      plannedStart?: Instant;
      plannedEnd?: Instant;
      setup: Setup;
    }
  | { type: 'DeclarationJoined'; reason?: string }
  | { type: 'DowntimeRescheduled'; plannedStart: Instant; plannedEnd?: Instant }
  | { type: 'DowntimeStarted' }
  | { type: 'DowntimeCalledOff'; reason?: string }
  | { type: 'DowntimeCancelled'; reason?: string }
  | { type: 'ScopeChanged'; scope: Scope }
  | { type: 'CauseRecorded'; reason: string }
  | { type: 'BroadcastConfirmed'; noticeId: string; channelId: string }
  | { type: 'BroadcastWithdrawn'; noticeId: string; channelId: string }
  | { type: 'CadRestored' }
  | { type: 'CadFailedAgain'; reason?: string }
  | { type: 'OutageTimeCorrected'; outage: number; downAt?: Instant; restoredAt?: Instant }
  | { type: 'HybridEnded'; override?: { reason: string; unitsOnPaper: string[] } }
  | { type: 'DowntimeClosed' };
