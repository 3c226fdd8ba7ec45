import * as z from 'zod';
import { type Author, authorSchema } from '../access/roles.ts';
import type { CardEvent } from '../cards/events.ts';
import type { CommandPostEvent } from '../command/state.ts';
import type { FlagEvent } from '../flags/state.ts';
import type { LifecycleEvent } from '../lifecycle/events.ts';
import type { PagingEvent } from '../paging/events.ts';
import type { ReviewEvent } from '../review/events.ts';
import type { UnitEvent } from '../units/events.ts';
import { type Instant, instant } from '../values.ts';

/** The version of the stored format. Raise it only together with a migration in `eventsOf`. */
export const LOG_FORMAT = 1;

/** What a rule decides. A body must not use the names in `Stamp`. */
export type EventBody =
  | LifecycleEvent
  | CardEvent
  | UnitEvent
  | CommandPostEvent
  | FlagEvent
  | PagingEvent
  | ReviewEvent
  // Keeps the receipt of a command that had no effect, so that a repeat of it cannot have one later.
  | { type: 'NothingChanged' };

export interface Stamp {
  /** Unique in the log. */
  id: string;
  v: number;
  seq: number;
  commandId: string;
  by: Author;
  /** When it happened. */
  at: Instant;
  recordedAt: Instant;
  /** It had already happened when it arrived, from an offline console or from paper. */
  late: boolean;
}

export type Event = EventBody & Stamp;
export type EventOf<Type extends EventBody['type']> = Extract<EventBody, { type: Type }> & Stamp;

/** The events of one command. */
export interface Change {
  commandId: string;
  by: Author;
  at: Instant;
  late?: true;
  events: EventBody[];
}

/** One item of a downtime's log. Sequence numbers start at 1 and have no gaps. */
export interface Entry {
  v: number;
  seq: number;
  recordedAt: Instant;
  changes: Change[];
}

/** Checks an entry's envelope. The events inside are taken as the rules wrote them. */
export const entrySchema = z
  .lazy(() =>
    z.object({
      v: z.int().min(1).max(LOG_FORMAT, 'was written by a newer release of caddown'),
      seq: z.int().min(1),
      recordedAt: instant,
      changes: z.array(
        z.object({
          commandId: z.string(),
          by: authorSchema,
          at: instant,
          late: z.literal(true).optional(),
          events: z.array(z.looseObject({ type: z.string() })),
        }),
      ),
    }),
  )
  .meta({ id: 'LogEntry' });

export function eventsOf({ v, seq, recordedAt, changes }: Entry): Event[] {
  if (v > LOG_FORMAT) throw new Error(`Log entry ${seq} has format ${v}, which needs a newer release of caddown.`);
  return changes.flatMap(({ commandId, by, at, late = false, events }) =>
    events.map((body, index) => ({
      ...body,
      id: `${commandId}.${index}`,
      v,
      seq,
      commandId,
      by,
      at,
      recordedAt,
      late,
    })),
  );
}
