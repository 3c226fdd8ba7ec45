import * as z from 'zod';
import type { ApiClient } from '../../client/api-client.ts';
import type { Summary } from '../../functions/domain/declaration/summary.ts';
import { SCOPE_WORDS } from '../../functions/domain/lifecycle/scope.ts';
import type { Phase } from '../../functions/domain/lifecycle/state.ts';
import { localDateTime } from '../../functions/domain/time.ts';
import type { Instant } from '../../functions/domain/values.ts';
import { printable } from '../records/terminal.ts';

export interface JsonOption {
  json?: boolean;
}

export function print({ json }: JsonOption, value: object, lines: readonly (string | false | undefined)[]): void {
  const text = lines.filter((line) => typeof line === 'string').map(printable);
  console.log(json ? JSON.stringify(value, null, 2) : text.join('\n'));
}

export const stamp = (at: Instant, zone: string): string => localDateTime(at, zone).slice(0, 16);

export const titleOf = ({ drill, number, id }: Summary): string => `${drill ? 'DRILL' : 'Downtime'} ${number} (${id})`;

const PHASE_WORDS: Record<Phase, string> = {
  planned: 'planned, declared',
  down: 'CAD is down since',
  hybrid: 'hybrid time since',
  review: 'back to normal, under review since',
  closed: 'closed',
  cancelled: 'canceled as a false alarm',
  calledOff: 'called off',
};

export function headlineOf(downtime: Summary): string {
  const { phase, phaseSince, zone, scope, plannedStart } = downtime;
  const state =
    phase === 'planned' && plannedStart
      ? `planned for ${stamp(plannedStart, zone)}`
      : `${PHASE_WORDS[phase]} ${stamp(phaseSince, zone)}`;
  return `${titleOf(downtime)}: ${state}${scope === 'cad' ? '' : `, ${SCOPE_WORDS[scope].toLowerCase()}`}.`;
}

export const OUTBOX_ONLY = 'This stack keeps its texts and emails in an outbox. NOBODY IS REALLY PAGED.';

/** Whether this is a `serve` that sends nothing. Any role may ask this, and before anyone has been paged. */
export async function keepsOutbox({ url }: ApiClient): Promise<boolean> {
  const config = await fetch(`${url}/config.json`, { signal: AbortSignal.timeout(5000) })
    .then((response) => response.json())
    .catch(() => undefined);
  return z.object({ deliver: z.literal('outbox') }).safeParse(config).success;
}
