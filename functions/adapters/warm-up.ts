import { SYSTEM } from '../domain/access/roles.ts';
import type { Agency } from '../domain/agency/schema.ts';
import { declarationSchema, openingEvents } from '../domain/declaration/declare.ts';
import type { EventBody } from '../domain/downtime/events.ts';
import { applyChange } from '../domain/downtime/execute.ts';
import { emptyState, type State } from '../domain/downtime/state.ts';
import { localDate } from '../domain/time.ts';
import { readAgencyVersion } from './agency.ts';
import { now } from './aws.ts';
import { signal } from './executions.ts';
import { getItem } from './table.ts';

/** A downtime that exists only in memory. */
export interface Rehearsal {
  agency: Agency;
  state: State;
  record(events: EventBody[]): void;
}

let done = false;

/**
 * An outage comes twice a year, so its first page would always wait for clients to load and code to compile.
 * This runs that code once in each container, on a downtime that is never saved. It writes and sends nothing.
 */
export async function warmUp(rehearse: (rehearsal: Rehearsal) => Promise<unknown>): Promise<void> {
  const agency = done ? undefined : (await readAgencyVersion())?.agency;
  if (!agency) return;
  done = true;
  const state = emptyState();
  const record = (events: EventBody[]): void =>
    applyChange(state, { commandId: `${state.eventCount}`, by: SYSTEM, at: now(), events }, now());
  record(openingEvents(declarationSchema.parse({ kind: 'unplanned' }), localDate(now(), agency.zone), 0, agency));
  await Promise.allSettled([
    rehearse({ agency, state, record }),
    getItem({ pk: 'WORKFLOW#warm-up', sk: 'EXECUTION' }),
    // No wait has this token.
    signal('warm-up'),
  ]);
}
