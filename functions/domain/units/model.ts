import type { Agency } from '../agency/schema.ts';
import type * as Below from '../cards/model.ts';
import type { Stamp } from '../log/entry.ts';
import { ruleMaker } from '../log/rule.ts';
import type { UnitEvent } from './events.ts';
import type { UnitState } from './state.ts';

export type State = Below.State & UnitState;
export type EventBody = Below.EventBody | UnitEvent;
export type Event = EventBody & Stamp;
export type EventOf<Type extends EventBody['type']> = Extract<Event, { type: Type }>;

export const rule = ruleMaker<State, EventBody, Agency>();
