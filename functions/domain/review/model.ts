import type { Agency } from '../agency/schema.ts';
import type { Stamp } from '../log/entry.ts';
import { ruleMaker } from '../log/rule.ts';
import type * as Below from '../paging/model.ts';
import type { ReviewEvent } from './events.ts';
import type { ReviewState } from './state.ts';

export type State = Below.State & ReviewState;
export type EventBody = Below.EventBody | ReviewEvent;
export type Event = EventBody & Stamp;
export type EventOf<Type extends EventBody['type']> = Extract<Event, { type: Type }>;

export const rule = ruleMaker<State, EventBody, Agency>();
