import type { Card } from '../cards/card.ts';
import { endOf } from '../cards/checks.ts';
import { startOf } from '../cards/state.ts';
import type { State } from '../downtime/state.ts';
import { earlier } from '../time.ts';
import type { OffCardStatus } from '../units/events.ts';

interface Happening {
  ms: number;
  unitId: string;
  what: OffCardStatus | 'joined' | 'sent' | 'cleared';
}

export interface Availability {
  /** The number of available units from each moment on, in order of time. */
  steps: { ms: number; available: number }[];
  /** Responses that end before they begin. */
  leftOut: number;
}

function happeningsIn(state: State, incidents: readonly Card[]): { happenings: Happening[]; leftOut: number } {
  const happenings: Happening[] = [];
  const add = (at: string, unitId: string, what: Happening['what']): void => {
    happenings.push({ ms: Date.parse(at), unitId, what });
  };
  let leftOut = 0;
  const downAt = state.outages[0]?.downAt ?? state.downtime.declaredAt;
  const firstCall = incidents.flatMap(({ receivedAt }) => (receivedAt >= downAt ? receivedAt : [])).sort()[0] ?? downAt;
  const known = new Set<string>();
  for (const { at, unitIds } of state.unitJoinings.values()) {
    for (const unitId of unitIds) {
      // The day's lineup is loaded some minutes in (K1), but its units were on duty all along.
      add(at <= firstCall && !known.has(unitId) ? earlier(at, downAt) : at, unitId, 'joined');
      known.add(unitId);
    }
  }
  for (const card of incidents) {
    for (const response of card.responses) {
      const [from, to] = [startOf(card, response), endOf(card, response)];
      if (to < from) {
        leftOut += 1;
      } else {
        add(from, response.unitId, 'sent');
        add(to, response.unitId, 'cleared');
      }
    }
  }
  for (const { at, unitId, status, struck } of state.radioLog.values())
    if (unitId && status && !struck) add(at, unitId, status);
  return { happenings: happenings.sort((a, b) => a.ms - b.ms), leftOut };
}

interface Standing {
  status: OffCardStatus;
  runs: number;
}

function after({ status, runs }: Standing, what: Happening['what']): Standing {
  switch (what) {
    case 'joined':
      return { status: status === 'offDuty' ? 'available' : status, runs };
    case 'sent':
      return { status: 'available', runs: runs + 1 };
    case 'cleared':
      return { status, runs: runs - 1 };
    default:
      return { status: what, runs };
  }
}

/** A unit that is moving to a post can be sent. */
const isFree = ({ status, runs }: Standing): boolean => runs === 0 && (status === 'available' || status === 'enRoute');

/** How many units were on duty, in service and on no run, from the cards' times and the radio log. */
export function availabilityOf(state: State, incidents: readonly Card[]): Availability {
  const { happenings, leftOut } = happeningsIn(state, incidents);
  const units = new Map<string, Standing>();
  const steps: Availability['steps'] = [];
  let available = 0;
  for (const { ms, unitId, what } of happenings) {
    const old = units.get(unitId) ?? { status: 'offDuty', runs: 0 };
    const standing = after(old, what);
    units.set(unitId, standing);
    available += Number(isFree(standing)) - Number(isFree(old));
    if (steps.at(-1)?.ms === ms) steps.pop();
    steps.push({ ms, available });
  }
  return { steps, leftOut };
}
