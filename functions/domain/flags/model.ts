import type { Agency } from '../agency/schema.ts';
import type * as Below from '../lifecycle/model.ts';
import type { Stamp } from '../log/entry.ts';
import { ruleMaker } from '../log/rule.ts';
import type { FlagEvent, FlagState } from './state.ts';

export type State = Below.State & FlagState;
export type EventBody = Below.EventBody | FlagEvent;
export type Event = EventBody & Stamp;

export const rule = ruleMaker<State, EventBody, Agency>();
