import type * as Log from '../log/entry.ts';
import type { RadioEvent } from '../radio/state.ts';
import type * as Model from '../review/model.ts';

export type EventBody =
  | Model.EventBody
  | RadioEvent
  // Keeps the receipt of a command that had no effect, so that a repeat of it cannot have one later.
  | { type: 'NothingChanged' };

export type Event = EventBody & Log.Stamp;
export type EventOf<Type extends EventBody['type']> = Extract<Event, { type: Type }>;
export type Change = Log.Change<EventBody>;
export type Entry = Log.Entry<EventBody>;
