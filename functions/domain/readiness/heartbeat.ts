import * as z from 'zod';
import { secondsBetween } from '../time.ts';
import { type Instant, instant } from '../values.ts';

/** One stretch without calls, named by the call before it. Supervisors are paged about it once. */
export interface Silence {
  lastCallAt: Instant;
  /** The messages that need no further try, as `channel#personId`. */
  settled: string[];
  pagedAt?: Instant;
  /** Nobody is left to page, or a downtime was declared and they know. */
  done: boolean;
}

export interface Heartbeat {
  createdAt: Instant;
  createdBy: string;
  lastCallAt?: Instant;
  /** The present silence, once it has been noticed. */
  silence?: Silence;
}

export const heartbeatSchema = z
  .object({
    state: z.enum(['off', 'waiting', 'beating', 'silent']).describe('`waiting` is a URL that has never been called'),
    silenceSeconds: z.number().describe('How long without a call counts as silent'),
    createdAt: instant.optional(),
    createdBy: z.string().optional(),
    lastCallAt: instant.optional(),
    pagedAt: instant.optional().describe('When supervisors were paged about this silence'),
  })
  .meta({ id: 'Heartbeat' });
export type HeartbeatStatus = z.infer<typeof heartbeatSchema>;

export function heartbeatStatus(
  heartbeat: Heartbeat | undefined,
  silenceSeconds: number,
  now: Instant,
): HeartbeatStatus {
  if (!heartbeat) return { state: 'off', silenceSeconds };
  const { createdAt, createdBy, lastCallAt, silence } = heartbeat;
  const known = { silenceSeconds, createdAt, createdBy, lastCallAt };
  if (!lastCallAt) return { state: 'waiting', ...known };
  if (secondsBetween(lastCallAt, now) < silenceSeconds) return { state: 'beating', ...known };
  return { state: 'silent', ...known, pagedAt: silence?.pagedAt };
}
