import type { Mileage } from '../../../../functions/domain/cards/mileage.ts';
import type { Status } from '../../../../functions/domain/units/events.ts';
import type { Span } from './tokens.ts';

export type Action =
  | Exclude<Status, 'dispatched'>
  | 'staged'
  | 'atPatient'
  | 'inQuarters'
  | 'dispatch'
  | 'divert'
  | 'disregard'
  | 'swap'
  | 'post'
  | 'onSite'
  | 'disposition'
  | 'ok'
  | 'toCad'
  | 'toPaper'
  | 'police'
  | 'close'
  // What these mean depends on where the unit is, and on the words around them.
  | 'arrived'
  | 'out'
  | 'off'
  | 'leaving'
  | 'returning'
  | 'cancel';

/** What a word or phrase is. */
export type Meaning =
  | { kind: 'unit'; unitId: string }
  | { kind: 'action'; action: Action }
  | { kind: 'link'; link: 'at' | 'to' | 'from' | 'and' }
  /** More than one name or code means that the words fit them all. */
  | { kind: 'hospital'; names: string[] }
  | { kind: 'disposition'; codes: string[] }
  | { kind: 'place'; place: string; spelledOut?: true }
  | { kind: 'time'; typed: string }
  | { kind: 'ago'; minutes: number }
  | { kind: 'number'; digits: string }
  | { kind: 'run'; typed: string }
  | { kind: 'mileage'; miles: number; field?: keyof Mileage }
  | { kind: 'code'; code: number }
  | { kind: 'priority'; typed: string; way?: 'up' | 'down' }
  | { kind: 'patients'; count: number }
  | { kind: 'with'; party: string }
  /** Free text, which runs to the end of the line. */
  | { kind: 'text'; verb: 'note' | 'message' | 'hazard' | 'request'; words: string }
  | { kind: Plain };

export type Plain =
  /** Says nothing that a card records. */
  | 'filler'
  /** Is kept as it was said, in a note. */
  | 'remark'
  | 'quoted'
  /** Said of a hospital that is turning ambulances away. */
  | 'onDivert'
  | 'breakdown'
  | 'anyHospital'
  | 'scene'
  | 'first'
  | 'rollCall'
  | 'onCall'
  | 'correction'
  | 'takeBack'
  | 'not'
  | 'notYet'
  | 'question'
  | 'mayday'
  | 'distress'
  | 'tenCode'
  | 'unknown';

export type Term = Meaning & Span;
export type TermOf<Kind extends Meaning['kind']> = Span &
  (Kind extends Plain ? { kind: Kind } : Extract<Meaning, { kind: Kind }>);
