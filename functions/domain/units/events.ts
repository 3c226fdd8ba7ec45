import type { LineupUnit } from '../agency/floor.ts';
import { STAGE_WORDS, STAGES } from '../cards/card.ts';
import type { Instant } from '../values.ts';

export const STATUSES = [...STAGES, 'outOfService', 'offDuty'] as const;
export type Status = (typeof STATUSES)[number];

/** What a unit can be while it is on no card. En route is then a move to a post. */
export const OFF_CARD_STATUSES = ['available', 'enRoute', 'outOfService', 'offDuty'] as const;
export type OffCardStatus = (typeof OFF_CARD_STATUSES)[number];

export const isOffCardStatus = (status: Status): status is OffCardStatus =>
  OFF_CARD_STATUSES.some((each) => each === status);

/** What the matrix can show. Nobody reports `unverified`: it stands for a status that is not known. */
export const SHOWN_STATUSES = [...STATUSES, 'unverified'] as const;
export type ShownStatus = (typeof SHOWN_STATUSES)[number];

export const isInService = (status: Status): boolean => status !== 'outOfService' && status !== 'offDuty';

export const STATUS_WORDS: Record<ShownStatus, string> = {
  ...STAGE_WORDS,
  outOfService: 'out of service',
  offDuty: 'off duty',
  unverified: 'unverified',
};

export type UnitEvent =
  | { type: 'UnitsJoined'; units: LineupUnit[] }
  | { type: 'UnitStatusChanged'; unitId: string; status: OffCardStatus; location?: string; text?: string }
  | {
      type: 'RadioMessageLogged';
      unitId?: string;
      text: string /** It is on a call that has no card. */;
      onCall?: true;
    }
  | { type: 'UnitHeard'; unitId: string; onCall?: true }
  | { type: 'RadioEntryCorrected'; entryId: string; time?: Instant; text?: string; struck?: boolean }
  | { type: 'RollCallStarted' }
  | { type: 'RollCallAnswered'; unitId: string }
  | { type: 'RollCallAnswerWithdrawn'; unitId: string }
  | { type: 'UnitsWereInCad'; unitIds: string[]; until: Instant }
  | { type: 'UnitsMoved'; unitIds: string[]; mode: 'paper' | 'cad' };
