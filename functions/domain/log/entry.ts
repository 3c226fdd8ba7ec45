import * as z from 'zod';
import { type Author, authorSchema } from '../access/roles.ts';
import { type Instant, instant } from '../values.ts';

/** The version of the stored format. Raise it only together with a migration in `eventsOf`. */
export const LOG_FORMAT = 1;

/** What a rule decides. A body must not use the names in `Stamp`. */
export interface Body {
  type: string;
}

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
  /** It came dated well into the future, so `at` is only when it arrived. */
  postdated?: true;
}

/** The events of one command. */
export interface Change<EventBody extends Body> {
  commandId: string;
  by: Author;
  at: Instant;
  late?: true;
  postdated?: true;
  /** Of the command's content. Changes that an earlier release wrote have none. */
  digest?: string;
  events: EventBody[];
}

/** One item of a downtime's log. Sequence numbers start at 1 and have no gaps. */
export interface Entry<EventBody extends Body> {
  v: number;
  seq: number;
  recordedAt: Instant;
  changes: Change<EventBody>[];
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
          // Release 1.0 stored an offset's overflow, past either end of the years 0000 to 9999, with a signed year.
          at: instant.or(z.string().regex(/^(-000001-12-31|[+]010000-01-01)T[0-9:.]{12}Z$/)),
          late: z.literal(true).optional(),
          postdated: z.literal(true).optional(),
          events: z.array(z.looseObject({ type: z.string() })),
          // In the order in which a change is written, so that a restored log is the same text.
          digest: z.string().optional(),
        }),
      ),
    }),
  )
  .meta({ id: 'LogEntry' });

export function eventsOf<EventBody extends Body>(entry: Entry<EventBody>): (EventBody & Stamp)[] {
  const { v, seq, recordedAt, changes } = entry;
  if (v > LOG_FORMAT) throw new Error(`Log entry ${seq} has format ${v}, which needs a newer release of caddown.`);
  return changes.flatMap(({ commandId, by, at, late = false, postdated, events }) =>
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
      ...(postdated && { postdated }),
    })),
  );
}
