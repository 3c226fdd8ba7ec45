import type { Agency } from '../agency/schema.ts';
import type { Stamp } from '../log/entry.ts';
import { ruleMaker } from '../log/rule.ts';
import type * as Below from '../units/model.ts';
import type { RadioEvent, RadioState } from './state.ts';

export type State = Below.State & RadioState;
export type EventBody = Below.EventBody | RadioEvent;
export type Event = EventBody & Stamp;

export const rule = ruleMaker<State, EventBody, Agency>();
