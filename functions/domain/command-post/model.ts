import type { Agency } from '../agency/schema.ts';
import type { Stamp } from '../log/entry.ts';
import { ruleMaker } from '../log/rule.ts';
import type * as Below from '../units/model.ts';
import type { CommandPostEvent, CommandPostState } from './state.ts';

export type State = Below.State & CommandPostState;
export type EventBody = Below.EventBody | CommandPostEvent;
export type Event = EventBody & Stamp;

export const rule = ruleMaker<State, EventBody, Agency>();
