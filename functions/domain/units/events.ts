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

export const STATUS_WORDS: Record<Status, string> = {
  ...STAGE_WORDS,
  outOfService: 'out of service',
  offDuty: 'off duty',
};

export type UnitEvent =
  | { type: 'UnitsJoined'; units: LineupUnit[] }
  | { type: 'UnitStatusChanged'; unitId: string; status: OffCardStatus; location?: string; text?: string }
  | { type: 'RadioMessageLogged'; unitId?: string; text: string }
  | { type: 'UnitHeard'; unitId: string }
  | { type: 'RadioEntryCorrected'; entryId: string; time?: Instant; text?: string; struck?: boolean }
  | { type: 'RollCallStarted' }
  | { type: 'RollCallAnswered'; unitId: string }
  | { type: 'RollCallAnswerWithdrawn'; unitId: string }
  | { type: 'UnitsMoved'; unitIds: string[]; mode: 'paper' | 'cad' };
