import type { Phase } from '../lifecycle/state.ts';
import { keysOf } from '../values.ts';

/** What every task reports about its downtime, and all that the state machine decides on. */
export interface Facts {
  phase: Phase;
  /** This outage's call-out has begun. */
  treeCalled: boolean;
  /** Someone who was paged has neither answered nor been given up on. */
  stillToReach: boolean;
  /** No notice or update is unsent. */
  everyoneTold: boolean;
  /** It is `inviting` until the invitations have gone, and `compiling` until the results have. */
  survey: 'draft' | 'inviting' | 'open' | 'compiling' | 'settled';
  /** The lifecycle is over, and no message is unsent. */
  finished: boolean;
}

/** Each fact that is named has this value, or one of these. */
export type When = { [Name in keyof Facts]?: Facts[Name] | Facts[Name][] };

/** The stages of the procedure, in order, and while what each lasts. */
export const LASTS_WHILE = {
  advanceNotice: { phase: 'planned' },
  toneNotice: { phase: 'down', treeCalled: false },
  pageTree: { phase: 'down', treeCalled: true, stillToReach: true },
  down: { phase: 'down', treeCalled: true, stillToReach: false },
  hybrid: { phase: 'hybrid' },
  backToNormal: { phase: 'review', everyoneTold: false },
  survey: { phase: 'review', survey: ['draft', 'inviting'] },
  reminders: { phase: 'review', survey: ['inviting', 'open'] },
  compile: { phase: 'review', survey: 'compiling' },
  followUp: { phase: 'review', survey: ['compiling', 'settled'] },
  closed: { phase: 'closed', finished: false },
  allClear: { phase: 'cancelled', finished: false },
  calledOff: { phase: 'calledOff', finished: false },
} satisfies Record<string, When>;

export type Stage = keyof typeof LASTS_WHILE;
export const STAGES = keysOf(LASTS_WHILE);

export const lasts = (stage: Stage, facts: Partial<Facts>): boolean =>
  Object.entries(LASTS_WHILE[stage]).every(([name, values]) => [values].flat().includes(facts[name as keyof Facts]));

/**
 * A step adds about 15 events to the history, or 50 if every retry is used, and lasts a day at most.
 * So an execution that hands over after this many stays well inside 25,000 events and a year.
 */
export const MOST_STEPS = 300;
