import type { Agency } from '../agency/schema.ts';
import type * as Below from '../flags/model.ts';
import type { Stamp } from '../log/entry.ts';
import { ruleMaker } from '../log/rule.ts';
import type { CardEvent } from './events.ts';
import type { CardState } from './state.ts';

export type State = Below.State & CardState;
export type EventBody = Below.EventBody | CardEvent;
export type Event = EventBody & Stamp;
export type EventOf<Type extends EventBody['type']> = Extract<Event, { type: Type }>;

export const rule = ruleMaker<State, EventBody, Agency>();
