import type { Agency } from '../agency/schema.ts';
import type * as Below from '../command-post/model.ts';
import type { Stamp } from '../log/entry.ts';
import { ruleMaker } from '../log/rule.ts';
import type { PagingEvent } from './events.ts';
import type { PagingState } from './state.ts';

export type State = Below.State & PagingState;
export type EventBody = Below.EventBody | PagingEvent;
export type Event = EventBody & Stamp;
export type EventOf<Type extends EventBody['type']> = Extract<Event, { type: Type }>;

export const rule = ruleMaker<State, EventBody, Agency>();
