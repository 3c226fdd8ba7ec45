import type { Agency } from '../agency/schema.ts';
import type { Stamp } from '../log/entry.ts';
import type * as Log from '../log/rule.ts';
import type { LogState } from '../log/state.ts';
import type { LifecycleEvent } from './events.ts';
import type { LifecycleState } from './state.ts';

// A feature's model is what it can see of a downtime: its own state and events, and those of the features below it.
export type State = LogState & LifecycleState;
export type EventBody = LifecycleEvent;
export type Event = EventBody & Stamp;
export type EventOf<Type extends EventBody['type']> = Extract<Event, { type: Type }>;
export type Context = Log.Context<Agency>;
